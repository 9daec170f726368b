namespace QapSharp.Tests.Releases;

/// <summary>The files that release f49dfc4 wrote.</summary>
internal static class Release
{
    public const string Tables =
        "--flows problems/flows.csv --locations problems/locations.csv "
        + "--costs problems/costs.csv --rules problems/rules.csv";

    public static string File(string path) => Places.InRepository($"tests/releases/f49dfc4/{path}");

    /// <summary>Splits a command line, and finds its paths among the release's files.</summary>
    public static string[] Arguments(string line) =>
        [.. line.Split(' ').Select(word => word.Contains('/') ? File(word) : word)];
}
