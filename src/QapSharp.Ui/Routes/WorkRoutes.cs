using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace QapSharp.Ui;

/// <summary>Changes to the layout.</summary>
internal sealed class WorkRoutes(Workspace workspace)
{
    public void Map(RouteGroupBuilder changes)
    {
        changes.MapPost("/solve", (Duration limit) => workspace.Solve(limit.Seconds));
        changes.MapPost("/fit", workspace.FitIn);
        changes.MapPost("/move", (Move move) => Edit(draft => draft.After(move)));
        changes.MapPost("/pin", (Pin pin) => Edit(draft => draft.WithPin(pin.Facility, pin.IsPinned)));
        changes.MapPost("/today", () => Edit(draft => draft.WithLayoutAsToday()));
        changes.MapPost("/limit", (Limit limit) => Edit(draft => (draft as LocationDraft)?.WithMostMoves(limit.Moves)
            ?? throw new InvalidInputException("Rows and halls take no limit on moves.")));
    }

    private void Edit(Func<Draft, Work> change) =>
        workspace.Change(project => project.With(project.Scenario.With(change(project.Scenario.Require()))));

    private sealed record Duration(double? Seconds);

    private sealed record Pin(int Facility, bool IsPinned);
}
