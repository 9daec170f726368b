using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Tests.Search;

public class SumTests
{
    [Fact]
    public void SmallSumsEqualEnumeration()
    {
        foreach (int seed in Enumerable.Range(0, 150))
        {
            var random = new Random(seed);
            int n = random.Next(1, 8);
            Problem problem = Mix(random, facilities: random.Next(Math.Max(1, n - 2), n + 1), n);
            IEnumerable<decimal> costs =
                from layout in Layouts(problem.FacilityCount, n)
                where problem.BrokenRules(layout) is []
                select CostOf(problem, layout);

            Result result = Solver.Solve(problem, Options(seed, iterations: 3000));

            Assert.Equal((seed, problem.Maximize ? costs.Max() : costs.Min()), (seed, result.Cost));
        }
    }

    /// <summary>A diagonal beside an empty one, or a matrix beside zeros, adds nothing to any cost.</summary>
    [Fact]
    public void ValuesThatMeetOnlyZerosMayHaveAnyMagnitude()
    {
        const int Size = 5;
        foreach (int seed in Enumerable.Range(0, 400))
        {
            var random = new Random(seed);
            var problem = new Problem(Drawn(), Drawn(), new()
            {
                FurtherTerms = seed % 2 == 0 ? [] : [new(Drawn(), Drawn())],
                PlacementCosts = seed % 3 == 0 ? null : Drawn(),
                Maximize = random.Next(2) == 0,
            });
            decimal[] costs = [.. Layouts(Size, Size).Select(layout => CostOf(problem, layout))];

            Result result = Solver.Solve(problem, Options(seed, iterations: 2000));

            decimal shortfall = problem.Maximize ? costs.Max() - result.Cost : result.Cost - costs.Min();
            Assert.True(shortfall <= 1e-6m * costs.Max(), $"seed {seed}");

            ProblemMatrix Drawn()
            {
                double[] units = random.GetItems([0, 0, 0, 1e-6, 1, 1e4], 2);
                return ProblemMatrix.FromEntries(Size, Size, [
                    .. from i in Enumerable.Range(0, Size)
                       from j in Enumerable.Range(0, Size)
                       select (i, j, units[i == j ? 0 : 1] * random.NextDouble())]);
            }
        }
    }

    [Fact]
    public void FieldsPriceEverySwapOfASum()
    {
        foreach (int seed in Enumerable.Range(0, 60))
        {
            var random = new Random(seed);
            int n = random.Next(4, 40);
            var instance = new Instance(Mix(random, facilities: n - random.Next(3), n), poll: () => { });
            var neighbourhood = Neighbourhood.Create(instance, KernelKind.Auto, poll: () => { });
            Field field = neighbourhood.CreateField();
            field = instance.IsCrossed || seed % 2 == 0 ? field : neighbourhood.CreatePairField(field);
            field.Load(new RandomSource(seed).Permutation(n), poll: () => { });
            foreach (int step in Enumerable.Range(0, 30))
            {
                int u = random.Next(n - 1);
                field.Apply(new Swap(u, random.Next(u + 1, n)));

                decimal cost = CostOf(instance.Problem, instance.ToPlaces(field.Permutation));
                Assert.Equal(
                    (cost, field.Cost), (instance.Scaling.ToCost(field.Cost), instance.Cost(field.Permutation)));
            }
        }
    }

