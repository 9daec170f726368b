using System.Runtime.CompilerServices;
using QapSharp.Bounds;

namespace QapSharp.Search.Exact;

/// <summary>
/// Splits a subproblem by where one facility goes, or by who takes one location: whichever leaves the least to search.
/// It serves one thread.
/// </summary>
internal sealed class Brancher(NodeBound bound)
{
    // How fast a tree is taken to shrink as its bound rises.
    private const double Steepness = 3;

    // Where even the best split keeps this much, a wiser one saves more than probing costs.
    private const double SizeWorthProbing = 3;

    private readonly GilmoreLawler partial = bound.Partial;
    private readonly List<Branch> branches = [];

    /// <summary>For the subproblem that was bounded last. The most promising branch comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Branch[] Split(Branching parent, long least, long cutoff, bool mayProbe)
    {
        (int line, bool isALocation, double size) = BestLine(parent, least, cutoff);
        if (mayProbe && size > SizeWorthProbing && parent.Prices is { } prices)
        {
            bound.Probe(parent.Bans, cutoff + 1 - least, cutoff, prices);
            parent.Rises = Rises(least, cutoff);
            (line, isALocation, _) = BestLine(parent, least, cutoff);
        }

        branches.Clear();
        for (int k = 0; k < partial.FreeLocations.Count; k++)
        {
            Add(parent, isALocation ? k : line, isALocation ? line : k, least, cutoff);
        }

        return InOrder(parent.Node.Share);
    }

    /// <summary>The row or the column whose branches look smallest together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Line, bool IsALocation, double Size) BestLine(Branching parent, long least, long cutoff)
    {
        (int rows, int columns) = (partial.FreeFacilities.Count, partial.FreeLocations.Count);
        Span<double> rowSizes = stackalloc double[rows], columnSizes = stackalloc double[columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                double size = SizeOf(parent, row, column, least, cutoff);
                rowSizes[row] += size / parent.Locations.SizeOf(partial.FreeLocations[column]);
                columnSizes[column] += size / parent.Facilities.SizeOf(partial.FreeFacilities[row]);
            }

            // Placing a facility without flows to free ones would tighten nothing.
            rowSizes[row] = partial.IsCoupled[row] ? rowSizes[row] : double.MaxValue;
        }

        // A spare location may stay empty, so it has no such branches.
        (int bestRow, int bestColumn) = (IndexOfLeast(rowSizes), IndexOfLeast(columnSizes));
        return rows == columns && columnSizes[bestColumn] < rowSizes[bestRow]
            ? (bestColumn, true, columnSizes[bestColumn])
            : (bestRow, false, rowSizes[bestRow]);
    }

    /// <summary>A guess at the size of a branch's tree, beside that of one whose bound does not rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SizeOf(Branching parent, int row, int column, long least, long cutoff)
    {
        (int facility, int location) = (partial.FreeFacilities[row], partial.FreeLocations[column]);
        if (parent.Bans.Has(facility, location))
        {
            return 0;
        }

        double rise = Math.Max((double)bound.With(row, column) - least, parent.Rises?[facility, location] ?? 0);
        return Math.Exp(-Steepness * rise / (cutoff + 1.0 - least));
    }

    private float[,] Rises(long least, long cutoff)
    {
        var rises = new float[partial.Places.Length, partial.Linear[0].Length];
        foreach ((int row, int facility) in partial.FreeFacilities.Index())
        {
            foreach ((int column, int location) in partial.FreeLocations.Index())
            {
                rises[facility, location] = Math.Clamp(bound.With(row, column), least, cutoff + 1) - least;
            }
        }

        return rises;
    }

    private static int IndexOfLeast(ReadOnlySpan<double> sizes)
    {
        int least = 0;
        for (int k = 1; k < sizes.Length; k++)
        {
            least = sizes[k] < sizes[least] ? k : least;
        }

        return least;
    }

    /// <summary>Unless it is banned, or the like of one that is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Branching parent, int row, int column, long least, long cutoff)
    {
        (int facility, int location) = (partial.FreeFacilities[row], partial.FreeLocations[column]);
        bool isNeeded = !parent.Bans.Has(facility, location);
        foreach (Branch other in branches)
        {
            isNeeded &= !parent.Facilities.AreAlike(facility, other.Facility)
                || !parent.Locations.AreAlike(location, other.Location);
        }

        if (isNeeded)
        {
            long branchBound = Math.Max(least, bound.With(row, column));
            branches.Add(new Branch(facility, location, branchBound, SizeOf(parent, row, column, least, cutoff)));
        }
    }

    /// <summary>By their bounds, and with their sizes scaled to add up to a share of the whole tree.</summary>
    private Branch[] InOrder(double share)
    {
        double total = double.Epsilon;
        foreach (Branch branch in branches)
        {
            total += branch.Share;
        }

        var ordered = new Branch[branches.Count];
        for (int count = 0; count < ordered.Length; count++)
        {
            (Branch branch, int at) = (branches[count], count);
            for (; at > 0 && ordered[at - 1].Bound > branch.Bound; at--)
            {
                ordered[at] = ordered[at - 1];
            }

            ordered[at] = branch with { Share = share * (branch.Share / total) };
        }

        return ordered;
    }
}
