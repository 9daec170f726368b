using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>
/// A rule of the selected facility. One that was added on the page has its row there, and can be removed.
/// </summary>
internal sealed record RuleView(string Text, bool? Holds, string? Table, int? Row)
{
    private const int MostShown = 50;

    public static IEnumerable<RuleView> Of(Scenario scenario, int facility)
    {
        (Draft draft, Inputs inputs) = (scenario.Require(), scenario.Reading.Inputs);
        return draft.Wishes()
            .Where(wish => wish.Facility == facility || wish.Other == facility)
            .Take(MostShown)
            .Select(wish => new RuleView(
                wish.Text, wish.Holds, inputs.Own(Use.Rules), OwnRules.RowOf(wish, draft, inputs)));
    }
}

internal sealed record TrialView(string Description, string Change, bool IsBetter, string? Obstacle)
{
    /// <summary>Where people sit, the size of a change would tell them nothing.</summary>
    public static TrialView Of(Scenario scenario, Move move)
    {
        Forecast forecast = scenario.Require().Try(move);
        string change = forecast.Change switch
        {
            null => "There is room",
            0 => "No change",
            _ when scenario.Reading.Inputs.Job is not (Job.Tables or Job.Workshop) =>
                forecast.IsBetter ? "Better" : "Worse",
            decimal amount => $"{(amount > 0 ? "+" : "−")}{Decimals.Rounded((double)Math.Abs(amount))}, "
                + (forecast.IsBetter ? "better" : "worse"),
        };
        string? obstacle = forecast.Obstacle is { } text ? scenario.Reading.Words.Say(text) : null;
        return new TrialView(forecast.Description, change, forecast.IsBetter, obstacle);
    }
}

/// <summary>The flow between a facility and another, both ways together, and its share of the heaviest.</summary>
internal sealed record FlowView(int Other, string Flow, double Share)
{
    private const int MostShown = 15;

    public static IEnumerable<FlowView> Of(Draft draft, int facility)
    {
        ProblemMatrix flows = draft.Flows;
        draft.Check(facility);
        (int Other, double Flow)[] heaviest =
        [
            .. Enumerable.Range(0, flows.Rows)
                .Select(other => (Other: other, Flow: (double)(flows[facility, other] + flows[other, facility])))
                .Where(pair => pair.Other != facility && pair.Flow != 0)
                .OrderByDescending(pair => Math.Abs(pair.Flow))
                .Take(MostShown),
        ];
        return heaviest.Select(
            pair => new FlowView(pair.Other, Decimals.Rounded(pair.Flow), pair.Flow / Math.Abs(heaviest[0].Flow)));
    }
}
