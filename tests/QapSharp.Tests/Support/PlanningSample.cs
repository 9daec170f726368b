namespace QapSharp.Tests.Support;

/// <summary>
/// A random mix of old and new features, which may be impossible, with an oracle that shares no code with the product.
/// </summary>
internal sealed record PlanningSample(Sample Basis, ProblemOptions Options)
{
    public static PlanningSample Mix(int seed)
    {
        var random = new Random(seed);
        Sample old = Sample.Mix(seed, fewest: 3, most: 6);
        bool shares = random.Next(2) == 0;
        (int m, int n) = (old.Facilities, shares ? random.Next(1, Math.Min(4, old.Locations) + 1) : old.Locations);
        Sample basis = old with
        {
            Distances = Sample.Table(n, n, (k, l) => old.Distances[k, l]),
            Costs = old.Costs is null ? null : Sample.Table(m, n, (i, k) => old.Costs[i, k]),
            Allowed =
                old.Allowed is null ? null : Sample.Table(m, n, (i, k) => old.Allowed[i, k] || (shares && k == i % n)),
        };
        bool hasSizes = random.Next(3) > 0;
        int[] today = shares
            ? [.. Enumerable.Range(0, m).Select(_ => random.Next(n))]
            : new RandomSource(seed).Permutation(n)[..m];
        var options = new ProblemOptions
        {
            Shares = shares,
            Sizes = hasSizes ? [.. Enumerable.Range(0, m).Select(_ => random.Next(1, 9) / 2m)] : null,
            Capacities = hasSizes || random.Next(2) == 0
                ? [.. Enumerable.Range(0, n).Select(_ => (decimal)random.Next(2, shares ? 4 + (5 * m / n) : 9))]
                : null,
            Zones = [.. Enumerable.Range(0, n).Select(_ => new[] { "north", "south", "south", null }[random.Next(4)])],
            PairRules = [.. Enumerable.Range(0, m < 2 ? 0 : random.Next(4)).Select(_ => Rule())],
            MoveLimit = random.Next(3) == 0 ? new MoveLimit(today, random.Next(m + 1)) : null,
        };
        return new(basis, options with
        {
            Minimums = shares && random.Next(3) == 0 ? [.. Enumerable.Range(0, n).Select(Minimum)] : null,
            MoveLimit = options.MoveLimit is { } limit && random.Next(3) == 0
                ? new MoveLimit([.. today.Select(place => random.Next(3) == 0 ? -1 : place)], limit.Most)
                : options.MoveLimit,
        });

        decimal Minimum(int location) => Math.Min(random.Next(7), options.Capacities?[location] ?? 6);

        PairRule Rule()
        {
            int first = random.Next(m), other = (first + 1 + random.Next(m - 1)) % m;
            return new PairRule(
                first, (PairRuleKind)random.Next(4), other, basis.Distances[random.Next(n), random.Next(n)]);
        }
    }

    /// <summary>The same features on other values. Each rule's distance becomes one of those.</summary>
    public PlanningSample With(Sample values, Random random) => new(values, Options with
    {
        PairRules =
        [
            .. from rule in Options.PairRules
               let distance = values.Distances[random.Next(values.Locations), random.Next(values.Locations)]
               select new PairRule(rule.Facility, rule.Kind, rule.Other, distance),
        ],
    });

    public Problem ToProblem() =>
        new(ProblemMatrix.FromArray(Basis.Flows), ProblemMatrix.FromArray(Basis.Distances), Options with
        {
            PlacementCosts = Basis.Costs is null ? null : ProblemMatrix.FromArray(Basis.Costs),
            Rules = Basis.Allowed is null ? [] :
        [
            .. Enumerable.Range(0, Basis.Facilities).Select(i =>
                new PlacementRule(
                    i, RuleKind.Forbid, Enumerable.Range(0, Basis.Locations).Where(k => !Basis.Allowed[i, k]))),
        ],
            Maximize = Basis.Maximize,
        });

    /// <summary>Every layout, legal or not.</summary>
    public IEnumerable<int[]> Layouts() => !Options.Shares
        ? Basis.Layouts()
        : Enumerable.Range(0, Basis.Facilities).Aggregate(
            (IEnumerable<int[]>)[[]],
            (heads, _) =>
                heads.SelectMany(head => Enumerable.Range(0, Basis.Locations).Select(k => (int[])[.. head, k])));

    /// <summary>Null if there is no legal layout.</summary>
    public decimal? Optimum()
    {
        decimal?[] costs = [.. Layouts().Where(IsLegal).Select(layout => (decimal?)Basis.Cost(layout))];
        return Basis.Maximize ? costs.Max() : costs.Min();
    }

    public bool IsLegal(IReadOnlyList<int> places) =>
        places.Index().All(entry => Basis.Allowed?[entry.Index, entry.Item] != false)
        && places.Index().GroupBy(entry => entry.Item)
            .All(at => Suits(at.Key, at.Sum(entry => Options.Sizes?[entry.Index] ?? 1)))
        && Options.PairRules.All(rule => Holds(rule, places[rule.Facility], places[rule.Other]))
        && (Options.MoveLimit is not { } limit
            || places.Zip(limit.From).Count(pair => pair.Second >= 0 && pair.First != pair.Second) <= limit.Most);

    private bool Suits(int location, decimal load) =>
        load >= (Options.Minimums?[location] ?? 0) && load <= (Options.Capacities?[location] ?? decimal.MaxValue);

    private bool Holds(PairRule rule, int here, int there)
    {
        bool areTogether =
            Options.Shares ? here == there : Options.Zones[here] is { } zone && zone == Options.Zones[there];
        return rule.Kind switch
        {
            PairRuleKind.Together => areTogether,
            PairRuleKind.Apart => !areTogether,
            PairRuleKind.Within => Basis.Distances[here, there] <= rule.Distance,
            _ => Basis.Distances[here, there] > rule.Distance,
        };
    }
}
