namespace QapSharp.Benchmarks;

/// <summary>
/// Planners' problems that are made around a hidden layout, so that an optimum or a legal layout is known.
/// </summary>
internal static class Planted
{
    /// <summary>
    /// 200 guests at 25 tables of 8, with 20 couples and 20 feuds. Each likes the seven at their hidden table by 5 to
    /// 9, and three in ten of the others by 1 to 5. Everyone then sits with their favourites, so that layout is
    /// optimal.
    /// </summary>
    public static (Problem Problem, int[] Hidden) Wedding(int seed)
    {
        const int Guests = 200, Tables = 25, RulesOfEachKind = 20;
        var random = new RandomSource(seed);
        int[] hidden = Array.ConvertAll(random.Permutation(Guests), seat => seat % Tables);
        var likes = ProblemMatrix.FromFunction(Guests, Guests, (i, j) =>
            i >= j ? 0
                : hidden[i] == hidden[j] ? 5 + random.Next(5)
                : random.NextDouble() < 0.3 ? 1 + random.Next(5)
                : 0);
        var options = new ProblemOptions
        {
            Shares = true,
            Maximize = true,
            Capacities = [.. Enumerable.Repeat<decimal>(Guests / Tables, Tables)],
            PairRules =
            [
                .. Rules(PairRuleKind.Together, RulesOfEachKind, hidden, random),
                .. Rules(PairRuleKind.Apart, RulesOfEachKind, hidden, random),
            ],
        };
        return (
            new Problem(likes, ProblemMatrix.FromFunction(Tables, Tables, (k, l) => k == l ? 1 : 0), options), hidden);
    }

    /// <summary>
    /// 60 teams of 5 to 60 people on 8 floors, with 10 pairs that must be apart. The hidden layout fills each floor to
    /// the given share, and takes no notice of the flows.
    /// </summary>
    public static (Problem Problem, int[] Hidden) Floors(int seed, double fullness)
    {
        const int Teams = 60, Floors = 8, Feuds = 10;
        var random = new RandomSource(seed);
        int[] hidden = Array.ConvertAll(random.Permutation(Teams), team => team % Floors);
        decimal[] sizes = Array.ConvertAll(hidden, _ => 5m + random.Next(56));
        var flows = ProblemMatrix.FromFunction(
            Teams, Teams, (i, j) => i < j && random.NextDouble() < 0.2 ? 1 + random.Next(30) : 0);
        var options = new ProblemOptions
        {
            Shares = true,
            Sizes = sizes,
            Capacities =
            [
                .. Enumerable.Range(0, Floors)
                    .Select(floor => Math.Floor(sizes.Where((_, i) => hidden[i] == floor).Sum() / (decimal)fullness)),
            ],
            PairRules = Rules(PairRuleKind.Apart, Feuds, hidden, random),
        };
        return (new Problem(flows, ProblemMatrix.Grid(Floors), options), hidden);
    }

    /// <summary>
    /// Nine people for ten desks, in teams of about nine and departments of four teams, on floors of 120 desks.
    /// </summary>
    public static Problem Office(int desks, int seed)
    {
        var random = new RandomSource(seed);
        int people = desks * 9 / 10;
        int[] team = [.. Enumerable.Range(0, people).Select(_ => random.Next(people / 9))];
        var flows = ProblemMatrix.FromFunction(people, people, (i, j) =>
            i >= j ? 0
            : team[i] == team[j] ? 5 + random.Next(25)
            : random.NextDouble() < (team[i] / 4 == team[j] / 4 ? 0.3 : 0.01) ? 1 + random.Next(6) : 0);
        return new Problem(flows, ProblemMatrix.FromFunction(desks, desks, (k, l) => Walk(PlaceOf(k), PlaceOf(l))));

        static (int Floor, int X, int Y) PlaceOf(int desk) => (desk / 120, 2 * (desk % 20), 3 * (desk % 120 / 20));

        // The lift is in the corner.
        static int Walk((int Floor, int X, int Y) from, (int Floor, int X, int Y) to) => from.Floor == to.Floor
            ? Math.Abs(from.X - to.X) + Math.Abs(from.Y - to.Y)
            : from.X + from.Y + to.X + to.Y + (30 * Math.Abs(from.Floor - to.Floor));
    }

