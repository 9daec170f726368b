using QapSharp.Moves;
using QapSharp.Search.Memetic;

namespace QapSharp.Tests.Search.Memetic;

public class SymmetriesTests
{
    private const int Side = 4, N = Side * Side;

    private static readonly ProblemMatrix Flows = ProblemMatrix.FromArray(Sample.Of("symmetric", N).Flows);
    private static readonly ProblemMatrix Square = ProblemMatrix.Grid(Side, Side);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EachOfASquaresEightDisguisesIsUndone(bool gridComesFirst)
    {
        Instance instance = Inner.Instance(gridComesFirst ? new Problem(Square, Flows) : new Problem(Flows, Square));
        var symmetries = new PermutationMetric(instance);
        int[] places = new RandomSource(1).Permutation(N);
        int[] reference = instance.FromPlaces(places);

        for (int turn = 0; turn < 8; turn++)
        {
            int[] disguised =
                [.. places.Select((place, i) => gridComesFirst ? places[Turned(i, turn)] : Turned(place, turn))];
            Assert.Equal(reference, symmetries.Align(instance.FromPlaces(disguised), reference));
        }
    }

    [Fact]
    public void AligningNeverChangesTheCostNorMovesAway()
    {
        Instance instance = Inner.Instance(new Problem(ProblemMatrix.Torus(8, 2), Square));
        var symmetries = new PermutationMetric(instance);
        var random = new RandomSource(1);
        for (int round = 0; round < 50; round++)
        {
            int[] layout = random.Permutation(N), reference = random.Permutation(N);

            int[] aligned = symmetries.Align(layout, reference);

            Assert.Equal(instance.Cost(layout), instance.Cost(aligned));
            Assert.True(Shared(aligned) >= Shared(layout));

            int Shared(int[] other) => other.Zip(reference).Count(pair => pair.First == pair.Second);
        }
    }

    [Fact]
    public void RulesAndPlacementCostsMakeAMirrorImageAnotherLayout()
    {
        ProblemOptions[] extras =
        [
            new() { Rules = [new(0, RuleKind.Forbid, 3)] },
            new() { PlacementCosts = ProblemMatrix.FromEntries(N, N, [(0, 3, 1)]) },
        ];
        int[] reference = [.. Enumerable.Range(0, N)], mirrored = [.. reference.Select(cell => Turned(cell, 1))];

        foreach (ProblemOptions extra in extras)
        {
            var symmetries = new PermutationMetric(Inner.Instance(new Problem(Flows, Square, extra)));
            Assert.Equal(mirrored, symmetries.Align(mirrored, reference));
        }
    }

    /// <summary>The turn's three bits mirror across, mirror down, and trade the axes.</summary>
    private static int Turned(int cell, int turn)
    {
        int x = (turn & 1) == 0 ? cell % Side : Side - 1 - (cell % Side);
        int y = (turn & 2) == 0 ? cell / Side : Side - 1 - (cell / Side);
        return (turn & 4) == 0 ? (y * Side) + x : (x * Side) + y;
    }
}
