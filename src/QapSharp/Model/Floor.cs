namespace QapSharp;

/// <summary>
/// A floor of a building, for pictures. Cells are given in the x and y of <see cref="Problem.Coordinates"/>.
/// </summary>
public sealed class Floor
{
    internal Floor(string name, IReadOnlyList<int> locations) => (Name, Locations) = (name, locations);

    /// <summary>Its title.</summary>
    public string Name { get; }

    /// <summary>The locations on it.</summary>
    public IReadOnlyList<int> Locations { get; }

    /// <summary>The cells that are walls, if it was drawn.</summary>
    public IReadOnlyList<(int X, int Y)> Walls { get; internal init; } = [];

    /// <summary>The cells that are lifts, if it was drawn.</summary>
    public IReadOnlyList<(int X, int Y)> Lifts { get; internal init; } = [];

    /// <summary>The named cells where nobody is placed, if it was drawn.</summary>
    public IReadOnlyList<(int X, int Y, string Name)> Landmarks { get; internal init; } = [];

    /// <summary>The number that it was given. Floor plans count from 0.</summary>
    public int Level { get; internal init; }
}
