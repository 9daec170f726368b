using QapSharp.Moves;
using QapSharp.Search.Memetic;

namespace QapSharp.Tests.Search.Memetic;

public class CrossoverTests
{
    private const int N = 40;

    private static readonly int[] Positions = [.. Enumerable.Range(0, N)];

    // Items in a row, so that a region is a stretch of it.
    private readonly Side items =
        Inner.Instance(new Problem(ProblemMatrix.FromEntries(N, N, [(0, 1, 1)]), ProblemMatrix.Grid(N))).Items;

    private readonly RandomSource random = new(1);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AChildIsAPermutationThatKeepsWhatItsParentsShare(bool byRegions)
    {
        for (int round = 0; round < 50; round++)
        {
            int[] mother = random.Permutation(N), father = Crossover.Mutate(mother, 16, random);

            int[] child = byRegions
                ? Crossover.CrossRegions(mother, father, items, random)
                : Crossover.Cross(mother, father, random);

            Assert.Equal(Positions, child.Order());
            Assert.All(Positions.Where(u => mother[u] == father[u]), u => Assert.Equal(mother[u], child[u]));
        }
    }

    [Fact]
    public void AUniformChildTakesAboutAsMuchFromEachParent()
    {
        int fromMother = 0, fromFather = 0;
        for (int round = 0; round < 100; round++)
        {
            int[] mother = random.Permutation(N), father = random.Permutation(N);
            int[] child = Crossover.Cross(mother, father, random);
            fromMother += Positions.Count(u => child[u] == mother[u]);
            fromFather += Positions.Count(u => child[u] == father[u]);
        }

        Assert.InRange(fromMother / (100.0 * N), 0.4, 0.5);
        Assert.InRange(fromFather / (100.0 * N), 0.4, 0.5);
    }

    [Fact]
    public void ARegionalChildHoldsOneWholeStretchOfItsMother()
    {
        for (int round = 0; round < 50; round++)
        {
            int[] child = Crossover.CrossRegions(mother: Positions, father: random.Permutation(N), items, random);

            string inherited = string.Concat(Positions.Select(u => child[u] == u ? 'M' : '.'));
            Assert.Contains(new string('M', N / 4), inherited);
        }
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(9, 9)]
    [InlineData(500, N)]
    public void AMutationMovesJustThatManyItemsOfACopy(int asked, int moved)
    {
        int[] parent = [.. Positions];

        int[] mutant = Crossover.Mutate(parent, asked, random);

        Assert.Equal(Positions, parent);
        Assert.Equal(Positions, mutant.Order());
        Assert.Equal(moved, Positions.Count(u => mutant[u] != u));
    }
}
