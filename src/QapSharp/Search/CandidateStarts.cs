using QapSharp.Moves;
using QapSharp.Search.Improvers;
using QapSharp.Search.Memetic;
using QapSharp.Search.Parameters;
using QapSharp.Search.Starts;
using QapSharp.Search.Structure;

namespace QapSharp.Search;

/// <summary>
/// The starts that may suit a problem, by its <see cref="Traits"/>, each with a try that is sized by the budget.
/// </summary>
internal sealed class CandidateStarts(SearchContext context, Budget budget, double leastChildWork)
{
    private const double LeastSpectrumWork = 3e7;
    private const int FewestChildrenToBeatARelaxation = 1000;

    // Backtracking makes no swaps, so a limit on stalling would not end it.
    private const int MostDivesInAnUnclearHost = 100, MostDivesWithoutABudget = 2000;

    private readonly Instance instance = context.Instance;
    private readonly Traits traits = context.Traits;
    private readonly StartParameters shares = context.Run.Parameters.Starts;

    /// <summary>Always the same one, so that its modes are found once.</summary>
    public Candidate Spectral => field ??= MakeSpectral();

    private double WorkOfAThread => budget.WorkOfAThread;

    private bool IsHurried => budget.Total * budget.Speed < FewestChildrenToBeatARelaxation * leastChildWork;

    private bool AffordsFaq => traits.FavoursARelaxation || Faq().Work <= shares.Relaxation * WorkOfAThread;

    /// <summary>Where the nearest pairs are only the end of a range, no embedding was meant, and few exist.</summary>
    private bool HasAClearHost =>
        instance.IsAMatching ? traits.ItemsAreAGraph : NearestItems.StandOut(instance, context.NearbyItems);

    /// <summary>Where an embedding is easy, it is found before any other start has begun, and is optimal.</summary>
    public IEnumerable<Candidate> First()
    {
        if (context.Embedding is { } embedding)
        {
            double work = WorkFor(embedding, shares.FirstEmbedding);
            yield return new(embedding, work) { IsTriedOnce = true };
        }
    }

    /// <summary>The starts whose work follows the size of the input. No budget is too small for them.</summary>
    public IEnumerable<Candidate> Quick()
    {
        if (traits.IsASparseMatching)
        {
            yield return new(context.Percolation, PercolationStart.LeastWork(instance));
        }

        if (context.Line is not null)
        {
            double work = Math.Min(LineStart.LeastWork(context.Graph), shares.Line * WorkOfAThread);
            yield return new(new LineStart(context), Math.Max(1, work));
        }

        if (context.IsOnAnEvenLine)
        {
            yield break;
        }

        if (traits.IsAGraph)
        {
            yield return new(new SplittingStart(context), Splitter.WorkOfOneTry(context.Topology.Graph));
        }

        if (traits.IsADenseLayout)
        {
            yield return Spectral with { IsTriedOnce = true };
        }
    }

    /// <summary>The other starts that may suit the problem, the likeliest first.</summary>
    public IEnumerable<Candidate> Dear(double workForATry)
    {
        if (context.IsOnAnEvenLine)
        {
            yield break;
        }

        // Between graphs of like size, the relaxations and regrowth make better use of the time.
        if (context.Embedding is { } embedding && HasAClearHost && (!traits.IsAMatching || traits.IsAPart))
        {
            double work = WorkFor(embedding, traits.IsAMatching ? shares.EmbeddingOfAPart : shares.Embedding);
            yield return new(embedding, work) { LeastWork = embedding.LeastWork, IsTriedOnce = true };
        }

        foreach (Candidate relaxation in traits.IsAMatching ? RelaxationsOfAMatching() : [])
        {
            yield return relaxation;
        }

        bool affordsBlocks = BlockStart.WorkOfSetUp(instance) + BlockStart.LeastWork(instance) <= workForATry;
        bool seeksBlocks = traits.MayHaveBlocks && affordsBlocks;
        if (seeksBlocks && BlockStart.Find(context, Pipeline.StartAndImprove) is { } blocks)
        {
            yield return new(blocks, Math.Max(BlockStart.LeastWork(instance), shares.Blocks * WorkOfAThread));
        }
        else if (traits.IsCrowded && !traits.IsAMatching && IsHurried && AffordsFaq)
        {
            yield return Faq();
        }

        if (traits.IsAGraph && !context.IsOnAHierarchy)
        {
            Candidate clusters = new(new ClusterStart(context), ClusterStart.LeastWork(instance));
            yield return traits.MayHaveClusters ? clusters : Spectral;
            yield return traits.MayHaveClusters ? Spectral : clusters;
            yield return new(new LevelsStart(context, Annealers.Suiting), LevelsStart.LeastWork(instance));
        }
    }

    private double WorkFor(EmbeddingStart embedding, double share)
    {
        double mostDives = !HasAClearHost ? MostDivesInAnUnclearHost
            : context.Run.Stopping.Limits.HasABudget ? double.PositiveInfinity
            : MostDivesWithoutABudget;
        return Math.Clamp(share * WorkOfAThread, embedding.LeastWork, mostDives * embedding.LeastWork);
    }

    /// <summary>The convex one can be cut down to any work that is left, so in a short run it comes last.</summary>
    private Candidate[] RelaxationsOfAMatching()
    {
        double work = shares.Relaxation * WorkOfAThread;
        int steps = SoftAssignmentStart.StepsWithin(work, instance);
        Candidate soft = Relaxation(new SoftAssignmentStart(context, steps), SoftAssignmentStart.Work(instance, steps));
        var fromThePeak = FrankWolfeStart.FromThePeak(context, work);
        Candidate convex = Relaxation(fromThePeak, fromThePeak.Work) with { LeastWork = fromThePeak.LeastWork };
        bool isShort = soft.Work + convex.Work > shares.ShareOfAll * WorkOfAThread;
        return traits.IsCrowded ? [Faq(), soft, convex]
            : isShort ? [soft, Faq(), convex]
            : [soft, convex, Faq()];
    }

    private Candidate Faq()
    {
        var start = FrankWolfeStart.FromTheCentre(
            context, traits.FavoursARelaxation ? shares.AsymmetricRelaxation * WorkOfAThread : 0);
        return Relaxation(start, start.Work);
    }

    private Candidate Relaxation(IStart start, double work) =>
        new(start, work) { IsTriedOnce = traits.IsCrowded && IsHurried };

    private Candidate MakeSpectral()
    {
        double work = Math.Max(LeastSpectrumWork, shares.Spectrum * WorkOfAThread);
        var start = new DeferredStart(allowance => new SpectralStart(context, work, allowance));
        return new Candidate(start, work + SpectralStart.WorkOfALayout(instance))
        {
            LeastWork = work + SpectralStart.WorkOfAPose(instance.Size),
        };
    }
}
