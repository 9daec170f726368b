using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Parameters;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Constraints;

/// <summary>
/// A problem without side constraints, on which the starts and the bounds can run. A shared location becomes a row of
/// seats, a tight rule that draws two facilities together becomes a flow, and the other constraints are left out.
/// </summary>
internal static class ConstraintRelaxation
{
    // With more seats for each facility, most of a permutation would be empty.
    private const int MostSeatsPerFacility = 4, MostSeatsForABound = 300;

    // A proof is quicker than a bound for fewer facilities.
    private const int FewestForABound = 4;

    // A relaxation moves nearly everyone, so it is no guide where fewer than this share may move.
    private const double LeastShareOfMovers = 0.3, NearlyAllMove = 0.95;

    // A rule pulls less, by this power, the likelier it is to hold by chance.
    private const int Leniency = 8, SampledPairs = 200;

    public static Simplification? Of(Problem problem, SearchParameters parameters)
    {
        SimplificationParameters shares = parameters.Simplification;
        int m = problem.FacilityCount;
        double movers = (double?)problem.MoveLimit?.Most / m ?? 1;
        int smallest = problem.Shares ? shares.SmallestToSeat : shares.SmallestToRelax;
        if (!problem.IsConstrained || m < smallest || movers < LeastShareOfMovers)
        {
            return null;
        }

        Matrix flows = WithPulls(problem, shares.Pull);
        if (problem.Shares)
        {
            decimal meanSize = Enumerable.Range(0, m).Average(problem.Room.SizeOf);
            int[]? seats = Seats.For(problem, meanSize, Math.Min(Problem.MaxFormulaSize, MostSeatsPerFacility * m));
            return Seats.ProblemOn(problem, flows, seats) is { } seated
                ? new Simplification(seated, shares.ShareIfRough) { TrueLocations = seats }
                : null;
        }

        bool isClose = movers >= NearlyAllMove && problem.PairRules.Count <= Math.Max(1, shares.FewRules * m);
        Problem free = problem.WithOnly([], limit: null);
        return new Simplification(
            free.WithValues(flows, problem.Distances.Cells, problem.PlacementCosts?.Cells),
            isClose ? shares.ShareIfClose : shares.ShareIfRough);
    }

    /// <summary>
    /// A problem in the same units, whose optimum no legal layout beats. Null if there is none at hand.
    /// </summary>
    public static Problem? ForABound(Problem problem)
    {
        if (problem.IsHuge || problem.FacilityCount < FewestForABound)
        {
            return null;
        }

        if (!problem.Shares)
        {
            return problem;
        }

        decimal leastSize = Enumerable.Range(0, problem.FacilityCount).Min(problem.Room.SizeOf);
        return new Scaling(problem).IsRounded
            ? null
            : Seats.ProblemOn(problem, problem.Flows.Cells, Seats.For(problem, leastSize, MostSeatsForABound));
    }

    /// <summary>
    /// A pull draws a facility's cluster along, and does not tear it out. Pushing two apart gains nothing.
    /// </summary>
    private static Matrix WithPulls(Problem problem, double pull)
    {
        PairRule[] rules =
            [.. problem.PairRules.Where(rule => rule.Kind is PairRuleKind.Together or PairRuleKind.Within)];
        if (rules.Length == 0)
        {
            return problem.Flows.Cells;
        }

        var entries = new EntryList();
        var totals = new double[problem.FacilityCount];
        foreach ((int from, int to, decimal weight) in problem.Flows.NonZeros())
        {
            entries.Add(from, to, weight);
            totals[from] += Math.Abs((double)weight);
            totals[to] += Math.Abs((double)weight);
        }

        var random = new RandomSource(0);
        foreach (PairRule rule in rules)
        {
            double half =
                pull * Tightness(problem, rule, random) * Math.Min(totals[rule.Facility], totals[rule.Other]) / 2;
            decimal weight = Math.Round((decimal)Math.Clamp(half, -1e12, 1e12), problem.Flows.DecimalPlaces);
            entries.Add(rule.Facility, rule.Other, weight);
            entries.Add(rule.Other, rule.Facility, weight);
        }

        return entries.ToMatrix(totals.Length, totals.Length);
    }

    /// <summary>From 0 to 1 in size, with the sign of a flow that costs least where the rule holds.</summary>
    private static double Tightness(Problem problem, PairRule rule, RandomSource random)
    {
        (int n, Matrix distances) = (problem.LocationCount, problem.Distances.Cells);
        double holding = 0, sumOfAll = 0;
        for (int sample = 0; sample < SampledPairs; sample++)
        {
            (int here, int there) = (random.Next(n), random.Next(n));
            holding += problem.Pairs!.Holds(rule, here, there) ? 1 : 0;
            sumOfAll += distances[here, there];
        }

        int centre = random.Next(n);
        int beside =
            problem.Shares ? centre : new NearestLocations(problem.Pairs!.Distances, sign: 1).Draw(centre, random);
        bool isNearCheaper = distances[centre, beside] <= sumOfAll / SampledPairs;
        return (isNearCheaper != problem.Maximize ? 1 : -1) * Math.Pow(1 - (holding / SampledPairs), Leniency);
    }
}
