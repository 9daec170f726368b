using QapSharp.Common;
using QapSharp.Stopping;

namespace QapSharp.Search.Constraints;

/// <summary>Explains a problem that is proven to have no legal layout.</summary>
internal static class Conflicts
{
    private const double WorkForAll = 5e8;

    /// <summary>It leaves out each rule on a pair without which there is provably still no layout.</summary>
    public static InvalidInputException Explain(Problem problem)
    {
        List<PairRule> needed = [.. problem.PairRules];
        foreach (PairRule rule in problem.PairRules)
        {
            if (IsImpossible(problem.WithOnly([.. needed.Except([rule])]), WorkForAll / problem.PairRules.Count))
            {
                needed.Remove(rule);
            }
        }

        List<string> parts = [.. needed.Select(problem.Pairs!.Describe)];
        parts.AddRange(problem.Capacities is null ? [] : ["the sizes within the capacities"]);
        parts.AddRange(problem.Rules.Count == 0 ? [] : ["the rules on places"]);
        parts.AddRange(problem.MoveLimit is { } limit ? [$"at most {Wording.Count(limit.Most, "move")}"] : []);
        return problem.Pairs!.Conflict($"no layout has {Wording.List(parts)}. Drop or widen one.");
    }

    private static bool IsImpossible(Problem problem, double work)
    {
        if (!problem.NeedsPlanning)
        {
            return false;
        }

        var stopping = new StoppingCriterion(new Stop(), CancellationToken.None);
        var model = new PlanningModel(problem);
        var record = new PlanningRecord(model, stopping);
        var proof =
            new PlanningProof(model, record, new Pace(stopping, long.MaxValue, int.MaxValue)) { TakesAnyLayout = true };
        return proof.Search(work) && record.Best is null;
    }
}
