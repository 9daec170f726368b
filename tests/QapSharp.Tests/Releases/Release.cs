namespace QapSharp.Tests.Releases;

/// <summary>The files that a release wrote.</summary>
internal sealed record Release(string Commit)
{
    /// <summary>A problem among the files of the first.</summary>
    public const string Tables =
        "--flows problems/flows.csv --locations problems/locations.csv "
        + "--costs problems/costs.csv --rules problems/rules.csv";

    public static Release First { get; } = new("f49dfc4");

    public static Release Second { get; } = new("b3312e6");

    public string File(string path) => Places.InRepository($"tests/releases/{Commit}/{path}");

    /// <summary>Splits a command line, and finds its paths among the release's files.</summary>
    public string[] Arguments(string line) =>
        [.. line.Split(' ').Select(word => word.Contains('/') ? File(word) : word)];

    /// <summary>The lines of a table, without its titles.</summary>
    public IEnumerable<string> Rows(string path) => System.IO.File.ReadLines(File(path)).Skip(1);
}
