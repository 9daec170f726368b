using System.Collections.Concurrent;

namespace QapSharp.Tests.Support;

/// <summary>A random problem in plain arrays, with an oracle that shares no code with the product.</summary>
internal sealed record Sample(decimal[,] Flows, decimal[,] Distances)
{
    public static readonly string[] Kinds =
        ["symmetric", "first asymmetric", "second asymmetric", "asymmetric", "diagonal", "negative", "sparse", "edge of 32 bits", "wide", "huge", "grey", "grey second", "decimal"];

    private static readonly ConcurrentDictionary<(int, int), int[][]> LayoutsBySize = [];

    public decimal[,] Costs { get; init; }

    public bool[,] Allowed { get; init; }

    public bool Maximize { get; init; }

    public int Facilities => Flows.GetLength(0);

    public int Locations => Distances.GetLength(0);

    public static Sample Of(string kind, int n, int seed = 1)
    {
        var random = new Random(seed);
        int edge = (int)Math.Sqrt((1 << 27) / (double)n);
        return kind switch
        {
            "symmetric" => new(Fill(true, 0, 50), Fill(true, 0, 50)),
            "first asymmetric" => new(Fill(false, 0, 50), Fill(true, 0, 50)),
            "second asymmetric" => new(Fill(true, 0, 50), Fill(false, 0, 50)),
            "asymmetric" => new(Fill(false, 0, 50), Fill(false, 0, 50)),
            "diagonal" => new(Fill(seed % 2 == 0, 0, 50, diagonal: true), Fill(seed % 2 == 0, 0, 50, diagonal: true)),
            "negative" => new(Fill(false, -50, 50, diagonal: true), Fill(false, -50, 50, diagonal: true)),
            "sparse" => new(Fill(false, 0, 9), Fill(seed % 2 == 0, 0, 9, density: 0.1)),
            "edge of 32 bits" => new(Map(Fill(false, 0, 1), x => ((2 * x) - 1) * edge), Map(Fill(true, 0, 1), x => ((2 * x) - 1) * (edge - 3))),
            "wide" => new(Fill(false, -2_000_000_000, 2_000_000_000, diagonal: true), Fill(false, -9000, 9000, diagonal: true)),
            "huge" => new(Fill(false, -2_000_000_000, 2_000_000_000, diagonal: true), Fill(false, -2_000_000_000, 2_000_000_000, diagonal: true)),
            "grey" => new(Block(), Fill(false, 0, 900, diagonal: true)),
            "grey second" => new(Fill(true, 0, 900), Block()),
            "decimal" => new(Map(Fill(false, -500, 5000), x => x / 100), Map(Fill(true, 0, 5000), x => x / 1000)),
            _ => throw new ArgumentException(kind),
        };

        decimal[,] Fill(bool symmetric, long least, long most, bool diagonal = false, double density = 1)
        {
            decimal[,] drawn = Table(n, n, (i, j) => (i == j && !diagonal) || random.NextDouble() >= density ? 0m : random.NextInt64(least, most + 1));
            return symmetric ? Table(n, n, (i, j) => drawn[Math.Min(i, j), Math.Max(i, j)]) : drawn;
        }

        decimal[,] Block()
        {
            int[] members = [.. Enumerable.Range(0, n).OrderBy(_ => random.Next()).Take(Math.Max(2, n / 3))];
            return Table(n, n, (i, j) => members.Contains(i) && members.Contains(j) ? 1m : 0);
        }

        decimal[,] Map(decimal[,] matrix, Func<decimal, decimal> change) => Table(n, n, (i, j) => change(matrix[i, j]));
    }

