using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>
/// Finds interchangeable facilities, or locations: those that can trade places in any layout with no effect on its cost
/// or on the rules. Each is labelled with the first member of its class.
/// </summary>
internal sealed class Twins
{
    private const long Barred = long.MinValue;
    private const int LargestWithoutTables = 2000;

    private readonly Problem problem;
    private readonly Matrix matrix;
    private readonly RowReader reader;
    private readonly bool ofFacilities, diagonalCounts, hasPlacements;
    private readonly long[] weights, first, second;
    private readonly long?[] columnHashes;

    private Twins(Problem problem, bool ofFacilities)
    {
        this.problem = problem;
        this.ofFacilities = ofFacilities;
        matrix = ofFacilities ? problem.Flows.Cells : problem.Distances.Cells;
        reader = new RowReader(matrix);
        Matrix opposite = ofFacilities ? problem.Distances.Cells : problem.Flows.Cells;
        diagonalCounts = opposite.Profile.LargestOnDiagonal != 0;
        hasPlacements = problem.Allowed is not null || problem.PlacementCosts is not null;
        weights = Array.ConvertAll(Permutations.Identity(problem.LocationCount), k => (long)SplitMix.Mix((ulong)k));
        first = new long[weights.Length];
        second = new long[weights.Length];
        columnHashes = new long?[weights.Length];
    }

    private delegate void LineReader(int index, Span<long> line);

    public static int[] OfFacilities(Problem problem) => IsWorthAPass(problem)
        ? new Twins(problem, ofFacilities: true).Classify()
        : Array.ConvertAll(Permutations.Identity(problem.LocationCount), i => Math.Min(i, problem.FacilityCount));

    public static int[] OfLocations(Problem problem) => IsWorthAPass(problem)
        ? new Twins(problem, ofFacilities: false).Classify()
        : Permutations.Identity(problem.LocationCount);

    /// <summary>
    /// A pass takes n² time, which a large problem without tables spends on nothing else. It knows one term.
    /// </summary>
    private static bool IsWorthAPass(Problem problem) => !problem.IsHuge && !problem.IsASum
        && (
            problem.LocationCount <= LargestWithoutTables
                || problem.Flows.Cells is DenseMatrix
                || problem.Distances.Cells is DenseMatrix);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Classify()
    {
        int n = weights.Length;
        var hashes = new long[n];
        int[] classes = Permutations.Identity(n);

        // Twins' rows have equal sums, so only those with the same sum are compared.
        Dictionary<long, List<int>> leadersBySum = [];
        for (int i = 0; i < n; i++)
        {
            (long hash, long sum) = i < matrix.Rows ? HashOfLine(i, reader.Stored(i)) : (0, 0);
            hashes[i] = hash + (hasPlacements ? HashOfPlacements(i) : 0);
            List<int> leaders = CollectionsMarshal.GetValueRefOrAddDefault(leadersBySum, sum, out _) ??= [];
            foreach (int leader in leaders)
            {
                // The rows of twins differ only in where each holds the entry between them.
                long between = i < matrix.Rows ? matrix[i, leader] : 0;
                long differenceOfTwins = (weights[leader] - weights[i]) * between;
                if (hashes[i] - hashes[leader] == differenceOfTwins
                    && (matrix.Profile.IsSymmetric || HashOfColumn(i) - HashOfColumn(leader) == differenceOfTwins)
                    && AreTwins(i, leader))
                {
                    classes[i] = leader;
                    break;
                }
            }

            if (classes[i] == i)
            {
                leaders.Add(i);
            }
        }

        return classes;
    }

    /// <summary>In a directed graph, many nodes have equal rows, and only their columns tell them apart.</summary>
    private long HashOfColumn(int i)
    {
        if (columnHashes[i] is not { } hash)
        {
            columnHashes[i] = hash = i < matrix.Rows ? HashOfLine(i, reader.StoredColumn(i)).Hash : 0;
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Hash, long Sum) HashOfLine(int i, StoredRow line)
    {
        long own = matrix[i, i], hash = (diagonalCounts ? own : 0) - (weights[i] * own), sum = -own;
        for (int k = 0; k < line.Length; k++)
        {
            hash += weights[line.Columns[k]] * line.Units[k];
            sum += line.Units[k];
        }

        return (hash, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long HashOfPlacements(int i)
    {
        ReadPlacements(i, first);
        long hash = 0;
        for (int k = 0; k < first.Length; k++)
        {
            hash += (long)SplitMix.Mix((ulong)(weights[k] ^ first[k]));
        }

        return hash;
    }

    private bool AreTwins(int i, int j) =>
        LinesMirror(i, j, ReadRow)
        && (matrix.Profile.IsSymmetric || LinesMirror(i, j, ReadColumn))
        && (!hasPlacements || PlacementsAgree(i, j));

    /// <summary>Whether the line of i, with the entries of i and j traded, is the line of j.</summary>
    private bool LinesMirror(int i, int j, LineReader read)
    {
        read(i, first);
        read(j, second);
        if (!diagonalCounts)
        {
            first[i] = second[j] = 0;
        }

        (first[i], first[j]) = (first[j], first[i]);
        return first.AsSpan().SequenceEqual(second);
    }

    private bool PlacementsAgree(int i, int j)
    {
        ReadPlacements(i, first);
        ReadPlacements(j, second);
        return first.AsSpan().SequenceEqual(second);
    }

    private void ReadRow(int i, Span<long> line) => matrix.ReadPaddedRow(i, line);

    private void ReadColumn(int i, Span<long> line) => matrix.ReadPaddedColumn(i, line);

    /// <summary>What a facility costs at each location, or each facility at a location.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadPlacements(int i, Span<long> line)
    {
        if (problem.PlacementCosts?.Cells is not { } costs)
        {
            line.Clear();
        }
        else if (ofFacilities)
        {
            costs.ReadPaddedRow(i, line);
        }
        else
        {
            costs.ReadPaddedColumn(i, line);
        }

        if (problem.Allowed is { } rules)
        {
            for (int k = 0; k < line.Length; k++)
            {
                bool isAllowed = ofFacilities ? rules.Allows(i, k) : rules.Allows(k, i);
                line[k] = isAllowed ? line[k] : Barred;
            }
        }
    }
}
