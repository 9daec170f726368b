namespace QapSharp;

/// <summary>What each number of moves from today's layout can gain.</summary>
public static class MoveCurve
{
    private const int Points = 8;

    /// <summary>
    /// The best cost found with up to some numbers of moves, in rising order, and ending with the answer itself. Each
    /// is a search of its own under the options, and one that finds no legal layout is left out. Past
    /// <see cref="Problem.MaxPlanningSize"/>, there is only the answer.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A layout is not one of this problem, or an option is out of range.
    /// </exception>
    public static IReadOnlyList<(int Moves, decimal Cost)> Find(
        Problem problem,
        IReadOnlyList<int> today,
        IReadOnlyList<int> answer,
        SolveOptions options,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(options);
        (decimal final, _) = (problem.Cost(answer), problem.Cost(today));
        options = options with { Runs = 1 };
        options.Stop.Check();
        int most = new MoveLimit(today, 0).MoversIn([.. answer]);
        bool isInReach = Math.Max(problem.FacilityCount, problem.LocationCount) <= Problem.MaxPlanningSize;
        List<(int Moves, decimal Cost)> curve = [];
        Result? last = null;
        foreach (int moves in Limits(isInReach ? most : 0).TakeWhile(_ => !cancellationToken.IsCancellationRequested))
        {
            last = TrySolve(
                problem.With(new MoveLimit(today, moves)),
                options with { Start = last?.Permutation },
                cancellationToken)
                ?? last;
            curve.AddRange(last is null ? [] : [(moves, last.Cost)]);
        }

        return [.. curve, (most, final)];
    }

    /// <summary>They lie closer at the low end, where each move gains most.</summary>
    private static IEnumerable<int> Limits(int most) => most <= Points
        ? Enumerable.Range(0, most)
        : Enumerable.Range(0, Points)
            .Select(k => (int)Math.Ceiling(most * Math.Pow((double)k / Points, 1.6)))
            .Distinct()
            .Where(moves => moves < most);

    private static Result? TrySolve(Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        try
        {
            return Solver.Solve(problem, options with { Algorithm = Algorithm.Auto, Observer = null }, cancellation);
        }
        catch (Exception error) when (error is NoLegalLayoutException or InvalidInputException)
        {
            // Today's layout breaks more rules than so few moves can mend.
            return null;
        }
    }
}