    /// <summary>Any kind of values, with or without spare locations, placement costs, rules and maximising.</summary>
    public static Sample Mix(int seed, int fewest = 3, int most = 7)
    {
        var random = new Random(seed);
        int locations = random.Next(fewest, most + 1);
        int facilities = locations - (random.Next(2) * random.Next(3));
        Sample full = Of(Kinds[seed % Kinds.Length], locations, seed);
        int[] legal = new RandomSource(seed).Permutation(locations);
        double freedom = 0.2 + random.NextDouble();
        int pinned = seed % 4;
        return new Sample(Table(facilities, facilities, (i, j) => full.Flows[i, j]), full.Distances)
        {
            Costs = random.Next(2) == 0 ? null : Table(facilities, locations, (_, _) => random.Next(-9000, 9000) / 8m),
            Allowed = random.Next(2) == 0 ? null : Table(facilities, locations, Allows),
            Maximize = random.Next(3) == 0,
        };

        bool Allows(int facility, int place) =>
            place == legal[facility] || (facility != pinned && random.NextDouble() < freedom);
    }

    public static T[,] Table<T>(int rows, int columns, Func<int, int, T> cell)
    {
        var table = new T[rows, columns];
        for (int i = 0; i < rows * columns; i++)
        {
            table[i / columns, i % columns] = cell(i / columns, i % columns);
        }

        return table;
    }

    public static decimal[,] Table(ProblemMatrix matrix) => Table(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j]);

    public Problem ToProblem() => ToProblem(ProblemMatrix.FromArray);

    public Problem ToProblem(Func<decimal[,], ProblemMatrix> store) => new(store(Flows), store(Distances), new()
    {
        PlacementCosts = Costs is null ? null : store(Costs),
        Rules = Allowed is null ? [] : [.. Enumerable.Range(0, Facilities).Select(RuleOf)],
        Maximize = Maximize,
    });

    public decimal Cost(IReadOnlyList<int> places)
    {
        decimal cost = 0;
        for (int i = 0; i < Facilities; i++)
        {
            cost += Costs?[i, places[i]] ?? 0;
            for (int j = 0; j < Facilities; j++)
            {
                cost += Flows[i, j] * Distances[places[i], places[j]];
            }
        }

        return cost;
    }

    public bool IsLegal(IReadOnlyList<int> places) => places.Distinct().Count() == Facilities && KeepsRules(places);

    /// <summary>Every layout, legal or not.</summary>
    public int[][] Layouts() => LayoutsBySize.GetOrAdd((Facilities, Locations), _ => [.. Extend([])]);

    /// <summary>The cost of every legal layout.</summary>
    public List<decimal> AllCosts()
    {
        List<decimal> costs = [];
        var places = new int[Facilities];
        Place(facility: 0, cost: 0);
        return costs;

        // Layouts that begin alike share the cost of that beginning.
        void Place(int facility, decimal cost)
        {
            if (facility == places.Length)
            {
                costs.Add(cost);
                return;
            }

            for (int place = 0; place < Locations; place++)
            {
                if (Allowed?[facility, place] != false && Array.IndexOf(places, place, 0, facility) < 0)
                {
                    places[facility] = place;
                    Place(facility + 1, cost + AddedBy(facility, places));
                }
            }
        }
    }

    public decimal Optimum() => Maximize ? AllCosts().Max() : AllCosts().Min();

    /// <summary>What a facility costs by itself, and with those before it.</summary>
    private decimal AddedBy(int i, int[] places)
    {
        decimal cost = (Costs?[i, places[i]] ?? 0) + (Flows[i, i] * Distances[places[i], places[i]]);
        for (int j = 0; j < i; j++)
        {
            cost += (Flows[i, j] * Distances[places[i], places[j]]) + (Flows[j, i] * Distances[places[j], places[i]]);
        }

        return cost;
    }

    private bool KeepsRules(IReadOnlyList<int> places) =>
        Allowed is null || Enumerable.Range(0, Facilities).All(i => Allowed[i, places[i]]);

    /// <summary>Allows and forbids take turns, since the product holds them differently.</summary>
    private PlacementRule RuleOf(int facility)
    {
        bool listsAllowed = facility % 2 == 0;
        IEnumerable<int> listed =
            Enumerable.Range(0, Locations).Where(place => Allowed[facility, place] == listsAllowed);
        return new PlacementRule(facility, listsAllowed ? RuleKind.Allow : RuleKind.Forbid, listed);
    }

    private IEnumerable<int[]> Extend(int[] head) => head.Length == Facilities
        ? [head]
        : Enumerable.Range(0, Locations).Except(head).SelectMany(place => Extend([.. head, place]));
}
