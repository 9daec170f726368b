using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>
/// Locations in groups within groups, such as cores in sockets in nodes. Two are as far apart as the lowest level that
/// holds both, and neighbours are numbered together.
/// </summary>
internal sealed class HierarchyDistances : DistanceFormula
{
    // From the lowest level up: how many locations a group holds, and its distance.
    private readonly (int Locations, long Units)[] levels;

    public HierarchyDistances(IReadOnlyList<(int Members, decimal Distance)> given)
        : base(given.Aggregate(1, (locations, level) => locations * level.Members))
    {
        var distances = DenseMatrix.From(1, given.Count, (_, level) => given[level].Distance);
        Scale = distances.Scale;
        LostDigits = distances.LostDigits;
        levels = new (int, long)[given.Count];
        int locations = 1;
        for (int level = 0; level < levels.Length; level++)
        {
            locations *= given[level].Members;
            levels[level] = (locations, distances[0, level]);
        }
    }

    public override int Scale { get; }

    public override bool LostDigits { get; }

    public override double Ceiling => levels.Max(level => Math.Abs(level.Units));

    public override long this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            int level = 0;
            while (row / levels[level].Locations != column / levels[level].Locations)
            {
                level++;
            }

            return row == column ? 0 : levels[level].Units;
        }
    }

    public override void ReadRow(int row, Span<long> units)
    {
        for (int level = levels.Length - 1; level >= 0; level--)
        {
            (int locations, long distance) = levels[level];
            units.Slice(row / locations * locations, locations).Fill(distance);
        }

        units[row] = 0;
    }
}
