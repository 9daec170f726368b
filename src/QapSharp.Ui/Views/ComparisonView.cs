using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>A project's scenarios side by side: for each label, a value from each.</summary>
internal sealed record ComparisonView(string Label, IEnumerable<string> Values)
{
    public static IEnumerable<ComparisonView> Of(Project project)
    {
        ILookup<string, string>[] columns =
        [
            .. project.Scenarios.Select(
                each => FiguresOf(each, project.Scenario).ToLookup(line => line.Label, line => line.Value)),
        ];
        return columns.SelectMany(column => column.Select(line => line.Key))
            .Distinct()
            .Select(label => new ComparisonView(label, columns.Select(column => string.Join("; ", column[label]))));
    }

    private static IEnumerable<Figure> FiguresOf(Scenario scenario, Scenario open)
    {
        Vocabulary words = scenario.Reading.Words;
        string? summary = scenario.Draft is null ? null : ProblemView.Of(scenario.Draft, words).Summary;
        yield return new("What it has", summary ?? "Its set-up is not complete.");
        if (scenario.Draft is not { Shown: not null } draft)
        {
            yield break;
        }

        foreach (Figure figure in new Outcome(scenario).Figures())
        {
            yield return figure;
        }

        if (WishesView.Of(draft) is { Count: > 0 } wishes)
        {
            yield return new("Wishes", $"{wishes.Holding} of {wishes.Count} hold");
        }

        if (!ReferenceEquals(scenario, open) && open.Draft is { Shown: not null } other)
        {
            int elsewhere = Whereabouts.In(draft).Except(Whereabouts.In(other)).Count();
            yield return new($"Elsewhere than in {open.Name}", Wording.Count(elsewhere, words.One, words.Many));
        }
    }
}
