using System.Runtime.CompilerServices;
using QapSharp.Search.Improvers;
using QapSharp.Stopping;

namespace QapSharp.Search.Constraints;

/// <summary>
/// Anneals by shifts and swaps, through illegal layouts too, under <see cref="Penalties"/>. It serves one thread.
/// </summary>
internal sealed class FinedAnnealer
{
    // The shares of the uphill moves from a local minimum that would be accepted when hot, and when cold.
    private const double HotAcceptance = 0.12, ColdAcceptance = 0.0005;
    private const int UphillSamples = 2000, DescentStages = 30;
    private const int FewestTrialsPerStage = 40, TrialsBetweenOffers = 200_000;

    // The share of the time for which a rule may be broken at first. By the end, all should hold about half the time.
    private const double FirstTolerance = 0.3, BrokenAtTheEnd = 0.5;
    private const double ShareOfCooling = 0.96;

    private readonly PlanningModel model;
    private readonly PlanningRecord record;
    private readonly RandomSource random;
    private readonly Pace pace;
    private readonly long ticket;
    private readonly Arrangement state;
    private readonly Penalties penalties;
    private readonly Proposals proposals;
    private readonly int trialsPerStage;
    private Temperatures? range;
    private (int Broken, double Cost) best = (int.MaxValue, 0);
    private bool isOffered = true;

    public FinedAnnealer(PlanningModel model, PlanningRecord record, RandomSource random, Pace pace, long ticket)
    {
        (this.model, this.record, this.random, this.pace, this.ticket) = (model, record, random, pace, ticket);
        state = new Arrangement(model);
        penalties = new Penalties(model, state);
        proposals = new Proposals(model, state, random);
        trialsPerStage = Math.Max(FewestTrialsPerStage, Math.Max(model.Parties, penalties.Count));
    }

    /// <summary>
    /// The layout of the parties that breaks the fewest rules, and of those the cheapest, that it has seen.
    /// </summary>
    public int[]? Best { get; private set; }

    /// <summary>
    /// One cooling, from a heat between 0 and 1. Where there is a deadline, it hurries to end by then.
    /// </summary>
    public void Anneal(int[] start, double heat, long trials, TimeSpan? deadline)
    {
        (TimeSpan began, long swapsBefore) = (pace.Stopping.Elapsed, pace.Swaps);
        range ??= Measure(start);
        Begin(start, range.At(heat));
        double lastTolerance = Math.Min(FirstTolerance, BrokenAtTheEnd / Math.Max(1, penalties.Count));
        for (long done = 0, offerAt = TrialsBetweenOffers; pace.Poll(); done += trialsPerStage)
        {
            double byClock = (pace.Stopping.Elapsed - began) / (deadline - began) ?? 0;
            double progress = Math.Max((double)done / trials, byClock), cooled = progress / ShareOfCooling;
            if (progress >= 1)
            {
                break;
            }

            RunAStage(cooled < 1 ? range.At(heat * (1 - cooled)) : 0);
            penalties.Adapt(cooled < 1 ? FirstTolerance * Math.Pow(lastTolerance / FirstTolerance, cooled * cooled) : 0);
            if (done > offerAt)
            {
                Offer();
                offerAt += TrialsBetweenOffers;
            }
        }

        // A frozen layout counts as a move, so that a run limited by moves ends.
        pace.Count(pace.Swaps == swapsBefore ? 1 + (int)(trials / trialsPerStage) : 0);
        pace.Report();
        Offer();
    }

    /// <summary>The temperature at which this share of the rises would be accepted.</summary>
    private static double Accepting(List<double> rises, double share)
    {
        const int Halvings = 14;
        (double low, double high) = (-10, 140);
        for (int step = 0; step < Halvings; step++)
        {
            (double middle, double accepted) = ((low + high) / 2, 0);
            foreach (double rise in rises)
            {
                accepted += Math.Exp(-rise / double.Exp2(middle));
            }

            (low, high) = accepted < share * rises.Count ? (middle, high) : (low, middle);
        }

        return double.Exp2(high);
    }

    private void Begin(int[] start, double rate)
    {
        state.Load(start, pace.Stopping.ThrowIfOver);
        penalties.Reset(rate, FirstTolerance);
        KeepIfBest();
    }

    private Temperatures Measure(int[] start)
    {
        state.Load(start, pace.Stopping.ThrowIfOver);
        List<double> atFirst = SampleRises() is [_, ..] sampled ? sampled : [1];
        penalties.PriceMoves(atFirst.Max());
        penalties.Reset(Accepting(atFirst, HotAcceptance), tolerance: 0);
        KeepIfBest();
        for (int stage = 0; stage < DescentStages && pace.Poll(); stage++)
        {
            RunAStage(temperature: 0);
            penalties.Adapt(tolerance: 0);
        }

        Offer();
        List<double> rises = SampleRises();
        return rises.Count == 0 ? new(1, 0.1) : new(Accepting(rises, HotAcceptance), Accepting(rises, ColdAcceptance));
    }

    private List<double> SampleRises()
    {
        List<double> rises = [];
        for (int draw = 0; draw < UphillSamples; draw++)
        {
            if (proposals.TryDraw(out int party, out int to, out int other)
                && state.Change(party, to, other) is var change
                && change > model.Margin)
            {
                rises.Add(change);
            }
        }

        return rises;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunAStage(double temperature)
    {
        float[] draws = Thresholds.Draws;
        for (int trial = 0; trial < trialsPerStage; trial++)
        {
            if (!proposals.TryDraw(out int party, out int to, out int other))
            {
                continue;
            }

            double slack = (temperature * draws[random.Next(Thresholds.Count)]) - state.Change(party, to, other);
            if (slack < 0 && !penalties.MayFall)
            {
                continue;
            }

            (double Penalties, int Broken) change = penalties.Change(party, to, other);
            if (change.Penalties > slack)
            {
                continue;
            }

            if (!pace.Running)
            {
                return;
            }

            int from = state.Places[party];
            state.Move(party, to);
            if (other != Arrangement.Nowhere)
            {
                state.Move(other, from);
            }

            penalties.Note(change.Broken);
            pace.Count();
            KeepIfBest();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepIfBest()
    {
        if (penalties.Broken < best.Broken || (penalties.Broken == best.Broken && state.Cost < best.Cost))
        {
            (best, isOffered) = ((penalties.Broken, state.Cost), false);
            state.Places.CopyTo(Best ??= new int[model.Parties], 0);
        }
    }

    private void Offer()
    {
        if (!isOffered
            && (record.Best is null || (best.Broken == 0 && best.Cost <= record.SearchCost + (2 * model.Margin))))
        {
            record.Offer(model.ToPlaces(Best!), ticket);
        }

        isOffered = true;
    }
}
