namespace QapSharp.Benchmarks;

/// <summary>Reruns our side of the tables in docs/planning.md, on one thread.</summary>
internal static class PlanningTable
{
    private const int Problems = 10, Desks = 360, MostMoves = 20, DriftingSwaps = 60;

    public static void Print()
    {
        Row("wedding, as a share of the optimum", Problems, seed =>
        {
            (Problem problem, int[] hidden) = Planted.Wedding(seed);
            Result result =
                Solve(problem, Stop.After(TimeSpan.FromSeconds(2)) with { Target = problem.Cost(hidden) }, seed);
            return $"{result.Cost / problem.Cost(hidden):0.000} at {result.TimeToBest.TotalSeconds:0.00} s";
        });
        foreach (double fullness in new[] { 0.97, 1 })
        {
            FirstLegal($"floors {fullness:0%} full", seed => Planted.Floors(seed, fullness).Problem);
        }

        FirstLegal("2,000 guests with 10,000 rules", seed => Planted.Banquet(2000, feuds: 10_000, seed));
        FirstLegal("1,500 facilities with 150 rules", seed => Planted.MeshWithRules(50, 30, rules: 150, seed));
        Problem office = Planted.Office(Desks, seed: 1);
        Moves("a random layout", office, new RandomSource(1).Permutation(Desks)[..office.FacilityCount]);
        Moves("a good layout that has drifted", office, Drifted(office));
    }

    private static void FirstLegal(string name, Func<int, Problem> make) =>
        Row($"{name}, cost and first legal layout", Problems, seed =>
        {
            Result result = Solve(make(seed), Stop.After(TimeSpan.FromSeconds(2)), seed);
            return $"{result.Cost} at {result.History[0].Elapsed.TotalSeconds:0.000} s";
        });

    private static void Moves(string name, Problem office, int[] today) =>
        Row($"{MostMoves} moves from {name} of {office.Cost(today)}", 5, seed =>
        $"{Solve(office.With(new MoveLimit(today, MostMoves)), Stop.After(TimeSpan.FromSeconds(5)), seed).Cost}");

    private static int[] Drifted(Problem office)
    {
        int[] layout = [.. Solve(office, Stop.AfterIterations(200_000), seed: 1).Permutation];
        var random = new RandomSource(1);
        for (int swap = 0; swap < DriftingSwaps; swap++)
        {
            (int first, int second) = (random.Next(layout.Length), random.Next(layout.Length));
            (layout[first], layout[second]) = (layout[second], layout[first]);
        }

        return layout;
    }

    private static Result Solve(Problem problem, Stop stop, int seed) =>
        Solver.Solve(problem, new() { Stop = stop, Seed = seed, Threads = 1 });

    private static void Row(string name, int runs, Func<int, string> run)
    {
        Console.WriteLine($"{name}: {string.Join("; ", Enumerable.Range(1, runs).Select(OrNone))}");

        string OrNone(int seed)
        {
            try
            {
                return run(seed);
            }
            catch (NoLegalLayoutException)
            {
                return "none";
            }
        }
    }
}
