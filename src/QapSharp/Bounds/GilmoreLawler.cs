using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Bounds;

/// <summary>
/// The Gilmore–Lawler lower bound of a layout in which some facilities are placed. Each free facility is costed at each
/// free location as if its heaviest flows went the shortest distances, and a linear assignment picks among those costs.
/// All figures are twice those in search units, so that a matrix can be made symmetric in whole numbers.
/// </summary>
internal sealed class GilmoreLawler
{
    private readonly long[][] flows, distances, linear, sortedDistances;
    private readonly long[] sortedFlows;
    private readonly int[][] partnersByFlow, placesByDistance;
    private readonly int[] holder;
    private readonly Action poll;
    private long placedCost;

    public GilmoreLawler(Problem problem, Scaling scaling, Action poll)
    {
        this.poll = poll;
        int m = problem.FacilityCount, n = problem.LocationCount;
        bool evenFlows = problem.Distances.Cells.Profile.IsSymmetric;
        bool evenDistances = !evenFlows && problem.Flows.Cells.Profile.IsSymmetric;
        flows = Table(m, m, (i, j) => i == j ? 0 : Flow(i, j) + (evenFlows ? Flow(j, i) : evenDistances ? 0 : Flow(i, j)));
        distances = Table(n, n, (k, l) => k == l ? 0 : Distance(k, l) + (evenDistances ? Distance(l, k) : 0));
        linear = Table(m, n, (i, k) => 2 * ((Flow(i, i) * Distance(k, k)) + Placement(i, k)));
        partnersByFlow = Ascending(flows, (i, j) => flows[i][j] != 0);
        placesByDistance = Ascending(distances, (k, l) => k != l);
        (sortedFlows, sortedDistances) = (new long[m], Table(n, n, (_, _) => 0L));
        Bans = Table(m, n, (i, k) => problem.Allowed?.Allows(i, k) == false ? 1 : 0);
        (Places, holder, FreeFacilities, FreeLocations, IsCoupled) = (new int[m], new int[n], new(m), new(n), new bool[m]);
        Array.Fill(Places, -1);
        Array.Fill(holder, -1);
        Assignment = new LinearAssignment(m, n);

        long Flow(int i, int j) => scaling.Flow.Apply(problem.Flows.Cells[i, j]);

        long Distance(int k, int l) => scaling.Distance.Apply(problem.Distances.Cells[k, l]);

        long Placement(int i, int k) => scaling.Placement.Apply(problem.PlacementCosts?.Cells[i, k] ?? 0);
    }

    /// <summary>Each facility's location, or -1.</summary>
    public int[] Places { get; }

    /// <summary>Facility × location: above 0 where the pair is ruled out.</summary>
    public int[][] Bans { get; }

    /// <summary>The rows of <see cref="Assignment"/> in the last bound.</summary>
    public List<int> FreeFacilities { get; }

    /// <summary>Its columns.</summary>
    public List<int> FreeLocations { get; }

    /// <summary>By row: whether it has a flow to another free facility. If none has, the bound is exact.</summary>
    public bool[] IsCoupled { get; }

    public LinearAssignment Assignment { get; }

    /// <summary>About how many nanoseconds the first bound takes.</summary>
    public static double Work(Problem problem)
    {
        double m = problem.FacilityCount, n = problem.LocationCount;
        return (150 * n * n) + (n * Math.Min(m * m, 2.0 * problem.Flows.Cells.Profile.NonZeros)) + (m * m * n);
    }

    /// <summary>A bound on every legal layout's search cost.</summary>
    public static long OfWhole(Problem problem, Scaling scaling, Action poll) => (new GilmoreLawler(problem, scaling, poll).Bound() + 1) >> 1;

    public void Place(int facility, int location)
    {
        placedCost += linear[facility][location];
        (Places[facility], holder[location]) = (location, facility);
        AddCouplings(facility, location, 1);
    }

    /// <summary>Undoes the last <see cref="Place"/>.</summary>
    public void Lift(int facility)
    {
        int location = Places[facility];
        AddCouplings(facility, location, -1);
        (Places[facility], holder[location]) = (-1, -1);
        placedCost -= linear[facility][location];
    }

    /// <summary>The bound, or <see cref="LinearAssignment.Barred"/> if no legal layout is left.</summary>
    public long Bound()
    {
        ListFree(Places, FreeFacilities);
        ListFree(holder, FreeLocations);
        for (int column = 0; column < FreeLocations.Count; column++)
        {
            CopyFree(distances[FreeLocations[column]], placesByDistance[FreeLocations[column]], holder, sortedDistances[column]);
        }

        for (int row = 0; row < FreeFacilities.Count; row++)
        {
            FillRow(row, FreeFacilities[row]);
        }

        long rest = Assignment.Solve(FreeFacilities.Count, FreeLocations.Count, poll);
        return rest == LinearAssignment.Barred ? rest : placedCost + rest;
    }

    private static T[][] Table<T>(int rows, int columns, Func<int, int, T> entry)
    {
        var table = new T[rows][];
        for (int i = 0; i < rows; i++)
        {
            table[i] = new T[columns];
            for (int j = 0; j < columns; j++)
            {
                table[i][j] = entry(i, j);
            }
        }

        return table;
    }

    private static void ListFree(int[] partners, List<int> free)
    {
        free.Clear();
        for (int i = 0; i < partners.Length; i++)
        {
            if (partners[i] < 0)
            {
                free.Add(i);
            }
        }
    }

    private static int CopyFree(long[] values, int[] order, int[] partners, long[] target)
    {
        int count = 0;
        foreach (int index in order)
        {
            target[count] = values[index];
            count += partners[index] >>> 31;
        }

        return count;
    }

    private int[][] Ascending(long[][] matrix, Func<int, int, bool> counts)
    {
        var orders = new int[matrix.Length][];
        for (int i = 0; i < orders.Length; i++)
        {
            poll();
            orders[i] = Array.FindAll(Permutations.Identity(matrix.Length), j => counts(i, j));
            Array.Sort(Array.ConvertAll(orders[i], j => matrix[i][j]), orders[i]);
        }

        return orders;
    }

    private void FillRow(int row, int facility)
    {
        if (row % 32 == 31)
        {
            poll();
        }

        ReadOnlySpan<long> own = sortedFlows.AsSpan(0, CopyFree(flows[facility], partnersByFlow[facility], Places, sortedFlows));
        int negatives = ~own.BinarySearch(0L), last = FreeLocations.Count - 2;
        IsCoupled[row] = own.Length > 0;
        for (int column = 0; column < FreeLocations.Count; column++)
        {
            long[] ascending = sortedDistances[column];
            long sum = linear[facility][FreeLocations[column]];
            for (int k = 0; k < own.Length; k++)
            {
                sum += own[k] * ascending[k < negatives ? last - k : own.Length - 1 - k];
            }

            Assignment.Costs[row][column] = Bans[facility][FreeLocations[column]] > 0 ? LinearAssignment.Barred : sum;
        }
    }

    private void AddCouplings(int facility, int location, int sign)
    {
        for (int i = 0; i < Places.Length; i++)
        {
            (long outward, long inward) = (sign * flows[i][facility], sign * flows[facility][i]);
            for (int k = 0; Places[i] < 0 && (outward | inward) != 0 && k < holder.Length; k++)
            {
                linear[i][k] += (outward * distances[k][location]) + (inward * distances[location][k]);
            }
        }
    }
}
