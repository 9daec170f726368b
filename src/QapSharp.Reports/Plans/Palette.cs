using QapSharp.Common;

namespace QapSharp.Reports;

/// <summary>A pale colour for each group, on which dark text stays readable.</summary>
internal sealed class Palette
{
    private const int MostInALegend = 40;

    private readonly IReadOnlyList<string?>? groups;
    private readonly Dictionary<string, string> colours;

    public Palette(Problem problem)
    {
        groups = problem.FacilityGroups;
        IEnumerable<string> names =
            (groups ?? []).OfType<string>().Distinct().OrderBy(Alphabet.KeyOf, StringComparer.Ordinal);
        colours = names.Zip(PaleColours.InTurn()).ToDictionary();
    }

    public string Legend => colours.Count is 0 or > MostInALegend
        ? ""
        : $"<p class=\"groups\">{string.Join(' ', colours.Keys.Select(Swatch))}</p>";

    public string Of(int facility) => groups?[facility] is { } group ? colours[group] : "#fff";

    /// <summary>The facility's group in brackets, if it has one.</summary>
    public string Aside(int facility) => groups?[facility] is { } group ? $" ({group})" : "";

    private string Swatch(string group) => $"<span style=\"background:{colours[group]}\">{Page.Escape(group)}</span>";
}
