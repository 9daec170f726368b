using System.Numerics;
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

    // A location's code has some bits for each level, so the highest bit in which two differ tells their distance.
    private readonly ulong[] codes;
    private readonly long[] unitsByDifferingBits = new long[65];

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

        codes = new ulong[Rows];
        int usedBits = 0;
        for (int level = 0; level < levels.Length; level++)
        {
            int members =
                given[level].Members, bits = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)members));
            unitsByDifferingBits.AsSpan(usedBits + 1, bits).Fill(levels[level].Units);
            for (int location = 0, below = levels[level].Locations / members; bits > 0 && location < Rows; location++)
            {
                codes[location] |= (ulong)(location / below % members) << usedBits;
            }

            usedBits += bits;
        }
    }

    public override int Scale { get; }

    public override bool LostDigits { get; }

    public override double Ceiling => levels.Max(level => Math.Abs(level.Units));

    public override bool RowsAreAlike => true;

    /// <summary>From the lowest level up: how many locations a group holds, and its distance.</summary>
    public IReadOnlyList<(int Locations, long Units)> Levels => levels;

    /// <summary>Whether sharing a group can only cost more: some level is dearer than the top, and none cheaper.</summary>
    public bool IsInverted
    {
        get
        {
            // A level of one member parts no locations, so distances are read from pairs.
            long[] inUse = [.. from level in levels where level.Locations > 1 select this[0, level.Locations - 1]];
            return inUse is [.., long top] && inUse.Min() == top && inUse.Max() > top;
        }
    }

    public override long this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => unitsByDifferingBits[64 - BitOperations.LeadingZeroCount(codes[row] ^ codes[column])];
    }

    public override Func<int, int[]> Surroundings() => location =>
    {
        const int Reach = 4;
        int first = Math.Max(0, location - Reach), last = Math.Min(Rows - 1, location + Reach);
        var around = new int[last - first];
        for (int k = 0; k < around.Length; k++)
        {
            around[k] = first + k < location ? first + k : first + k + 1;
        }

        return around;
    };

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
