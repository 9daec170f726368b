using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.FirstLayouts;
using QapSharp.Search.Presolve;
using static System.FormattableString;

namespace QapSharp;

/// <summary>Finds what would mislead in an answer, and says it in notes.</summary>
internal static class Caveats
{
    // As shares of the cost: a proof must hold to the first, and a search should tell costs apart to the second.
    private const double ToleranceOfAProof = 1e-8, ToleranceOfASearch = 0.01;

    // A search with few swaps has still got going if a start gained this share of the first layout's cost.
    private const decimal GainOfAStart = 0.1m;

    private const string Remedy = "Use a smaller value for \"never\", or a rule.";

    public static Result AddTo(Result result, Problem problem, SolveOptions options)
    {
        result =
            WithoutAProofOfRoundedInput(result, problem) ?? WithNote(result, OnACoarseSearch(result, problem, options));
        return WithNote(result, OnALimitTooShort(result, options) ?? OnALayoutWorseThanChance(result, problem));
    }

    private static Result WithNote(Result result, string? note) =>
        note is null ? result : result with { Notes = [.. result.Notes, note] };

    /// <summary>
    /// A matrix keeps 18 digits. What holds for those need not hold for the values that were given. Null if it does.
    /// </summary>
    private static Result? WithoutAProofOfRoundedInput(Result result, Problem problem)
    {
        double error = problem.Costing.ErrorOfInput;
        string? onRules = problem.Pairs?.Doubt;
        if (onRules is null && error <= ToleranceOfAProof * Math.Abs((double)result.Cost))
        {
            return null;
        }

        double loosening = problem.Maximize ? error : -error;
        string note = "The values span more than 18 digits, so the smaller were rounded, and a cost may be off by "
            + Invariant($"{error:G2}. {onRules}").TrimEnd() + $" No layout can be proven optimal. {Remedy}";
        return WithNote(result, note) with
        {
            StopReason = result.StopReason == StopReason.Optimal ? StopReason.Stall : result.StopReason,
            Bound = onRules is null && result.Bound is { } bound
                ? decimal.CreateSaturating((double)bound + loosening)
                : null,
        };
    }

    private static string? OnALimitTooShort(Result result, SolveOptions options)
    {
        bool beganAtRandom = options.Start is null && !FirstLayout.IsUsedBy(options.Algorithm);
        bool hasGotGoing = CouldHaveMovedAll(result) || (!beganAtRandom && HasLeftItsFirstLayout(result));
        if (result.StopReason == StopReason.Iterations && beganAtRandom && !hasGotGoing)
        {
            return "With so few swaps, this is little better than a random layout. Allow more.";
        }

        if (result.StopReason != StopReason.Time || hasGotGoing)
        {
            return null;
        }

        string answer = beganAtRandom ? "little better than a random layout"
            : options.Start?.SequenceEqual(result.Permutation) == true ? "the layout that it was given"
            : result.Iterations > 0 ? "little more than a first layout"
            : "only a first layout";
        return $"The time was up before the search got going, so this is {answer}. Allow more time.";
    }

    private static bool CouldHaveMovedAll(Result result) => 2 * result.Iterations >= result.Permutation.Count;

    private static bool HasLeftItsFirstLayout(Result result) => result is { Iterations: > 0, History: [var first, ..] }
        && Math.Abs(result.Cost - first.Cost) > GainOfAStart * Math.Abs(first.Cost);

    private static string? OnALayoutWorseThanChance(Result result, Problem problem)
    {
        // A mean that has to be sampled would cost every run its time.
        if (result.StopReason != StopReason.Time || !RandomLayouts.HasAnExactMean(problem))
        {
            return null;
        }

        double mean = problem.MeanCost(), excess = (problem.Maximize ? -1 : 1) * ((double)result.Cost - mean);
        return excess > ToleranceOfAProof * Math.Abs(mean)
            ? "The time was up while this was still worse than an average random layout. Allow more time."
            : null;
    }

    private static string? OnACoarseSearch(Result result, Problem problem, SolveOptions options)
    {
        if (result.StopReason is StopReason.Optimal or StopReason.Target)
        {
            return null;
        }

        Problem searched = (options.Algorithm == Algorithm.Auto ? HugeValues.Narrowed(problem) : null) ?? problem;
        return new Scaling(searched).ErrorOfACost <= ToleranceOfASearch * Math.Abs((double)result.Cost)
            ? null
            : "Some values are so much larger than the rest that the search saw the rest only roughly. The cost is "
                + $"exact, but far better layouts may exist. {Remedy}";
    }
}
