using QapSharp.Common;

namespace QapSharp.Ui;

internal sealed record Picture(string Html, string Caption);

internal sealed record Figure(string Label, string Value);

internal sealed record LayoutView(
    IReadOnlyList<int> Places,
    Picture Picture,
    IReadOnlyList<Figure> Figures,
    IEnumerable<string> BrokenRules,
    IReadOnlyList<string> Notes,
    bool IsToday)
{
    public static LayoutView Of(Draft draft)
    {
        LayoutSummary layout = draft.Summary();
        return new LayoutView(
            layout.Permutation,
            Draw(draft, layout),
            [.. layout.Figures(rounded: true).Select(figure => new Figure(figure.Label, figure.Value))],
            draft.Problem.BrokenRules(layout.Permutation).Select(Trial.AsASentence),
            draft.Result?.Notes ?? [],
            IsToday: draft.Layout is null);
    }

    public static Picture? PictureOfToday(Draft draft) => draft.Today is null
        ? null
        : Draw(draft, new LayoutSummary(draft.Problem, draft.Today) { Before = draft.Layout });

    private static Picture Draw(Draft draft, LayoutSummary layout)
    {
        (string html, string caption) = draft.Drawing.Draw(layout);
        return new Picture(html, caption);
    }
}

internal sealed record TrialView(string Description, string Change, bool IsBetter, string? Obstacle)
{
    public static TrialView Of(Trial trial)
    {
        string amount = (trial.Change > 0 ? "+" : "−") + Decimals.Rounded((double)Math.Abs(trial.Change));
        string change = trial.Change == 0 ? "No change" : $"{amount}, {(trial.IsBetter ? "better" : "worse")}";
        return new TrialView(trial.Description, change, trial.IsBetter, trial.Obstacle);
    }
}

/// <summary>The flow between a facility and another, both ways together, and its share of the heaviest.</summary>
internal sealed record FlowView(int Other, string Flow, double Share)
{
    private const int MostShown = 15;

    public static IEnumerable<FlowView> Of(Draft draft, int facility)
    {
        ProblemMatrix flows = draft.Problem.Flows;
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
