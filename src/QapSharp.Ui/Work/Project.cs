namespace QapSharp.Ui;

/// <summary>All that one step of undo brings back. The draft outlasts a reading that fails.</summary>
internal sealed record Project(Reading Reading, Draft? Draft, Draft? DraftAsRead)
{
    public Draft? Current => Reading.Draft is null ? null : Draft;

    public static Project Of(Inputs inputs)
    {
        var reading = new Reading(inputs);
        return new Project(reading, reading.Draft, reading.Draft);
    }

    public Draft Require() => Current ?? throw new InvalidInputException("The tables do not give a problem yet.");

    public Project With(Inputs inputs)
    {
        Project next = Of(inputs);
        bool sharesAFile = inputs.Files.Intersect(Reading.Inputs.Files).Any();
        bool startsAfresh = !sharesAFile && inputs.Files.Any(file => file.IsAWholeProblem);
        return startsAfresh || Draft is null || DraftAsRead is null ? next
            : next.Draft is null ? this with { Reading = next.Reading }
            : next with { Draft = Draft.CarriedOver(DraftAsRead, next.Draft) };
    }
}
