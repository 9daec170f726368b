using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Reports;

/// <summary>The page that <c>qap solve --report</c> writes for rows or a hall.</summary>
public static class ShapeReport
{
    private const int MostPairs = 15, MostRowsInOneColumn = 40;

    /// <summary>The figures, the picture and the tables as HTML, which loads and runs nothing.</summary>
    public static string Render(ShapeSummary layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        ShapeProblem problem = layout.Problem;
        string site = problem.Site is Hall hall
            ? $"a hall of {Decimals.Rounded(hall.Width)} × {Decimals.Rounded(hall.Height)}"
            : Wording.Count(((Rows)problem.Site).Count, "row");
        int placed = problem.Facilities.Count(facility => facility.Fixed is null);
        var page = new Page($"Layout of {Wording.Count(placed, "facility", "facilities")} in {site}");
        page.Figures(layout.Figures());
        page.Paragraph(string.Join(' ', layout.Result?.Notes ?? []));
        page.Picture("The layout", "", $"<div class=\"drawing\">{layout.ToSvg()}</div>");
        page.Columns(() =>
        {
            IReadOnlyList<IReadOnlyList<string>> rows = layout.Table(rounded: true);
            string origin = problem.Site is Hall ? "From the hall's lower left corner to each one's own." : "";
            page.Table("What stands where", origin, rows, textColumns: 1, rows.Count > MostRowsInOneColumn);
            page.Table("The costliest flows", "", [["flow", "amount", "distance", "cost"], .. Costliest(layout)], 1);
        });
        return page.Finish(string.Join(' ', layout.SearchFacts().Select(fact => $"{fact.Label}: {fact.Value}.")));
    }

    private static IEnumerable<string[]> Costliest(ShapeSummary layout) => (
        from flow in layout.Problem.Flows.NonZeros()
        let distance = layout.Problem.Distance(layout.Placement[flow.Row], layout.Placement[flow.Column])
        orderby distance * (double)flow.Value descending
        select (From: flow.Row, To: flow.Column, Amount: (double)flow.Value, Distance: distance))
        .Take(MostPairs)
        .Select(flow => new[]
        {
            $"{layout.Problem.Facilities[flow.From].Name} → {layout.Problem.Facilities[flow.To].Name}",
            Decimals.Rounded(flow.Amount),
            Decimals.Rounded(flow.Distance),
            Decimals.Rounded(flow.Amount * flow.Distance),
        });
}
