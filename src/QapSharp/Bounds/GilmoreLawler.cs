using QapSharp.Model;

namespace QapSharp.Bounds;

/// <summary>
/// The Gilmore–Lawler lower bound of a layout in which some facilities are placed. Each free facility is costed at each
/// free location as if its heaviest flows went the shortest distances, and a linear assignment picks among those costs.
/// Its figures are <see cref="DoubledCosts"/>. It serves one thread.
/// </summary>
internal sealed class GilmoreLawler
{
    private readonly long[][] flows, distances, linear, sortedDistances;
    private readonly long[] sortedFlows;
    private readonly int[][] partnersByFlow, placesByDistance;
    private readonly int[] holder;
    private readonly Action poll;

    public GilmoreLawler(DoubledCosts costs, Action poll)
    {
        this.poll = poll;
        (int m, int n) = (costs.Facilities, costs.Locations);
        (flows, distances) = (costs.Flows, costs.Distances);
        linear = Array.ConvertAll(costs.Linear, row => (long[])row.Clone());
        partnersByFlow = Ascending(flows, (i, j) => flows[i][j] != 0);
        placesByDistance = Ascending(distances, (k, l) => k != l);
        sortedFlows = new long[m];
        sortedDistances = Array.ConvertAll(distances, row => new long[n]);
        (Places, holder, FreeFacilities, FreeLocations, IsCoupled) = (new int[m], new int[n], new(m), new(n), new bool[m]);
        Array.Fill(Places, -1);
        Array.Fill(holder, -1);
        Assignment = new LinearAssignment(m, n);
    }

    /// <summary>Each facility's location, or -1.</summary>
    public int[] Places { get; }

    /// <summary>What the placed facilities cost among themselves.</summary>
    public long PlacedCost { get; private set; }

    /// <summary>What a free facility costs at each location, with its flows to the placed ones.</summary>
    public long[][] Linear => linear;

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

    public void Place(int facility, int location)
    {
        PlacedCost += linear[facility][location];
        (Places[facility], holder[location]) = (location, facility);
        AddCouplings(facility, location, 1);
    }

    /// <summary>Undoes the last <see cref="Place"/>.</summary>
    public void Lift(int facility)
    {
        int location = Places[facility];
        AddCouplings(facility, location, -1);
        (Places[facility], holder[location]) = (-1, -1);
        PlacedCost -= linear[facility][location];
    }

    /// <summary>Brings the lists of what is free up to date.</summary>
    public void ListFree()
    {
        ListFree(Places, FreeFacilities);
        ListFree(holder, FreeLocations);
    }

    /// <summary>The bound, or <see cref="LinearAssignment.Barred"/> if no legal layout is left.</summary>
    public long Bound(Bans bans)
    {
        ListFree();
        for (int column = 0; column < FreeLocations.Count; column++)
        {
            CopyFree(distances[FreeLocations[column]], placesByDistance[FreeLocations[column]], holder, sortedDistances[column]);
        }

        for (int row = 0; row < FreeFacilities.Count; row++)
        {
            FillRow(row, FreeFacilities[row], bans);
        }

        long rest = Assignment.Solve(FreeFacilities.Count, FreeLocations.Count, poll);
        return rest == LinearAssignment.Barred ? rest : PlacedCost + rest;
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

    private void FillRow(int row, int facility, Bans bans)
    {
        if (row % 32 == 31)
        {
            poll();
        }

        ReadOnlySpan<long> own = sortedFlows.AsSpan(0, CopyFree(flows[facility], partnersByFlow[facility], Places, sortedFlows));
        int negatives = ~own.BinarySearch(0L), last = FreeLocations.Count - 2;
        IsCoupled[row] = own.Length > 0;
        long[] costs = Assignment.Costs[row], ofFacility = linear[facility];
        for (int column = 0; column < FreeLocations.Count; column++)
        {
            int location = FreeLocations[column];
            if (bans.Has(facility, location))
            {
                costs[column] = LinearAssignment.Barred;
                continue;
            }

            long[] ascending = sortedDistances[column];
            long sum = ofFacility[location];
            for (int k = 0; k < own.Length; k++)
            {
                sum += own[k] * ascending[k < negatives ? last - k : own.Length - 1 - k];
            }

            costs[column] = sum;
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
