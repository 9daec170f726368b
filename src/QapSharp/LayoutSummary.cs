using QapSharp.Common;
using static System.FormattableString;

namespace QapSharp;

/// <summary>A layout in words and rows for people: what a terminal, a workbook and the report all show of it.</summary>
public sealed class LayoutSummary
{
    /// <summary>The summary of a solve.</summary>
    /// <exception cref="InvalidInputException">The result is not one of this problem.</exception>
    public LayoutSummary(Problem problem, Result result)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        problem.CheckLegal(result.Permutation, "The result");
        (Problem, Result, Permutation, Cost) = (problem, result, result.Permutation, result.Cost);
    }

    /// <summary>The summary of any layout, such as one made by hand. It may break the rules.</summary>
    /// <exception cref="InvalidInputException">It is not a permutation for this problem.</exception>
    public LayoutSummary(Problem problem, IReadOnlyList<int> permutation)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Problem = problem;
        Cost = problem.Cost(permutation);
        Permutation = [.. permutation];
    }

    /// <summary>The problem that the layout is for.</summary>
    public Problem Problem { get; }

    /// <summary>The solve that found the layout, if one did.</summary>
    public Result? Result { get; }

    /// <summary>The location of each facility, counted from 0.</summary>
    public IReadOnlyList<int> Permutation { get; }

    /// <summary>The cost of <see cref="Permutation"/>.</summary>
    public decimal Cost { get; }

    /// <summary>An earlier layout to compare with. It may break the rules.</summary>
    /// <exception cref="InvalidInputException">It is not a permutation for this problem.</exception>
    public IReadOnlyList<int>? Before
    {
        get;
        init
        {
            CostBefore = value is null ? null : Problem.Cost(value);
            field = value?.ToArray();
        }
    }

    /// <summary>The cost of <see cref="Before"/>.</summary>
    public decimal? CostBefore { get; private init; }

    /// <summary>By how much the layout beats <see cref="Before"/>, also when maximising.</summary>
    public decimal? Saving => Problem.Maximize ? Cost - CostBefore : CostBefore - Cost;

    /// <summary>The caller's own lines among the <see cref="Figures"/>.</summary>
    public IReadOnlyList<(string Label, string Value)> ExtraFigures { get; init; } = [];

    /// <summary>A layout that lacks newcomers has no cost, and only the problem's limit can hold it.</summary>
    private IReadOnlyList<int>? Earlier =>
        field ??= Before ?? (Problem.MoveLimit?.From is { } today && today.Contains(MoveLimit.Newcomer) ? today : null);

    /// <summary>
    /// The cost and its yardsticks, as labelled lines. Their wording may change between releases. They are exact unless
    /// they are <paramref name="rounded"/> for reading.
    /// </summary>
    public IReadOnlyList<(string Label, string Value)> Figures(bool rounded = false)
    {
        Func<decimal, string> show = rounded ? value => Decimals.Rounded((double)value) : Decimals.Format;
        string mean = rounded ? Decimals.Rounded(Problem.MeanCost()) : RandomMean();
        return
        [
            CostFigure(show),
            .. Comparison(show),
            .. Moves(),
            .. new PlannersFigures(Problem, Permutation).Lines(),
            .. ExtraFigures,
            .. BoundFigures(show),
            ("Random mean", mean),
        ];
    }

    /// <summary>How the search went, as labelled lines. There are none without a <see cref="Result"/>.</summary>
    public IReadOnlyList<(string Label, string Value)> SearchFacts()
    {
        if (Result is not { } run)
        {
            return [];
        }

        string effort = Invariant($"after {run.Elapsed.TotalSeconds:0.00} s and {run.Iterations:N0} swaps");
        string best = Invariant($"best found at {run.TimeToBest.TotalSeconds:0.00} s");
        string search = $"{Words.Of(run.Algorithm)}, kernel {Words.Of(run.Kernel)}";
        string threads = run.Threads == 1 ? "1 thread" : Invariant($"{run.Threads} threads");
        return
        [
            ("Stopped", $"{Words.Of(run.StopReason)}, {effort}; {best}"),
            ("Search", Invariant($"{search}, {threads}, seed {run.Seed}")),
        ];
    }

    /// <summary>
    /// The titles, and then each facility with its location. With an earlier layout, a third column says where each
    /// mover was, and after several runs a last one has their agreement.
    /// A problem without names has the numbers from 1.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows()
    {
        IReadOnlyList<string> facilities = Wording.NamesOrNumbers(Problem.FacilityNames, Problem.FacilityCount);
        IReadOnlyList<string> locations = Wording.NamesOrNumbers(Problem.LocationNames, Problem.LocationCount);
        List<string[]> rows = [["facility", "location", "moves from"]];
        for (int i = 0; i < Permutation.Count; i++)
        {
            rows.Add([facilities[i], locations[Permutation[i]], MovesFrom(i) is { } from ? locations[from] : ""]);
        }

        rows = Earlier is null ? rows.ConvertAll(row => row[..^1]) : rows;
        return Result?.Agreement is { } shares
            ? [.. rows.Select(
                (row, k) => (string[])[.. row, k == 0 ? "agreement" : Invariant($"{shares[k - 1]:0.00}")])]
            : rows;
    }

    /// <summary>Where a facility stood earlier, or null if it stays or is new.</summary>
    public int? MovesFrom(int facility) =>
        Earlier?[facility] is { } from and not MoveLimit.Newcomer && from != Permutation[facility] ? from : null;

    private (string, string) CostFigure(Func<decimal, string> show)
    {
        string proof = Result?.StopReason == StopReason.Optimal ? ", proven optimal" : "";
        return (Problem.Maximize ? "Total" : "Cost", show(Cost) + proof);
    }

    private (string, string)[] Comparison(Func<decimal, string> show)
    {
        if ((CostBefore, Saving) is not (decimal before, decimal saving))
        {
            return [];
        }

        string share = before == 0 ? "" : Invariant($" ({100 * (double)saving / Math.Abs((double)before):0.0}%)");
        return [("Before", show(before)), (Problem.Maximize ? "Gain" : "Saving", show(saving) + share)];
    }

    private (string, string)[] Moves()
    {
        if (Earlier is null)
        {
            return [];
        }

        int newcomers = Earlier.Count(place => place == MoveLimit.Newcomer);
        int movers = Enumerable.Range(0, Permutation.Count).Count(facility => MovesFrom(facility) is not null);
        string others = newcomers == 0 ? "" : $", and {Wording.Count(newcomers, "newcomer")}";
        return [("Moves", Invariant($"{movers} of {Permutation.Count - newcomers}{others}"))];
    }

    private (string, string)[] BoundFigures(Func<decimal, string> show)
    {
        const double WidestGapWorthSaying = 100, WholeFrom = 10;
        if (Result is not { Bound: { } bound, StopReason: not StopReason.Optimal })
        {
            return [];
        }

        (string, string) figure = (Problem.Maximize ? "Upper bound" : "Lower bound", show(bound));
        if (Result.BoundGapPercent is not (<= WidestGapWorthSaying and double gap))
        {
            return [figure];
        }

        // Rounded up, so that "at most" stays true.
        double shown = Math.Round(gap, gap < WholeFrom ? 1 : 0, MidpointRounding.ToPositiveInfinity);
        return
        [
            figure,
            ("Gap", Invariant($"at most {shown}% {(Problem.Maximize ? "below" : "above")} the best possible")),
        ];
    }

    private string RandomMean()
    {
        double mean = Problem.MeanCost();
        return Math.Abs(mean) switch
        {
            < 1 => Invariant($"{mean:0.######}"),
            < 1000 => Invariant($"{mean:0.##}"),
            _ => Invariant($"{mean:0}"),
        };
    }
}
