using System.Text.RegularExpressions;

namespace QapSharp.Ui;

internal sealed partial record Picture(string Html, string Caption)
{
    /// <summary>The layout that shows or, in its place, today's.</summary>
    public static Picture? Of(Scenario scenario, bool isOfToday = false)
    {
        (string Html, string Caption)? drawn = scenario.Require() switch
        {
            LocationDraft { Today: { } today } draft when isOfToday => draft.Drawing.Draw(today, draft.Layout),
            ShapeDraft { Today: { } today } draft when isOfToday => (draft.Picture(today), ""),
            _ when isOfToday => null,
            LocationDraft draft => draft.Drawing.Draw(draft.RequireLayout(), draft.ShowsToday ? null : draft.Today),
            ShapeDraft { Boxes: { } boxes } draft => (draft.Picture(boxes), ""),
            _ => null,
        };
        Reading reading = scenario.Reading;
        return drawn is (string html, string caption)
            ? new(html, reading.Words.Say(reading.Inputs.IsGuided ? OnLines().Replace(caption, "") : caption))
            : null;
    }

    // A guided job's style sheet hides the lines between people.
    [GeneratedRegex(@"Lines are [^.]*\. ?")]
    private static partial Regex OnLines();
}

/// <summary>The rules that people have asked for, with those that fail first.</summary>
internal sealed record WishesView(int Count, int Holding, IEnumerable<Wish> First)
{
    private const int MostShown = 100;

    public static WishesView Of(Draft draft)
    {
        Wish[] all = [.. draft.Wishes().Where(wish => wish.Holds == false || (wish.Holds == true && !wish.IsOfAGroup))];
        return new(
            all.Length, all.Count(wish => wish.Holds == true), all.OrderBy(wish => wish.Holds == true).Take(MostShown));
    }
}

internal sealed record LayoutView(
    IReadOnlyList<int> Places,
    Picture? Picture,
    IReadOnlyList<Figure> Figures,
    string? Verdict,
    WishesView Wishes,
    IEnumerable<string> BrokenRules,
    IEnumerable<string> Notes,
    bool IsToday)
{
    public static LayoutView Of(Scenario scenario)
    {
        (Draft draft, Vocabulary words) = (scenario.Require(), scenario.Reading.Words);
        var outcome = new Outcome(scenario);
        return new LayoutView(
            draft.RequireLayout(),
            Picture.Of(scenario),
            outcome.Figures(),
            outcome.Verdict(),
            WishesView.Of(draft),
            draft.BrokenRules().Select(Trial.AsASentence).Select(words.Say),
            draft.Notes.Concat(outcome.Caveats).Select(words.Say),
            draft.ShowsToday);
    }
}