    /// <summary>
    /// Full tables of 8. Each guest likes about four at their hidden table, and as many others a little.
    /// </summary>
    public static Problem Banquet(int guests, int feuds, int seed)
    {
        const int Seats = 8, LikesOfEachKind = 2;
        var random = new RandomSource(seed);
        int tables = guests / Seats;
        int[] seated = random.Permutation(guests), hidden = new int[guests];
        List<(int, int, int)> likes = [];
        for (int seat = 0; seat < guests; seat++)
        {
            hidden[seated[seat]] = seat / Seats;
            for (int k = 0; k < LikesOfEachKind; k++)
            {
                likes.Add((seated[seat], seated[(seat / Seats * Seats) + random.Next(Seats)], 3 + random.Next(7)));
                likes.Add((seated[seat], random.Next(guests), 1 + random.Next(3)));
            }
        }

        var options = new ProblemOptions
        {
            Shares = true,
            Capacities = [.. Enumerable.Repeat<decimal>(Seats, tables)],
            PairRules = Rules(PairRuleKind.Apart, feuds, hidden, random),
        };
        var otherTable = ProblemMatrix.FromFunction(tables, tables, (k, l) => k == l ? 0 : 1);
        return new Problem(ProblemMatrix.FromEntries(guests, guests, likes), otherTable, options);
    }

    /// <summary>A mesh on a grid, with rules on distances that its hidden layout only just keeps.</summary>
    public static Problem MeshWithRules(int width, int height, int rules, int seed)
    {
        var random = new RandomSource(seed);
        (ProblemMatrix flows, int[] hidden) = Mesh(width, height, random);
        var grid = ProblemMatrix.Grid(width, height);
        return new Problem(flows, grid, new() { PairRules = [.. Enumerable.Range(0, rules).Select(Rule)] });

        PairRule Rule(int number)
        {
            int first =
                random.Next(hidden.Length), other = (first + 1 + random.Next(hidden.Length - 1)) % hidden.Length;
            decimal distance = grid[hidden[first], hidden[other]];
            return number % 2 == 0
                ? new PairRule(first, PairRuleKind.Within, other, distance)
                : new PairRule(first, PairRuleKind.Beyond, other, distance - 1);
        }
    }

    /// <summary>
    /// Each facility has flows to three that its hidden cell of a grid has within two rows and columns.
    /// </summary>
    public static (ProblemMatrix Flows, int[] Hidden) Mesh(int width, int height, RandomSource random)
    {
        const int Partners = 3, Reach = 2;
        int n = width * height;
        int[] holder = random.Permutation(n), hidden = new int[n];
        List<(int, int, int)> flows = [];
        for (int cell = 0; cell < n; cell++)
        {
            hidden[holder[cell]] = cell;
            for (int k = 0; k < Partners; k++)
            {
                int near = Beside(cell % width, width) + (width * Beside(cell / width, height));
                flows.Add((holder[cell], holder[near], 1 + random.Next(9)));
            }
        }

        return (ProblemMatrix.FromEntries(n, n, flows), hidden);

        int Beside(int at, int length) => Math.Clamp(at - Reach + random.Next((2 * Reach) + 1), 0, length - 1);
    }

    private static List<PairRule> Rules(PairRuleKind kind, int count, int[] hidden, RandomSource random)
    {
        List<PairRule> rules = [];
        while (rules.Count < count)
        {
            (int first, int second) = (random.Next(hidden.Length), random.Next(hidden.Length));
            if (first != second && hidden[first] == hidden[second] == (kind == PairRuleKind.Together))
            {
                rules.Add(new PairRule(first, kind, second));
            }
        }

        return rules;
    }
}
