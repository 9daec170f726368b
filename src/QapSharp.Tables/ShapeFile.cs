using System.Globalization;
using QapSharp.Common;
using QapSharp.Shapes;
using static QapSharp.Tables.TableWriter;

namespace QapSharp.Tables;

/// <summary>
/// Writes placements in rows or a hall, and their problems. Any file at the path is replaced in one step.
/// </summary>
public static class ShapeFile
{
    /// <summary>
    /// Writes a <c>.csv</c>, an <c>.xlsx</c> with a sheet for the figures too, an <c>.svg</c> or a <c>.dxf</c>, by the
    /// path's extension.
    /// </summary>
    /// <exception cref="InvalidInputException">The extension is another, or the file cannot be written.</exception>
    public static void Write(string path, ShapeSummary layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        switch (Path.GetExtension(path).ToLowerInvariant())
        {
            case ".csv":
                WriteCsv(path, layout.Table());
                break;
            case ".xlsx":
                IEnumerable<(string Label, string Value)> facts = layout.Figures().Concat(layout.SearchFacts());
                WriteWorkbook(
                    path,
                    (SolutionFile.LayoutSheet, WithNumbers(layout)),
                    (SolutionFile.SummarySheet, [.. facts.Select(fact => new object[] { fact.Label, fact.Value })]));
                break;
            case ".svg":
                AtomicFile.WriteText(path, writer => writer.Write(layout.ToSvg()));
                break;
            case ".dxf":
                AtomicFile.WriteText(path, writer => writer.Write(layout.ToDxf()));
                break;
            default:
                throw new InvalidInputException(
                    $"Cannot write {path}: its name must end in .csv, .xlsx, .svg or .dxf.");
        }
    }

    /// <summary>Writes an .xlsx file that reads back as the same problem, with any placement of today.</summary>
    /// <exception cref="InvalidInputException">
    /// The flows are too many for a sheet, or the file cannot be written.
    /// </exception>
    public static void WriteProblem(
        string path, ShapeProblem problem, IReadOnlyList<Box>? today = null, IReadOnlyList<Box>? layout = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        string[] names = [.. problem.Facilities.Select(facility => facility.Name)];
        ProblemWorkbook.CheckSize(path, problem.Flows.NonZeros().LongCount() + 1, costs: 0, distances: 0);
        List<object[]> flows =
            [.. problem.Flows.NonZeros().Select(
                flow => new[] { names[flow.Row], names[flow.Column], CellOf(flow.Value) })];
        List<(string, IReadOnlyList<object[]>)> sheets =
        [
            ("Flows", [["from", "to", "weight"], .. flows.DefaultIfEmpty([names[0], names[^1], 0])]),
            ("Facilities", Facilities(problem)),
            ("Rules", [["facility", "rule", "other", "distance"], .. problem.Rules.Select(rule => RowOf(rule, names))]),
        ];
        List<object[]> settings = [["name", "value"], .. Settings(problem.Site)];
        if (today is not null)
        {
            sheets.Add((ProblemWorkbook.TodaySheet, WithNumbers(new ShapeSummary(problem, today))));
            settings.Add(["current", ProblemWorkbook.TodaySheet]);
        }

        if (layout is not null)
        {
            sheets.Add((SolutionFile.LayoutSheet, WithNumbers(new ShapeSummary(problem, layout))));
            settings.AddRange(problem.BrokenRules(layout) is [] ? [["start", SolutionFile.LayoutSheet]] : []);
        }

        WriteWorkbook(path, [.. sheets, (SettingsSheet.Title, settings)]);
    }

    /// <summary>
    /// Whether a file holds a placement as we write it, and nothing else, so that a better may replace it.
    /// </summary>
    /// <exception cref="InvalidInputException">The file cannot be read.</exception>
    public static bool IsSavedAnswer(string path) => SolutionFile.IsSavedAnswer(
        path, titles => titles is ["facility", "x", "y", "width", "height"] or ["facility", "row", "x", "width"]);

    private static object Cell(double? value) => value ?? (object)"";

    private static List<object[]> WithNumbers(ShapeSummary layout) =>
    [
        .. layout.Table().Select((row, k) => k == 0
            ? row.ToArray<object>()
            : [row[0], .. row.Skip(1).Select(text => Cell(double.Parse(text, CultureInfo.InvariantCulture)))]),
    ];

    private static List<object[]> Facilities(ShapeProblem problem) => problem.Site is Rows
        ? [["name", "length"], .. problem.Facilities.Select(each => new[] { each.Name, Cell(each.Length) })]
        :
        [
            ["name", "area", "max ratio", "min side", "x", "y", "width", "height"],
            .. problem.Facilities.Select(each => each.Fixed is { } box
                ? [each.Name, "", "", "", box.X, box.Y, box.Width, box.Height]
                : new[] { each.Name, Cell(each.Area), Cell(each.MaxRatio), Cell(each.MinSide) }),
        ];

    private static object[] RowOf(ShapeRule rule, string[] names) =>
    [
        names[rule.Facility],
        Words.Of(rule.Kind),
        rule.Other is { } other ? names[other] : "",
        Cell(rule.Kind is ShapeRuleKind.Within or ShapeRuleKind.Beyond ? rule.Distance : null),
    ];

    private static object[][] Settings(Site site) => site switch
    {
        Rows rows => [["rows", rows.Count], ["clearance", rows.Clearance], ["row-distance", rows.RowDistance]],
        Hall hall =>
        [
            ["hall", $"{Decimals.Format((decimal)hall.Width)}x{Decimals.Format((decimal)hall.Height)}"],
            ["metric", Words.Of(hall.Metric)],
            ["aisle", hall.Aisle],
            ["max-ratio", Cell(hall.MaxRatio)],
        ],
        _ => [],
    };
}
