using System.Numerics;
using QapSharp.Model;
using QapSharp.Search.Structure;

namespace QapSharp.Search.FirstLayouts;

/// <summary>
/// Places one facility after another. Next comes the one with the most flow to those that are placed, and it takes the
/// location where its heaviest flows to them cost least. Its other flows count at that location's mean distance.
/// </summary>
internal sealed class GreedyLayout
{
    // So many distances may be read on any problem. Larger ones read some for each value of the input.
    private const double FreeReads = 4e6;
    private const int FewestPartners = 8, FewestRowsForMeans = 32;

    // Where not every location is weighed: how many next to each partner, and how many at random.
    private const int NeighboursWeighed = 16, StrangersWeighed = 8;

    private readonly Problem problem;
    private readonly RandomSource random;
    private readonly Matrix flows, distances;
    private readonly RowReader flowRows, distanceRows;
    private readonly Vacancies vacancies;

    // Flows that come from partners and flows that go to them. Symmetric distances need only one list for both.
    private readonly HeaviestFlows inward, outward;
    private readonly GainHeap waiting;
    private readonly float[] flowToPlaced;
    private readonly double[] costs;
    private readonly double flowUnit, placementUnit;

    public GreedyLayout(Problem problem, RandomSource random)
    {
        (this.problem, this.random) = (problem, random);
        (int m, int n) = (problem.FacilityCount, problem.LocationCount);
        (flows, distances) = (problem.Flows.Cells, problem.Distances.Cells);
        (flowRows, distanceRows) = (new RowReader(flows), new RowReader(distances));
        vacancies = new Vacancies(problem, random);
        int partners = (int)Math.Max(FewestPartners, Math.Min(2 * m, FreeReads / m / n));
        inward = new HeaviestFlows(distances.Profile.IsSymmetric ? partners : partners / 2);
        outward = distances.Profile.IsSymmetric ? inward : new HeaviestFlows(partners / 2);
        (waiting, flowToPlaced, costs) = (new GainHeap(m), new float[m], new double[n]);
        int sign = problem.Maximize ? -1 : 1;
        flowUnit = sign * Math.Pow(10, -problem.Costing.QuadraticScale);
        placementUnit = sign * Math.Pow(10, -problem.Costing.LinearScale);
    }

    private bool TellsDirections => outward != inward;

    public static bool WeighsEveryLocation(Problem problem) =>
        problem.Distances.Cells is DenseMatrix || (double)problem.FacilityCount * problem.LocationCount <= FreeReads;

    /// <summary>A location for each facility. It breaks a rule only where no location was left that keeps it.</summary>
    public int[] Place(Action poll)
    {
        MeanDistances? means = WeighsEveryLocation(problem) ? SampleDistances() : null;
        foreach (int facility in random.Permutation(problem.FacilityCount))
        {
            flowToPlaced[facility] = vacancies.PinOf(facility) is null ? 0 : float.PositiveInfinity;
            waiting.Set(facility, flowToPlaced[facility]);
        }

        while (waiting.Count > 0)
        {
            poll();
            int facility = waiting.Pop();
            ReadFlows(facility);
            int location = vacancies.PinOf(facility)
                ?? Cheapest(facility, means is null ? WeighAFew(facility) : WeighAll(facility, means));
            vacancies.Take(facility, location);
        }

        return vacancies.Places;
    }

    private MeanDistances SampleDistances()
    {
        var means = new MeanDistances(To: new double[costs.Length], From: new double[costs.Length]);
        int rows = Math.Min(costs.Length, Math.Max(FewestRowsForMeans, problem.FacilityCount));
        foreach (int location in random.Permutation(costs.Length).AsSpan(0, rows))
        {
            AddRow(means.To, distanceRows.Stored(location), 1.0 / rows);
            if (TellsDirections)
            {
                AddRow(means.From, distanceRows.StoredColumn(location), 1.0 / rows);
            }
        }

        return means;
    }

    private static void AddRow(double[] sums, StoredRow row, double factor)
    {
        ReadOnlySpan<int> columns = row.Columns;
        ReadOnlySpan<long> units = row.Units;
        int k = 0, width = Vector<double>.Count;
        for (bool isWhole = columns.Length == sums.Length; isWhole && k + width <= sums.Length; k += width)
        {
            Vector<double> terms = factor * Vector.ConvertToDouble(new Vector<long>(units[k..]));
            (new Vector<double>(sums, k) + terms).CopyTo(sums, k);
        }

        for (; k < columns.Length; k++)
        {
            sums[columns[k]] += factor * units[k];
        }
    }

