using QapSharp.Common;
using QapSharp.Search.FirstLayouts;
using QapSharp.Stopping;

namespace QapSharp.Search.Constraints;

/// <summary>
/// The search for shared locations, rules on pairs and limits on moves. After a short cooling it tries for a proof.
/// Then each thread anneals in rounds of growing length, by turns from its best layout and from a fresh one.
/// </summary>
internal sealed class PlanningSearch
{
    private const int FirstTrialsPerParty = 300, Growth = 3, MostTrialsPerChoice = 2000, MostChoices = 50;
    private const int BarrenRoundsToStop = 6, MovesPerPoll = 16;
    private const double HeatOfAFreshLayout = 1, LeastReheating = 0.2, MostReheating = 0.7;

    // A proof may succeed with few parties. With more, one is tried only briefly, for a conflict that shows at once.
    private const int MostPartiesToProve = 16;
    private const double ShareOfProof = 0.25, MostWorkOfProof = 1e9, WorkOfABriefProof = 3e6;

    // As a share of the time, on a machine so slow that the proof's work would take more.
    private const double MostTimeOfProof = 0.5;

    private readonly Problem problem;
    private readonly StoppingCriterion stopping;
    private readonly SolveOptions options;
    private readonly PlanningModel model;
    private readonly long seed;

    public PlanningSearch(Problem problem, StoppingCriterion stopping, SolveOptions options, long seed)
    {
        (this.problem, this.stopping, this.options, this.seed) = (problem, stopping, options, seed);
        model = new PlanningModel(problem);
        Record = new PlanningRecord(model, stopping);
    }

    public PlanningRecord Record { get; }

    private long LongestRound => (long)MostTrialsPerChoice * model.Parties * Math.Min(model.Locations, MostChoices);

    private TimeSpan? Deadline => stopping.Limits.Deadline;

    /// <summary>It comes before anything that a limit may cut short. Only its mending has a deadline.</summary>
    public void OfferAFirstLayout(TimeSpan? endOfMending)
    {
        if (options.Start is { } start)
        {
            Record.Offer([.. start], ticket: -2);
        }

        if (options.Start is null || (stopping.SwapsLeft > 0 && !stopping.IsOver()))
        {
            var random = new RandomSource(seed);
            int[] first = FirstArrangement.Make(problem, random);
            TimeSpan? timeLeft = endOfMending - stopping.Elapsed;
            if (timeLeft is null || timeLeft > TimeSpan.Zero)
            {
                first = FirstArrangement.Mend(model, first, stopping.Nested(new Stop { Time = timeLeft }), random);
            }

            Record.Offer(first, FirstLayout.Ticket);
        }

        stopping.OwesALayout = false;
    }

    /// <summary>It takes the time that it needs, though the run is over.</summary>
    public void MendTheNearest(CancellationToken cancellation)
    {
        var untimed = new StoppingCriterion(new Stop(), cancellation);
        Record.Offer(FirstArrangement.Mend(model, Record.Nearest, untimed, new RandomSource(seed)), FirstLayout.Ticket);
    }

    /// <summary>A hint is a good layout that may break rules.</summary>
    /// <exception cref="InvalidInputException">There is provably no legal layout.</exception>
    public void Search(int threads, IReadOnlyList<int>? hint)
    {
        var random = new RandomSource(seed);
        int[] first = options.Start?.ToArray() ?? hint?.ToArray() ?? FreshLayouts.Draw(problem, random);
        Record.Offer(hint?.ToArray() ?? first, ticket: -1);
        long trials =
            FirstTrialsPerParty * model.Parties * (options.Algorithm == Algorithm.Exact ? Growth * Growth : 1);
        bool isGood = (options.Start ?? hint) is not null;
        stopping.OnThreads(1, _ =>
        {
            var pace = new Pace(stopping, stopping.SwapsLeft / 2, MovesPerPoll);
            new FinedAnnealer(model, Record, random, pace, ticket: 0)
                .Anneal(model.FromPlaces(first), isGood ? LeastReheating : HeatOfAFreshLayout, trials, Deadline);
        });
        if (TryToProve())
        {
            stopping.End(StopReason.Optimal);
            return;
        }

        (long swaps, int[] best) = (stopping.SwapsLeft, model.FromPlaces(Record.Best ?? Record.Nearest));
        stopping.OnThreads(
            threads, thread => AnnealInRounds(thread, (swaps / threads) + (thread < swaps % threads ? 1 : 0), best));
    }

    private bool TryToProve()
    {
        bool insists = options.Algorithm == Algorithm.Exact;
        if (stopping.IsOver() || !(insists || PlanningProof.Takes(model)))
        {
            return false;
        }

        double work = insists ? double.PositiveInfinity
            : model.Parties > MostPartiesToProve ? WorkOfABriefProof
            : Math.Min(MostWorkOfProof, ShareOfProof * WorkModel.ForPreparation(stopping.Limits));
        StoppingCriterion own = stopping.Stage(new Stop { Time = insists ? null : MostTimeOfProof * Deadline });
        var pace = new Pace(own, stopping.SwapsLeft / (insists ? 1 : 2), MovesPerPoll);
        bool isComplete = new PlanningProof(model, Record, pace).Search(work);
        return isComplete && Record.Best is null ? throw Conflicts.Explain(problem) : isComplete;
    }

    private void AnnealInRounds(int thread, long swaps, int[] best)
    {
        var random = new RandomSource(SplitMix.Derive(seed, thread));
        var pace = new Pace(stopping, swaps, MovesPerPoll);
        var annealer = new FinedAnnealer(model, Record, random, pace, ticket: 1 + thread);
        long trials = Growth * FirstTrialsPerParty * model.Parties;
        for (int round = 0, barren = 0; pace.Poll(); round++)
        {
            double before = Record.SearchCost;
            if (round % 2 == 0)
            {
                int[] start = (thread == 0 ? TakeImmigrant() : null) ?? annealer.Best ?? best;
                annealer.Anneal(
                    [.. start], double.Lerp(LeastReheating, MostReheating, random.NextDouble()), trials, Deadline);
            }
            else
            {
                int[] fresh = model.FromPlaces(FreshLayouts.Draw(problem, random));
                annealer.Anneal(fresh, HeatOfAFreshLayout, trials, Deadline);
                trials = Math.Min(LongestRound, Growth * trials);
            }

            barren = Record.SearchCost < before || trials < LongestRound ? 0 : barren + 1;
            if (options.Stop.IsOpen && barren >= BarrenRoundsToStop)
            {
                stopping.End(StopReason.Stall);
            }
        }
    }

    private int[]? TakeImmigrant()
    {
        if (options.Immigrants?.Invoke() is not { } places)
        {
            return null;
        }

        problem.CheckLegal(places, "An immigrant");
        return model.FromPlaces(places);
    }
}
