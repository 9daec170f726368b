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
            Problem without = problem.WithOnly([.. needed.Except([rule])], problem.MoveLimit);
            if (IsImpossible(without, WorkForAll / problem.PairRules.Count))
            {
                needed.Remove(rule);
            }
        }

        List<string> parts = [.. needed.Select(problem.Pairs!.Describe)];
        parts.AddRange(problem.Capacities is null ? [] : ["the sizes within the capacities"]);
        parts.AddRange(problem.Minimums is null ? [] : ["the minimum at each location in use"]);
        parts.AddRange(problem.Rules.Count == 0 ? [] : ["the rules on places"]);
        parts.AddRange(problem.MoveLimit is { } limit ? [$"at most {Wording.Count(limit.Most, "move")}"] : []);
        return problem.Pairs!.Conflict($"no layout has {Wording.List(parts)}. Drop or widen one.");
    }

    private static bool IsImpossible(Problem problem, double work)
    {
        if (!problem.IsConstrained)
        {
            return false;
        }

        var model = new ConstrainedModel(problem);
        var stopping = new StoppingCriterion(ConstrainedProof.AtAnyLegalLayout(model), CancellationToken.None);
        var incumbent = new Incumbent(model, stopping);
        var proof = new ConstrainedProof(model, incumbent, new Pace(stopping, long.MaxValue, swapsPerPoll: 1));
        return proof.Search(work) && !incumbent.IsLegal;
    }
}