    private void ReadFlows(int facility)
    {
        inward.Clear();
        outward.Clear();
        bool rowTellsAll = flows.Profile.IsSymmetric && !TellsDirections;
        ReadFlows(facility, flowRows.Stored(facility), outward, times: rowTellsAll ? 2 : 1);
        if (!rowTellsAll)
        {
            ReadFlows(facility, flowRows.StoredColumn(facility), inward, times: 1);
        }
    }

    private void ReadFlows(int facility, StoredRow line, HeaviestFlows heaviest, double times)
    {
        for (int k = 0; k < line.Length; k++)
        {
            (int partner, double flow) = (line.Columns[k], times * line.Units[k]);
            if (flow == 0 || partner == facility)
            {
                continue;
            }

            if (vacancies.Places[partner] is not Vacancies.Nowhere and int location)
            {
                heaviest.Offer(location, flow);
                continue;
            }

            heaviest.Rest += flow;
            waiting.Set(partner, flowToPlaced[partner] += (float)Math.Abs(flow));
        }
    }

    private ReadOnlySpan<int> WeighAll(int facility, MeanDistances means)
    {
        ReadOnlySpan<int> open = vacancies.Open;
        (double restIn, double restOut) = (flowUnit * inward.Rest, flowUnit * outward.Rest);
        bool hasOwnCosts = problem.Costing.HasLinearTerm;
        foreach (int location in open)
        {
            costs[location] = (restIn * means.To[location]) + (restOut * means.From[location])
                + (hasOwnCosts ? OwnCost(facility, location) : 0);
        }

        for (int k = 0; k < inward.Count; k++)
        {
            AddRow(costs, distanceRows.Stored(inward.Partners[k]), flowUnit * inward.Flows[k]);
        }

        for (int k = 0; TellsDirections && k < outward.Count; k++)
        {
            AddRow(costs, distanceRows.StoredColumn(outward.Partners[k]), flowUnit * outward.Flows[k]);
        }

        return open;
    }

    /// <summary>Sparse distances are a graph, and a match for a node lies next to those of its partners.</summary>
    private int[] WeighAFew(int facility)
    {
        List<int> few = [];
        if (distances is SparseMatrix graph)
        {
            AddNeighbours(few, graph, inward);
            if (TellsDirections)
            {
                AddNeighbours(few, graph.Transpose, outward);
            }
        }

        few.AddRange(problem.Shares ? inward.Partners.AsSpan(0, inward.Count) : []);
        few.RemoveAll(location => !vacancies.IsOpen(location));
        for (int k = 0; k < StrangersWeighed; k++)
        {
            few.Add(vacancies.Open[random.Next(vacancies.Open.Length)]);
        }

        foreach (int location in few)
        {
            costs[location] = OwnCost(facility, location);
            for (int k = 0; k < inward.Count; k++)
            {
                costs[location] += flowUnit * inward.Flows[k] * distances[inward.Partners[k], location];
            }

            for (int k = 0; TellsDirections && k < outward.Count; k++)
            {
                costs[location] += flowUnit * outward.Flows[k] * distances[location, outward.Partners[k]];
            }
        }

        return [.. few];
    }

    private void AddNeighbours(List<int> few, SparseMatrix graph, HeaviestFlows heaviest)
    {
        foreach (int partner in heaviest.Partners.AsSpan(0, heaviest.Count))
        {
            ReadOnlySpan<int> neighbours = graph.Row(partner).Columns;
            int first = random.Next(1 + Math.Max(0, neighbours.Length - NeighboursWeighed));
            few.AddRange(neighbours.Slice(first, Math.Min(NeighboursWeighed, neighbours.Length)));
        }
    }

    private double OwnCost(int facility, int location) =>
        (flowUnit * flows[facility, facility] * distances[location, location])
        + (placementUnit * (problem.PlacementCosts?.Cells[facility, location] ?? 0));

    /// <summary>Of those that keep the rules or, if none does, of all.</summary>
    private int Cheapest(int facility, ReadOnlySpan<int> locations)
    {
        (int ofAll, int ofLegal) = (locations[0], Vacancies.Nowhere);
        foreach (int location in locations)
        {
            ofAll = costs[location] < costs[ofAll] ? location : ofAll;
            bool isCheaper = ofLegal == Vacancies.Nowhere || costs[location] < costs[ofLegal];
            ofLegal = isCheaper && vacancies.Admits(facility, location) ? location : ofLegal;
        }

        return ofLegal == Vacancies.Nowhere ? ofAll : ofLegal;
    }

    /// <summary>By location. With one list of flows, <paramref name="From"/> stays 0.</summary>
    private sealed record MeanDistances(double[] To, double[] From);
}
