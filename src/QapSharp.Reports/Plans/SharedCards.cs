using QapSharp.Common;
using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>Shows shared locations as cards, each with its members and how full it is.</summary>
internal sealed class SharedCards(Scene scene) : ILayoutView
{
    // Free seats show only where a style sheet draws the card as a table.
    private const int MostSeatsDrawn = 30;

    private readonly Problem problem = scene.Problem;
    private readonly Palette palette = new(scene.Problem);

    public void AddTo(Page page, int[] places, int[]? earlier, PairRanking pairs) =>
        page.Picture("The layout", Caption(places, earlier, pairs), Draw(places, earlier, pairs));

    public string Caption(int[] places, int[]? other, PairRanking pairs) =>
        string.Join(' ', Captions.OfMarks(problem, marksMovers: other is not null));

    public string Draw(int[] places, int[]? other, PairRanking pairs)
    {
        ILookup<int, int> members = Enumerable.Range(0, places.Length).ToLookup(facility => places[facility]);
        Storey[] storeys = Storey.Of(problem);
        IEnumerable<string> parts =
            from storey in storeys
            let title = storeys.Length > 1 ? $"<h3>{Page.Escape(storey.Title)}</h3>" : ""
            let cards = storey.Locations.Select(location => Card(location, members[location], other))
            select $"{title}<div class=\"cards\">{string.Concat(cards)}</div>";
        return palette.Legend + string.Concat(parts);
    }

    private string Card(int location, IEnumerable<int> members, int[]? earlier)
    {
        decimal load = members.Sum(member => problem.Sizes?[member] ?? 1);
        decimal? capacity = problem.Capacities?[location];
        string count = Decimals.Format(load) + (capacity is { } most ? $" of {Decimals.Format(most)}" : "");
        string bar = capacity > 0
            ? Invariant(
                $"<div class=\"load\"><i style=\"width:{Math.Min(100, 100 * load / capacity.Value):0.#}%\"></i></div>")
            : "";
        IEnumerable<string> rows = members
            .OrderBy(member => Alphabet.KeyOf(problem.FacilityGroups?[member] ?? ""), StringComparer.Ordinal)
            .ThenBy(member => Alphabet.KeyOf(scene.Facilities[member]), StringComparer.Ordinal)
            .Select(member => Member(member, cameFrom: earlier?[member] is { } home && home != location ? home : null));
        int free = capacity <= MostSeatsDrawn ? (int)Math.Max(0, capacity.Value - load) : 0;
        rows = rows.Concat(Enumerable.Repeat("<li class=\"free\" aria-hidden=\"true\"></li>", free));
        string heading = $"<h4>{Page.Escape(scene.Locations[location])}<span>{count}</span></h4>";
        return $"<div class=\"card\"{ILayoutView.Tags(location, facility: null)}>"
            + $"{heading}{bar}<ul>{string.Concat(rows)}</ul></div>\n";
    }

    private string Member(int facility, int? cameFrom)
    {
        string size = problem.Sizes is { } sizes ? $"<span>{Decimals.Format(sizes[facility])}</span>" : "";
        string title = scene.Facilities[facility]
            + palette.Aside(facility)
            + (cameFrom is { } home ? $", from {scene.Locations[home]}" : "");
        string style = cameFrom is null ? "" : " class=\"mover\"";
        return $"<li{style}{ILayoutView.Tags(location: null, facility)} "
            + $"style=\"background:{palette.Of(facility)}\" title=\"{Page.Escape(title)}\">"
            + $"{Page.Escape(scene.Facilities[facility])}{size}</li>";
    }
}