    /// <summary>The improvers for lines, chains, hierarchies and sparse graphs know only one term.</summary>
    [Theory]
    [InlineData("line")]
    [InlineData("hierarchy")]
    [InlineData("grid")]
    [InlineData("graph")]
    public void EveryCostThatALargeRunReportsIsTrue(string host)
    {
        const int Size = 256;
        var random = new Random(1);
        var ring = ProblemMatrix.FromFunction(Size, Size, (i, j) => (i + 1) % Size == j || (j + 1) % Size == i ? 9 : 0);
        ProblemMatrix distances = host switch
        {
            "line" => ProblemMatrix.Grid(Size),
            "hierarchy" => ProblemMatrix.Hierarchy((4, 1), (8, 5), (8, 20)),
            "grid" => ProblemMatrix.Grid(16, 16),
            _ => ring,
        };
        var other = new CostTerm(Matrix(random, Size, Size, density: 0.01), Matrix(random, Size, Size, density: 0.01));
        var problem = new Problem(ring, distances, new() { FurtherTerms = [other], Maximize = host == "graph" });
        decimal reached = Solver.Solve(problem, Options(1, iterations: 30_000)).History[^2].Cost;

        Result result = Solver.Solve(problem, Options(1, iterations: 30_000) with
        {
            Stop = new Stop { Iterations = 30_000, Target = reached },
        });

        Assert.Equal((StopReason.Target, CostOf(problem, result.Permutation)), (result.StopReason, result.Cost));
        Assert.False(problem.IsBetter(reached, result.Cost));
        Assert.Null(result.Bound);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LayersThatAreEachTooNoisyGiveTheMatchTogether(bool areCrossed)
    {
        const int Size = 80, Layers = 5;
        var random = new Random(3);
        int[] truth = new RandomSource(3).Permutation(Size), source = Permutations.Inverse(truth);
        CostTerm[] terms = [.. Enumerable.Range(0, Layers).Select(layer => NoisyPair(areCrossed && layer > 0))];
        var problem =
            new Problem(terms[0].Flows, terms[0].Distances, new() { FurtherTerms = terms[1..], Maximize = true });

        Result result =
            Solver.Solve(problem, new() { Seed = 1, Threads = 1, Stop = new() { Effort = TimeSpan.FromSeconds(0.5) } });

        Assert.Equal(truth, result.Permutation);

        CostTerm NoisyPair(bool isCrossed)
        {
            var first = ProblemMatrix.FromFunction(Size, Size, (_, _) => Edge());
            var second = ProblemMatrix.FromFunction(Size, Size, (a, b) =>
                random.NextDouble() < 0.6 ? first[source[a], isCrossed ? truth[b] : source[b]] : Edge());
            return new CostTerm(first, second) { IsCrossed = isCrossed };
        }

        decimal Edge() => random.NextDouble() < 0.1 ? 1 : 0;
    }

    [Fact]
    public void WhatCannotTakeSeveralTermsSaysSo()
    {
        var line = ProblemMatrix.Grid(3);
        var sum = new Problem(line, line, new() { FurtherTerms = [new(line, line)] });
        Action[] attempts =
        [
            () => sum.With(new MoveLimit([0, 1, 2], 1)),
            () => Solver.Solve(sum, new() { Algorithm = Algorithm.Exact }),
            () => Solver.Solve(sum, new() { Algorithm = Algorithm.Gls }),
            () => Qaplib.WriteProblem(TextWriter.Null, sum),
        ];

        Assert.All(attempts, attempt => Assert.Contains(
            "several terms", Assert.Throws<InvalidInputException>(attempt).Message));
        Assert.Contains("term 2 is 4 × 4", Assert.Throws<InvalidInputException>(
            () => sum.WithFurtherTerms([new(line, ProblemMatrix.Grid(4))])).Message);
    }

    private static SolveOptions Options(int seed, long iterations) =>
        new() { Seed = seed, Threads = 1, Stop = Stop.AfterIterations(iterations) };

    private static Problem Mix(Random random, int facilities, int n)
    {
        CostTerm Straight() => new(Matrix(random, facilities, facilities), Matrix(random, n, n));

        CostTerm Crossed() => new(Matrix(random, facilities, n), Matrix(random, n, facilities)) { IsCrossed = true };

        CostTerm first = Straight();
        return new Problem(first.Flows, first.Distances, new()
        {
            FurtherTerms =
                [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(4) == 0 ? Crossed() : Straight())],
            PlacementCosts = random.Next(3) == 0 ? Matrix(random, facilities, n) : null,
            Rules = random.Next(3) == 0 ? [new PlacementRule(0, RuleKind.Pin, n - 1)] : [],
            Maximize = random.Next(2) == 0,
        });
    }

    private static ProblemMatrix Matrix(Random random, int rows, int columns, double? density = null)
    {
        double share = density ?? random.GetItems([0, 0.03, 0.3, 1, 1], 1)[0];
        decimal unit = density is null ? random.GetItems([1, 1, 0.01m, 5000], 1)[0] : 1;
        (int least, bool isSymmetric) = (random.Next(3) == 0 ? -9 : 0, rows == columns && random.Next(2) == 0);
        var drawn = ProblemMatrix.FromFunction(
            rows, columns, (_, _) => random.NextDouble() < share ? unit * random.Next(least, 10) : 0);
        return isSymmetric
            ? ProblemMatrix.FromFunction(rows, rows, (i, j) => drawn[Math.Min(i, j), Math.Max(i, j)])
            : drawn;
    }

    private static IEnumerable<int[]> Layouts(int facilities, int n) => facilities == 0
        ? [[]]
        : from rest in Layouts(facilities - 1, n)
          from place in Enumerable.Range(0, n).Except(rest)
          select (int[])[.. rest, place];

    private static decimal CostOf(Problem problem, IReadOnlyList<int> p) => Enumerable.Range(0, p.Count).Sum(i =>
        (problem.PlacementCosts?[i, p[i]] ?? 0)
        + problem.FurtherTerms.Append(new(problem.Flows, problem.Distances))
            .Sum(term => Enumerable.Range(0, p.Count).Sum(j =>
            term.IsCrossed
                ? term.Flows[i, p[j]] * term.Distances[p[i], j]
                : term.Flows[i, j] * term.Distances[p[i], p[j]])));
}
