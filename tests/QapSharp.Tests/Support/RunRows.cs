namespace QapSharp.Tests.Support;

internal static class RunRows
{
    /// <summary>The columns of runs.csv that do not depend on the clock: the key, seed, cost, swaps and permutation.</summary>
    public static string[] Of(string folder) => [.. File.ReadLines(Path.Join(folder, "runs.csv")).Skip(1).Select(line => line.Split(',')).Select(fields => string.Join(',', [.. fields[..6], fields[^1]]))];

    public static int Count(string folder)
    {
        string path = Path.Join(folder, "runs.csv");
        using var reader = File.Exists(path) ? new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)) : StreamReader.Null;
        return reader.ReadToEnd().Count('\n') - 1;
    }
}
