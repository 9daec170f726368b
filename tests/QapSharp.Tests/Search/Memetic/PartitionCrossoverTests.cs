using QapSharp.Search;
using QapSharp.Search.Memetic;

namespace QapSharp.Tests.Search.Memetic;

public class PartitionCrossoverTests
{
    [Fact]
    public void TwoLayoutsThatAreWrongInDifferentPlacesGiveTheRightOne()
    {
        (Problem problem, int[] truth) = Motifs.NoisyCopy(300, degree: 10, kept: 1);
        SearchContext context = Inner.Context(problem);
        int[] right = context.Instance.FromPlaces(truth), stock = [.. right], scion = [.. right];
        stock.AsSpan(0..9).Reverse();
        scion.AsSpan(100..109).Reverse();

        int[] child = new PartitionCrossover(context.Neighbourhood.Couplings, stock, scion).Child();

        Assert.Equal(context.Instance.Cost(right), context.Instance.Cost(child));
    }
}
