using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp.Search.Presolve;

/// <summary>Drops the constraints that no layout can break.</summary>
internal static class IdleConstraints
{
    public static Problem Drop(Problem problem)
    {
        if (!problem.IsConstrained)
        {
            return problem;
        }

        bool standsAlone = !problem.Shares || HasNoRoomForTwo(problem);
        Lazy<(decimal Least, decimal Greatest)> range = new(() => RangeOfDistances(problem));
        Lazy<bool> hasZones = new(() => problem.Pairs!.Districts.Distinct().Count() < problem.LocationCount);
        PairRule[] rules = [.. problem.PairRules.Where(MayBind)];
        MoveLimit? limit = problem.MoveLimit?.Most < problem.FacilityCount ? problem.MoveLimit : null;
        bool isSharingIdle =
            problem is { Shares: true, Minimums: null } && standsAlone && rules.All(rule => rule.IsOnDistance);
        if (isSharingIdle && TryUnshared(problem, rules, limit) is { } plain)
        {
            return plain;
        }

        return rules.Length == problem.PairRules.Count && limit == problem.MoveLimit ? problem : problem.WithOnly(
            rules, limit);

        bool MayBind(PairRule rule) => rule.Kind switch
        {
            PairRuleKind.Within => rule.Distance < range.Value.Greatest,
            PairRuleKind.Beyond => rule.Distance >= range.Value.Least,
            PairRuleKind.Apart => !standsAlone || hasZones.Value,
            _ => true,
        };
    }

    private static bool HasNoRoomForTwo(Problem problem)
    {
        IEnumerable<decimal> sizes = Enumerable.Range(0, problem.FacilityCount).Select(problem.Room.SizeOf);
        return sizes.Order().Take(2).Sum() > problem.Capacities?.Max();
    }

    /// <summary>Null if today's layout shares a location, or the facilities cannot each have one.</summary>
    private static Problem? TryUnshared(Problem problem, PairRule[] rules, MoveLimit? limit)
    {
        try
        {
            return problem.Unshared(rules, limit);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>Of those that can lie between two facilities. It may be wider.</summary>
    private static (decimal Least, decimal Greatest) RangeOfDistances(Problem problem)
    {
        Matrix distances = problem.Pairs!.Distances;
        (long least, long greatest) = (distances.Profile.Least, distances.Profile.Greatest);
        long onDiagonal = problem.Shares ? distances.Profile.LargestOnDiagonal : 0;
        return (
            Decimals.FromUnits(problem.Shares ? Math.Min(least, -onDiagonal) : least, distances.Scale),
            Decimals.FromUnits(Math.Max(greatest, onDiagonal), distances.Scale));
    }
}
