using QapSharp.Shapes;

namespace QapSharp.Tables;

/// <summary>What the tables gave: a problem with locations, or else one in rows or a hall.</summary>
internal sealed record AnyProblem(Problem? Problem, ShapeProblem? Shapes, Settings InEffect)
{
    public static AnyProblem Read(Settings asked, bool readsTheSearch)
    {
        var sources = new ProblemSources(asked, readsTheSearch);
        if (sources.Site is { } site)
        {
            (ShapeProblem shapes, string? unit) = new ShapeReader(sources, site).Read();
            return new(null, shapes, sources.InEffect with { UnitOfSizes = unit });
        }

        var reader = new ProblemReader(sources);
        return new(reader.Read(), null, reader.InEffect);
    }

    public (Problem Problem, Settings InEffect) WithLocations() => (
        Problem ?? throw new InvalidInputException(
            "This problem has rows or a hall, and no locations. Give it to qap solve, or read it as shapes."),
        InEffect);
}
