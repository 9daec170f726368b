using QapSharp.Moves;

namespace QapSharp.Search.Improvers;

/// <summary>
/// An elite bias digs where the search is, and old penalties blur the costs. So when a search stops gaining, this
/// begins another from a random layout.
/// </summary>
internal sealed class RestartingGls(GuidedQap search, Instance instance) : IImprover
{
    private const int PatiencePerSize = 25;

    public void Improve(int[] start, Walk walk)
    {
        for (long episode = 0; walk.Running; episode++)
        {
            long swapsBefore = walk.Swaps;
            long patience = IndependentWalks.Stretch(episode) * PatiencePerSize * start.Length;
            search.Improve(episode == 0 ? start : instance.RandomLayout(walk.Random), walk, patience);
            if (walk.Swaps == swapsBefore)
            {
                return;
            }
        }
    }
}
