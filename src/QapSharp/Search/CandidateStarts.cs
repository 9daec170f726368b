using QapSharp.Moves;
using QapSharp.Search.Improvers;
using QapSharp.Search.Memetic;
using QapSharp.Search.Parameters;
using QapSharp.Search.Starts;

namespace QapSharp.Search;

/// <summary>
/// The starts that may suit a problem, by its <see cref="Traits"/>, each with a try that is sized by the budget.
/// </summary>
internal sealed class CandidateStarts(SearchContext context, Budget budget, double leastChildWork)
{
    private const double LeastSpectrumWork = 3e7;
    private const int FewestChildrenToBeatARelaxation = 1000;

    private readonly Instance instance = context.Instance;
    private readonly Traits traits = context.Traits;
    private readonly StartParameters shares = context.Run.Parameters.Starts;

    /// <summary>Always the same one, so that its modes are found once.</summary>
    public Candidate Spectral => field ??= MakeSpectral();

    private double WorkOfAThread => budget.WorkOfAThread;

    private bool IsHurried => budget.Total * budget.Speed < FewestChildrenToBeatARelaxation * leastChildWork;

    private bool AffordsFaq => traits.FavoursARelaxation || Faq().Work <= shares.Relaxation * WorkOfAThread;

    /// <summary>The starts whose work follows the size of the input. No budget is too small for them.</summary>
    public IEnumerable<Candidate> Quick()
    {
        if (traits.IsASparseMatching)
        {
            yield return new(context.Percolation, PercolationStart.LeastWork(instance));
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
        if (traits.IsAMatching && traits.IsCrowded)
        {
            yield return Faq();
        }

        if (traits.IsAMatching)
        {
            double work = shares.Relaxation * WorkOfAThread;
            int softSteps = SoftAssignmentStart.StepsWithin(work, instance);
            var fromThePeak = FrankWolfeStart.FromThePeak(context, work);
            yield return Relaxation(
                new SoftAssignmentStart(context, softSteps), SoftAssignmentStart.Work(instance, softSteps));
            yield return Relaxation(fromThePeak, fromThePeak.Work);
        }

        if (traits.IsAMatching && !traits.IsCrowded)
        {
            yield return Faq();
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

        if (traits.MayBeAMesh && !context.IsOnAHierarchy)
        {
            yield return new(new GrowthStart(context), GrowthStart.LeastWork(instance));
        }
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
