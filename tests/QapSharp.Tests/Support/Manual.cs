namespace QapSharp.Tests.Support;

internal static class Manual
{
    /// <summary>The commands in docs/recipes.md, each on one line.</summary>
    public static IEnumerable<string> Recipes() =>
        File.ReadAllText(Places.InRepository("docs/recipes.md"))
            .Replace("\\\n", "")
            .Split('\n')
            .Where(line => line.StartsWith("qap ", StringComparison.Ordinal));
}
