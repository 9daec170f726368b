using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>The settings that give locations and their distances without a table.</summary>
internal sealed record MachineShape
{
    public int[]? Grid { get; init; }

    public int[]? Torus { get; init; }

    public int[]? Hierarchy { get; init; }

    public decimal[]? LevelDistances { get; init; }

    public bool IsGiven => this != new MachineShape();

    /// <summary>Null if none is given.</summary>
    public ProblemMatrix? ToMatrix() => (Grid, Torus, Hierarchy, LevelDistances) switch
    {
        (null, null, null, null) => null,
        ({ } sides, null, null, null) => ProblemMatrix.Grid(sides),
        (null, { } sides, null, null) => ProblemMatrix.Torus(sides),
        (null, null, { } levels, { } distances) => levels.Length == distances.Length
            ? ProblemMatrix.Hierarchy(levels.Zip(distances))
            : throw Unpaired($"The hierarchy has {Wording.Count(levels.Length, "level")}, "
                + $"and {Wording.Count(distances.Length, "distance")} for them."),
        (_, _, null, not null) or (null, null, not null, null) =>
            throw Unpaired("A hierarchy and the distances of its levels go together."),
        _ => throw new InvalidInputException("A grid, a torus and a hierarchy each give the locations. Keep one."),
    };

    private static InvalidInputException Unpaired(string cause) => InvalidInputException.Of(
        new Diagnostic(cause) { Remedies = [new("With a number for each level, as in 1:10:100", "level-distances")] });
}
