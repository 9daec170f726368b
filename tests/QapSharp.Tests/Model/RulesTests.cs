namespace QapSharp.Tests.Model;

public class RulesTests
{
    [Fact]
    public void RandomRulesAllowWhatTheirWordsSayOrAreRefused()
    {
        int refused = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            PlacementRule[] rules = RandomRules(new Random(seed), facilities: 4, locations: 5);
            var oracle = new Sample(new decimal[4, 4], new decimal[5, 5])
            {
                Allowed = Sample.Table(4, 5, (facility, place) => WordsAllow(rules, facility, place)),
            };

            if (!oracle.Layouts().Any(oracle.IsLegal))
            {
                Assert.StartsWith("The rules ", Refusal.Of(() => Ruled(4, 5, rules)));
                refused++;
                continue;
            }

            Problem problem = Ruled(4, 5, rules);
            Assert.All(
                oracle.Layouts(),
                layout => Assert.Equal(oracle.IsLegal(layout), problem.BrokenRules(layout) is []));
            Assert.All(
                oracle.Layouts(),
                layout => Assert.Equal(oracle.IsLegal(layout), SearchesAllow(problem, layout)));
        }

        Assert.InRange(refused, 20, 200);

        static bool SearchesAllow(Problem problem, int[] layout) =>
            layout.Index().All(entry => problem.Allowed.Allows(entry.Index, entry.Item));
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(3, true)]
    [InlineData(100_000, false)]
    [InlineData(100_000, true)]
    public void ALargeLayoutIsMendedUnderTightSizesPinsAndZones(int kindsOfSize, bool hasRules)
    {
        const int N = 700, Facilities = 690;
        var random = new Random(kindsOfSize);
        int[] planted = new RandomSource(1).Permutation(N);
        decimal[] capacities = [.. Enumerable.Range(0, N).Select(_ => random.Next(kindsOfSize) / 4m)];
        decimal[] sizes = [.. planted[..Facilities].Select(place => capacities[place])];
        PlacementRule[] rules = hasRules ? [.. Enumerable.Range(0, 300).Select(RuleOf)] : [];
        var problem = new Problem(
            ProblemMatrix.Grid(Facilities),
            ProblemMatrix.Grid(N),
            new() { Sizes = sizes, Capacities = capacities, Rules = rules });

        int[] places = QapSharp.Model.RandomLayouts.Draw(problem, new RandomSource(2));

        Assert.Distinct(places);
        Assert.All(places, (place, facility) => Assert.True(sizes[facility] <= capacities[place]));
        Assert.All(rules, rule => Assert.True(WordsAllow([rule], rule.Facility, places[rule.Facility])));

        PlacementRule RuleOf(int facility) => (facility % 3) switch
        {
            0 => new(facility, RuleKind.Pin, planted[facility]),
            1 => new(facility, RuleKind.Allow, Enumerable.Range(planted[facility] / 100 * 100, 100)),
            _ => new(facility, RuleKind.Forbid, planted.Where(place => place % 7 == (planted[facility] + 1) % 7)),
        };
    }

    [Fact]
    public void ZonesThatOverlapAreMendedWithFewLooksAtTheRules()
    {
        const int N = 3000, Width = 30;
        PlacementRule[] rules =
            [.. Enumerable.Range(0, N).Select(k => new PlacementRule(k, RuleKind.Allow, TwoZones(k)))];
        var counted = new CountedRules(Ruled(N, N, rules).Allowed);
        var random = new RandomSource(1);
        int[] places = random.Permutation(N);

        QapSharp.Model.Matching.Repair(counted, places, random);

        Assert.Distinct(places);
        Assert.All(places, (place, facility) => Assert.Contains(place, TwoZones(facility)));
        Assert.InRange(counted.Looks, N, N * N / 10);

        static IEnumerable<int> TwoZones(int facility) =>
            Enumerable.Range(facility / Width * Width, 2 * Width).Select(place => place % N);
    }

    [Fact]
    public void ALargeConflictIsStillNamed()
    {
        PlacementRule[] rules = [.. Enumerable.Range(0, 3).Select(k => new PlacementRule(k, RuleKind.Allow, 5, 9))];

        Assert.Contains("have only location 5 and location 9", Refusal.Of(() => Ruled(600, 600, rules)));
    }

    [Fact]
    public void ACheckNamesEachFacilityThatBreaksItsOwnRules()
    {
        Problem problem = Ruled(3, 200, new(0, RuleKind.Pin, 7), new(2, RuleKind.Forbid, 8, 9));

        Assert.Empty(problem.BrokenRules([7, 8, 10]));
        Assert.Equal(
            ["the rules do not allow facility 0 at location 1", "the rules do not allow facility 2 at location 9"],
            problem.BrokenRules([1, 7, 9]));
    }

    [Fact]
    public void RulesOutOfRangeOrInConflictAreNamed()
    {
        Assert.Contains(
            "Rule 0 names facility 2",
            Refusal.Of(() => Ruled(2, 3, new PlacementRule(2, RuleKind.Pin, 0))));
        Assert.Contains("names location -1", Refusal.Of(() => Ruled(2, 3, new PlacementRule(0, RuleKind.Forbid, -1))));
        Assert.Contains("pin, allow, forbid", Refusal.Of(() => Ruled(2, 3, new PlacementRule(0, (RuleKind)9, 0))));
        Assert.Contains("no place: allow nowhere", Refusal.Of(() => Ruled(2, 3, new PlacementRule(0, RuleKind.Allow))));
        Assert.Contains(
            "facility 0 and facility 1, have only location 2",
            Refusal.Of(() => Ruled(2, 3, new(0, RuleKind.Pin, 2), new(1, RuleKind.Forbid, 0, 1))));
    }

    [Fact]
    public void PinsAndSeparateZonesLeaveFreeGroupsAndOverlappingOnesDoNot()
    {
        var pin = new PlacementRule(0, RuleKind.Pin, 0);
        PlacementRule[] zones =
            [new(1, RuleKind.Allow, 0, 1, 2), new(2, RuleKind.Forbid, 3, 4), new(3, RuleKind.Pin, 3, 4)];

        Assert.True(Ruled(5, 5, [pin, .. zones, new(4, RuleKind.Allow, 3, 4)]).Allowed.SplitsIntoFreeGroups());
        Assert.True(Ruled(3, 9, new PlacementRule(1, RuleKind.Pin, 4)).Allowed.SplitsIntoFreeGroups());
        Assert.False(Ruled(5, 5, [pin, .. zones]).Allowed.SplitsIntoFreeGroups());
    }

    private static Problem Ruled(int facilities, int locations, params PlacementRule[] rules) =>
        new(ProblemMatrix.Grid(facilities), ProblemMatrix.Grid(locations), new() { Rules = rules });

    private static PlacementRule[] RandomRules(Random random, int facilities, int locations) =>
    [
        .. Enumerable.Range(0, random.Next(1, 8)).Select(_ => new PlacementRule(
            random.Next(facilities),
            (RuleKind)random.Next(3),
            Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(locations)))),
    ];

    private static bool WordsAllow(PlacementRule[] rules, int facility, int place)
    {
        ILookup<RuleKind, bool> names = rules
            .Where(rule => rule.Facility == facility)
            .ToLookup(rule => rule.Kind, rule => rule.Locations.Contains(place));
        bool isAllowed = !names[RuleKind.Allow].Any() || names[RuleKind.Allow].Contains(true);
        return isAllowed && !names[RuleKind.Pin].Contains(false) && !names[RuleKind.Forbid].Contains(true);
    }

    private sealed record CountedRules(QapSharp.Model.Rules Rules) : QapSharp.Model.IAllowedEntries
    {
        public long Looks { get; private set; }

        public bool Allows(int index, int value)
        {
            Looks++;
            return Rules.Allows(index, value);
        }

        public QapSharp.Model.PlaceSet SetOf(int index) => Rules.SetOf(index);
    }
}
