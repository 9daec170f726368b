namespace QapSharp.Ui;

/// <summary>All that one step of undo brings back. The draft outlasts a reading that fails.</summary>
internal sealed record Project(Reading Reading, Draft? Draft, Draft? DraftAsRead)
{
    public Draft? Current => Reading.Draft is null ? null : Draft;

    public bool HasLostWork { get; private init; }

    public static Project Of(Inputs inputs)
    {
        var reading = new Reading(inputs);
        return new Project(reading, reading.Draft, reading.Draft);
    }

    public Draft Require() => Current ?? throw new InvalidInputException("The tables do not give a problem yet.");

    public Project With(Inputs inputs)
    {
        Project next = Of(inputs);
        bool startsAfresh = !inputs.Files.Intersect(Reading.Inputs.Files).Any()
            && (Reading.Inputs.IsAnExample || inputs.Files.Any(file => file.IsAWholeProblem));
        if (startsAfresh || Draft is null || DraftAsRead is null)
        {
            return next;
        }

        if (next.Draft is null)
        {
            return this with { Reading = next.Reading, HasLostWork = false };
        }

        return Draft.CarriedOver(DraftAsRead, next.Draft) is { } carried
            ? next with { Draft = carried }
            : next with { HasLostWork = Draft.HasWork };
    }
}
