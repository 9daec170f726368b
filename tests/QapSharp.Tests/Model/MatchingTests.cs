using QapSharp.Model;

namespace QapSharp.Tests.Model;

public class MatchingTests
{
    private const int N = 6;

    [Fact]
    public void ARepairSucceedsJustWhereEnumerationDoesAndElseShowsAConflict()
    {
        int conflicts = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new RandomSource(seed);
            var rules = new Table(Sample.Table(N, N, (_, _) => random.NextDouble() < 0.4));
            var oracle = new Sample(new decimal[N, N], new decimal[N, N]) { Allowed = rules.Allowed };
            int[] permutation = random.Permutation(N);

            Conflict conflict = Matching.Repair(rules, permutation, random);

            Assert.Equal(oracle.Layouts().Any(oracle.IsLegal), conflict is null);
            if (conflict is null)
            {
                Assert.True(oracle.IsLegal(permutation));
                continue;
            }

            IEnumerable<int> open =
                Enumerable.Range(0, N).Where(value => conflict.Indices.Any(i => rules.Allows(i, value)));
            Assert.Equal(open, conflict.Values.Order());
            Assert.Equal(conflict.Indices.Count - 1, conflict.Values.Count);
            conflicts++;
        }

        Assert.InRange(conflicts, 50, 250);
    }

    [Fact]
    public void ALegalPermutationIsLeftAloneAndOneFaultMovesOnlyTwoEntries()
    {
        var rules = new Table(Sample.Table(N, N, (i, j) => (i, j) != (0, 0)));
        int[] legal = [1, 0, 2, 3, 4, 5], faulty = [0, 1, 2, 3, 4, 5];

        Matching.Repair(rules, legal, new RandomSource(1));
        Matching.Repair(rules, faulty, new RandomSource(1));

        Assert.Equal([1, 0, 2, 3, 4, 5], legal);
        Assert.NotEqual(0, faulty[0]);
        Assert.Equal(2, faulty.Index().Count(entry => entry.Index != entry.Item));
    }

    [Fact]
    public void EveryLegalPermutationIsDrawnAboutAsOften()
    {
        var derangements = new Table(Sample.Table(4, 4, (i, j) => i != j));
        var random = new RandomSource(1);

        int[] counts = [.. Enumerable.Range(0, 9000).CountBy(_ => Draw()).Select(count => count.Value)];

        Assert.Equal(9, counts.Length);
        Assert.All(counts, count => Assert.InRange(count, 700, 1400));

        string Draw()
        {
            int[] permutation = random.Permutation(4);
            Matching.Repair(derangements, permutation, random);
            return string.Concat(permutation);
        }
    }

    private sealed record Table(bool[,] Allowed) : IAllowedEntries
    {
        public bool Allows(int index, int value) => Allowed[index, value];
    }
}
