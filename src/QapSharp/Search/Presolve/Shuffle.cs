using QapSharp.Common;
using QapSharp.Model;
using QapSharp.Search.FirstLayouts;

namespace QapSharp.Search.Presolve;

/// <summary>
/// A problem with its facilities in a random order. Searches break ties by index, so two graphs that come in the same
/// order would otherwise seem to be matched better than their edges allow.
/// </summary>
internal sealed class Shuffle
{
    private const long StreamOfTheOrder = -2;

    // The caller's number for each of the search's, and the reverse.
    private readonly int[] original, renumbered;

    private Shuffle(Problem problem, long seed)
    {
        original = new RandomSource(SplitMix.Derive(seed, StreamOfTheOrder)).Permutation(problem.FacilityCount);
        renumbered = Permutations.Inverse(original);
        Problem = Renumbered(problem);
    }

    public Problem Problem { get; }

    /// <summary>
    /// Null where the order cannot tell: in the published searches, which begin at random, and where the locations
    /// are no second graph. An observer is shown the caller's own numbers.
    /// </summary>
    public static Shuffle? Of(Problem problem, SolveOptions options)
    {
        if (!FirstLayout.IsUsedBy(options.Algorithm) || options.Observer is not null
            || problem.Shares || problem.Distances.Cells is DistanceFormula)
        {
            return null;
        }

        (MatrixProfile flows, MatrixProfile distances) = (problem.Flows.Cells.Profile, problem.Distances.Cells.Profile);
        bool isAMatching = problem.Maximize || flows.Least < 0 || distances.Least < 0;
        bool mayLieOnACopy = !problem.IsConstrained
            && problem.FacilityCount == problem.LocationCount
            && Math.Min(flows.NonZeros, distances.NonZeros) < Problem.SparseBelow * Math.Pow(problem.LocationCount, 2);
        return isAMatching || mayLieOnACopy ? new Shuffle(problem, options.Seed!.Value) : null;
    }

    public int[] ToCallers(IReadOnlyList<int> places) => Array.ConvertAll(renumbered, facility => places[facility]);

    public SolveOptions Adapt(SolveOptions options) => options with
    {
        Start = FromCallers(options.Start),
        Immigrants = options.Immigrants is { } next ? () => FromCallers(next()) : null,
        Progress = options.Progress is { } listener
            ? new Relay(best => listener.Report(best.With(ToCallers(best.Permutation), best.Iterations, best.Elapsed)))
            : null,
    };

    /// <summary>One of the wrong length is passed on, to be refused.</summary>
    private IReadOnlyList<int>? FromCallers(IReadOnlyList<int>? places) =>
        places?.Count == original.Length ? InTheNewOrder(places) : places;

    private T[] InTheNewOrder<T>(IReadOnlyList<T> values) => Array.ConvertAll(original, facility => values[facility]);

    private Problem Renumbered(Problem problem) => problem.Renumbered(
        Renumbered(problem.Flows, rows: true, columns: true),
        options => options with
        {
            FurtherTerms = [.. problem.FurtherTerms.Select(Renumbered)],
            PlacementCosts = problem.PlacementCosts is { } costs ? Renumbered(costs, rows: true, columns: false) : null,
            Rules = [.. problem.Rules.Select(
                rule => new PlacementRule(renumbered[rule.Facility], rule.Kind, rule.Places, rule.PlaceName))],
            PairRules =
            [
                .. from rule in problem.PairRules
                   select new PairRule(renumbered[rule.Facility], rule.Kind, renumbered[rule.Other], rule.Distance),
            ],
            Sizes = problem.Sizes is { } sizes ? InTheNewOrder(sizes) : null,
            MoveLimit = problem.MoveLimit is { } limit ? new MoveLimit(InTheNewOrder(limit.From), limit.Most) : null,
        },
        original);

    private CostTerm Renumbered(CostTerm term) => new(
        Renumbered(term.Flows, rows: true, columns: !term.IsCrossed),
        term.IsCrossed ? Renumbered(term.Distances, rows: false, columns: true) : term.Distances)
    {
        IsCrossed = term.IsCrossed,
    };

    private ProblemMatrix Renumbered(ProblemMatrix given, bool rows, bool columns)
    {
        int[] fromRow = rows ? original : Permutations.Identity(given.Rows);
        int[] fromColumn = columns ? original : Permutations.Identity(given.Columns);
        return new(DerivedMatrix.Reordered(given.Cells, fromRow, fromColumn));
    }
}
