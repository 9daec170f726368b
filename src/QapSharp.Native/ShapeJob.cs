using QapSharp.Common;
using QapSharp.Reports;
using QapSharp.Shapes;
using QapSharp.Tables;

namespace QapSharp.Native;

/// <summary>A box by its facility's name. In rows it has a row, and else a y and a height.</summary>
internal sealed record BoxRecord(string Facility, int? Row, double X, double? Y, double Width, double? Height);

/// <summary>A placement in rows or a hall. One that is final has its figures and its drawings.</summary>
internal sealed record PlacementRecord(
    decimal Cost,
    IReadOnlyList<BoxRecord> Placement,
    string? StopReason,
    long Seed,
    int Threads,
    long Iterations,
    double Seconds)
{
    public IReadOnlyList<string> Notes { get; init; } = [];

    public string? Svg { get; init; }

    public string? Dxf { get; init; }

    public static PlacementRecord Of(ShapeProblem problem, ShapeResult result) => new(
        result.Cost,
        [
            .. problem.Facilities.Zip(result.Placement, (facility, box) => problem.Site is Rows
                ? new BoxRecord(facility.Name, box.Row, box.X, null, box.Width, null)
                : new BoxRecord(facility.Name, null, box.X, box.Y, box.Width, box.Height)),
        ],
        result.StopReason is { } reason ? Words.Of(reason) : null,
        result.Seed,
        result.Threads,
        result.Iterations,
        result.Elapsed.TotalSeconds);
}

/// <summary>Answers a request whose settings give rows or a hall.</summary>
internal sealed class ShapeJob(ShapeProblem problem, Action<Message>? post) : IProgress<ShapeResult>
{
    public Message Answer(Settings settings, List<string> notes, CancellationToken cancellation)
    {
        (ShapeOptions options, IReadOnlyList<Box>? before) = settings.Prepare(problem);
        ShapeResult result =
            ShapeSolver.Solve(problem, options with { Progress = post is null ? null : this }, cancellation);
        var layout = new ShapeSummary(problem, result) { Before = before };
        return new Message
        {
            Shapes = PlacementRecord.Of(problem, result) with
            {
                Notes = [.. notes, .. result.Notes],
                Svg = layout.ToSvg(),
                Dxf = layout.ToDxf(),
            },
            CostBefore = layout.CostBefore,
            Figures = Message.InPairs(layout.Figures()),
            Report = ShapeReport.Render(layout),
        };
    }

    public void Report(ShapeResult value) => post!(new Message
    {
        Progress = new ProgressRecord(value.Cost, [], value.Iterations, value.Elapsed.TotalSeconds, Bound: null),
        Shapes = PlacementRecord.Of(problem, value),
    });
}
