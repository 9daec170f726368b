using QapSharp.Search.Memetic;

namespace QapSharp.Tests.Search.Memetic;

public class PopulationTests
{
    private static readonly int[] Base = [0, 1, 2, 3, 4, 5], NearBase = [1, 0, 2, 3, 4, 5];
    private static readonly int[] Far = [5, 4, 3, 2, 1, 0], Farther = [2, 3, 4, 5, 0, 1];

    [Fact]
    public void ANewcomerMustBeatTheMembersNearItAndThenReplacesThem()
    {
        Population population = OfCapacity(3);
        population.Admit(new(Base, 10), radius: 2);
        population.Admit(new(Far, 20), radius: 2);

        Assert.Equal(0, population.Admit(new(NearBase, 10), radius: 2));
        Assert.Equal(1, population.Admit(new(NearBase, 9), radius: 2));
        Assert.Equal([NearBase, Far], Members(population).Select(member => member.Layout));
    }

    [Fact]
    public void AFullPopulationDropsItsWorstAndRewardsByRank()
    {
        Population population = OfCapacity(2);
        population.Admit(new(Base, 10), radius: 2);
        population.Admit(new(Far, 20), radius: 2);

        Assert.Equal(0, population.Admit(new(Farther, 30), radius: 2));
        Assert.Equal(0.5, population.Admit(new(Farther, 15), radius: 2));
        Assert.Equal([10, 15], Members(population).Select(member => member.Cost));
    }

    [Fact]
    public void WhateverComesTheMembersStayApartInOrderAndWithTheBest()
    {
        Population population = OfCapacity(5);
        var random = new RandomSource(1);
        long best = long.MaxValue;
        for (int round = 0; round < 300; round++)
        {
            var newcomer = new Member(random.Permutation(6), random.Next(1000) - round);
            best = Math.Min(best, newcomer.Cost);

            population.Admit(newcomer, radius: 3);

            Member[] members = Members(population);
            Assert.InRange(members.Length, 1, 5);
            Assert.Equal(best, members[0].Cost);
            Assert.Equal(members.OrderBy(member => member.Cost), members);
            Assert.All(members, one => Assert.Single(members, other => Differences(one, other) <= 3));
        }

        static int Differences(Member one, Member other) =>
            one.Layout.Zip(other.Layout).Count(pair => pair.First != pair.Second);
    }

    [Fact]
    public void TradingTwinsIsNoDifference()
    {
        // Facilities 2 and 3 have no flows, so they are interchangeable.
        var flows = ProblemMatrix.FromEntries(4, 4, [(0, 1, 5)]);
        var metric = new PermutationMetric(Inner.Instance(new Problem(flows, ProblemMatrix.Grid(4))));

        Assert.Equal(0, metric.Distance([0, 1, 2, 3], [0, 1, 3, 2]));
        Assert.Equal(2, metric.Distance([0, 1, 2, 3], [1, 0, 2, 3]));
    }

    private static Population OfCapacity(int capacity) =>
        new(new PermutationMetric(Inner.Instance(Sample.Of("symmetric", 6).ToProblem())), capacity);

    private static Member[] Members(Population population) =>
        [.. Enumerable.Range(0, population.Count).Select(rank => population[rank])];
}
