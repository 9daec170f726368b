using QapSharp.Model;

namespace QapSharp.Search.Constraints;

/// <summary>Turns shared locations into seats that each hold one facility.</summary>
internal static class Seats
{
    /// <summary>The location of each seat, for facilities of one size. Null if the seats would be too many.</summary>
    public static int[]? For(Problem problem, decimal size, int most)
    {
        int m = problem.FacilityCount;
        decimal[] room =
        [
            .. from location in Enumerable.Range(0, problem.LocationCount)
               select size == 0 || problem.Capacities is null ? m : Math.Min(m, problem.Capacities[location] / size),
        ];
        Func<decimal, decimal> round = room.Sum(Math.Floor) >= m ? Math.Floor : Math.Ceiling;
        return room.Sum(round) > most
            ? null
            : [.. room.SelectMany((seats, location) => Enumerable.Repeat(location, (int)round(seats)))];
    }

    /// <summary>Null without seats, if they are too few for the rules, or too many for the matrices.</summary>
    public static Problem? ProblemOn(Problem problem, Matrix flows, int[]? seats)
    {
        if (seats is null || (seats.Length > Problem.MaxSize && !HasAFormulaForSeats(problem)))
        {
            return null;
        }

        (int m, int n, Matrix distances) = (problem.FacilityCount, seats.Length, problem.Distances.Cells);
        var options = new ProblemOptions
        {
            Maximize = problem.Maximize,
            Rules = problem.Allowed is { } allowed ? RulesOnSeats(allowed, m, seats) : [],
            PlacementCosts = problem.PlacementCosts?.Cells is { } costs
                ? new(DenseMatrix.FromUnits(m, n, costs.Scale, (facility, seat) => costs[facility, seats[seat]]))
                : null,
        };
        (flows, Matrix between) = n > Problem.MaxSize
            ? WithAFormula(flows, distances, seats)
            : (flows, DenseMatrix.FromUnits(n, n, distances.Scale, (from, to) => distances[seats[from], seats[to]]));
        try
        {
            return new Problem(new ProblemMatrix(flows), new ProblemMatrix(between), options);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static bool HasAFormulaForSeats(Problem problem) => problem.PlacementCosts is null
        && problem.Distances.Cells is DistanceFormula or DenseMatrix { Profile.IsSymmetric: true };

    /// <summary>A table is counted from its mean diagonal, with the sign that makes other locations farther.</summary>
    private static (Matrix Flows, Matrix Distances) WithAFormula(Matrix flows, Matrix distances, int[] seats)
    {
        if (distances is DistanceFormula)
        {
            return (flows, new SeatDistances(distances, seats));
        }

        (MatrixProfile profile, double n) = (distances.Profile, distances.Rows);
        long own = (long)(profile.Trace / n);
        int sign = profile.Sum < own * n * (n - 1) ? -1 : 1;
        Matrix table =
            DerivedMatrix.Map(distances, keepsZeros: false, (k, l, units) => k == l ? 0 : sign * (units - own));
        Matrix signed = DerivedMatrix.Map(flows, keepsZeros: true, (_, _, units) => sign * units);
        return (signed, new SeatDistances(table, seats));
    }

    private static List<PlacementRule> RulesOnSeats(Rules allowed, int facilities, int[] seats)
    {
        List<PlacementRule> rules = [];
        foreach (IGrouping<PlaceSet, int> alike in Enumerable.Range(0, facilities).GroupBy(allowed.SetOf))
        {
            int[] open = Array.FindAll(Permutations.Identity(seats.Length), seat => alike.Key.Contains(seats[seat]));
            IEnumerable<int> bound = open.Length < seats.Length ? alike : [];
            rules.AddRange(
                bound.Select(facility => new PlacementRule(facility, RuleKind.Allow, open, placeName: null)));
        }

        return rules;
    }
}
