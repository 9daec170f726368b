using QapSharp.Generators;
using QapSharp.Search;
using QapSharp.Search.Memetic;
using QapSharp.Search.Starts;

namespace QapSharp.Tests.Search;

public class StartTrialsTests
{
    [Fact]
    public void ATryKeepsItsLayoutIfTheRunEndsBeforeTheImproverIsReady()
    {
        SearchContext context = Inner.Context(Generator.Uniform(12, seed: 1));
        int[] layout = new RandomSource(3).Permutation(12);
        Lazy<ImproverRecipe> improver = new(() => throw new OperationCanceledException());
        var trials = new StartTrials(context, new Budget(context.Run, workPerSwap: 1), improver);

        Assert.Throws<OperationCanceledException>(() => trials.TryAll([new(new GivenStart(layout), Work: 1)]));

        Assert.Equal(layout, context.Run.Incumbent.Layout());
    }
}
