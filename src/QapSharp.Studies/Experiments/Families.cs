using System.Text.RegularExpressions;

namespace QapSharp.Studies;

/// <summary>The groups by which the paper reports, and its figures for them.</summary>
internal static partial class Families
{
    public const string Real = "real", Artificial = "artificial", All = "all";

    /// <summary>Mean percentage excess of GLS, reactive tabu and robust tabu, from Mills and Tsang's table.</summary>
    private static readonly Dictionary<string, double[]> PublishedRows = new()
    {
        ["chr"] = [1.495, 1.909, 1.516],
        ["lipa"] = [0.386, 0.231, 0.077],
        ["nug"] = [0.004, 0.009, 0.002],
        ["rou"] = [0.038, 0.015, 0.016],
        ["scr"] = [0.011, 0.000, 0.000],
        ["sko"] = [0.160, 0.209, 0.130],
        ["tai*a"] = [0.827, 0.430, 0.680],
        ["tai*b"] = [0.587, 1.318, 0.420],
        ["tho"] = [0.146, 0.221, 0.141],
        ["bur"] = [0.000, 0.084, 0.002],
        ["els"] = [0.000, 1.684, 0.193],
        ["esc"] = [0.015, 0.710, 0.000],
        ["ste"] = [0.465, 0.739, 0.075],
        ["tai*c"] = [0.063, 0.022, 0.039],
        [Artificial] = [0.502, 0.591, 0.406],
        [Real] = [0.080, 0.535, 0.020],
        [All] = [0.387, 0.576, 0.300],
    };

    /// <summary>The letters that a name starts with; Taillard's families also differ in the letter after the size.</summary>
    public static string Of(BatchInstance instance) => Pattern().Match((instance.PublicName ?? instance.Name).ToLowerInvariant()) is { Success: true } match
        ? match.Groups["kind"].Success ? $"tai*{match.Groups["kind"]}" : match.Value
        : "other";

    /// <summary>Real or artificial for a public instance, and null for any other. The paper lacks kra, which is a hospital.</summary>
    public static string? Origin(BatchInstance instance) =>
        instance.PublicName is null ? null : Of(instance) is "bur" or "els" or "esc" or "ste" or "tai*c" or "kra" or "grey" ? Real : Artificial;

    public static double? Published(string group, Variant variant) =>
        PublishedRows.TryGetValue(group, out double[]? row) && (variant.Algorithm != Algorithm.Gls || variant.Gls == new GlsOptions())
        && Array.IndexOf([Algorithm.Gls, Algorithm.ReactiveTabu, Algorithm.RobustTabu], variant.Algorithm) is >= 0 and int column ? row[column] : null;

    [GeneratedRegex(@"^tai[0-9]+(?<kind>[a-z])|^\p{L}+")]
    private static partial Regex Pattern();
}
