using System.Runtime.CompilerServices;
using QapSharp.Moves;
using QapSharp.Search.Improvers;
using QapSharp.Search.Parameters;

namespace QapSharp.Search.Constraints;

/// <summary>
/// Anneals by shifts and swaps, through illegal layouts too, under <see cref="PenaltyWeights"/>. It repairs a layout
/// that is illegal at first or at the end. It serves one thread.
/// </summary>
internal sealed class PenaltyAnnealer : IImprover
{
    private const int UphillSamples = 2000, DescentStages = 30, FewestTrialsPerStage = 40;
    private const double ShareOfCooling = 0.96, FocusWhileCooling = 0.05;

    // By the end of a cooling, all constraints should hold together about half the time.
    private const double BrokenAtTheEnd = 0.5;

    // A repair only descends at first, since heat would scatter a good layout. If that fails, it runs at this share of
    // a penalty, so that moves which break no more constraints are free.
    private const int StagesOfAColdRepair = 150;
    private const double TemperatureOfARepair = 0.05;

    // Penalties stop escalating at this multiple of the dearest move.
    private const double MostEscalation = 100;
    private const int MostRepairStages = 300, TrialsPerViolator = 20;

    // Past this many groups, a new best is copied only once in a stage.
    private const int MostKeptAtOnce = 2000;

    private readonly PenaltyParameters parameters;
    private readonly Arrangement state;
    private readonly PenaltyWeights penalties;
    private readonly Proposals proposals;
    private readonly int trialsPerStage;
    private readonly double workOfATrial, workOfAMove;
    private double work;

    public PenaltyAnnealer(ConstrainedModel model, PenaltyParameters parameters)
    {
        this.parameters = parameters;
        state = new Arrangement(model, Arrangement.PaysForAField(model));
        penalties = new PenaltyWeights(state, parameters);
        proposals = new Proposals(state, penalties);
        trialsPerStage = Math.Max(FewestTrialsPerStage, Math.Max(model.Size, penalties.Count));
        (workOfATrial, workOfAMove) = WorkOf(model);
    }

    private long Score => penalties.Broken > 0 ? ISearchSpace.Illegal + penalties.Broken : state.Cost;

    /// <summary>In the units of <see cref="WorkModel"/>.</summary>
    public static (double OfATrial, double OfAMove) WorkOf(ConstrainedModel model)
    {
        double links = model.Links.Average(own => own.Length) * (model.IsSymmetric ? 1 : 2);
        double trial = 45 + (10.0 * model.Pairs.All.Length / model.Size);
        return Arrangement.PaysForAField(model)
            ? (trial, 60 + (links * (8 + (0.4 * model.Locations))))
            : (trial + (10 * links), 60 + (10 * links));
    }

    /// <summary>A walk without a calibration first descends to a local minimum, and measures it there.</summary>
    public void Improve(int[] start, Walk walk)
    {
        state.Load(start, walk.Stopping.ThrowIfOver);
        work = start.Length * workOfAMove / 2;
        penalties.Reset(unit: 1);
        walk.Begin(start, Score);
        Calibration measured = walk.Calibration as Calibration ?? Calibrate(walk);
        Cool(measured, walk);
        walk.Calibration ??= measured with { PriceOfAMove = penalties.PriceOfAMove };
        Repair(walk);
        walk.NoteWork(work);

        // A frozen layout counts as having moved, so that a run limited by moves ends.
        walk.Count(walk.Swaps == 0 ? (int)Math.Min(int.MaxValue, work / workOfATrial / trialsPerStage) : 0);
    }

    /// <summary>The temperature at which this share of the rises would be accepted.</summary>
    private static double Accepting(List<double> rises, double share)
    {
        const int Halvings = 12;
        (double low, double high) = (-8, 72);
        for (int step = 0; step < Halvings; step++)
        {
            (double middle, double accepted) = ((low + high) / 2, 0);
            double temperature = double.Exp2(middle);
            rises.ForEach(rise => accepted += Math.Exp(-rise / temperature));
            (low, high) = accepted < share * rises.Count ? (middle, high) : (low, middle);
        }

        return double.Exp2(high);
    }

    private Calibration Calibrate(Walk walk)
    {
        // At too low a price, nearly everyone would leave home, and bringing them back takes long.
        List<double> rises = SampleRises(walk.Random);
        bool areMostAtHome = 4 * state.Movers < state.Places.Length;
        penalties.Reset(Accepting(rises, parameters.HotAcceptance), priceOfAMove: areMostAtHome ? rises.Max() : 0);
        double priceOfAMove = penalties.PriceOfAMove;
        Repair(walk);
        for (int stage = 0; stage < DescentStages && walk.Poll() && walk.Progress(work) < 1; stage++)
        {
            RunAStage(trialsPerStage, temperature: 0, FocusWhileCooling, walk);
            penalties.Adapt(tolerance: 0);
        }

        rises = SampleRises(walk.Random);
        double hot = Accepting(rises, parameters.HotAcceptance);
        return new Calibration(new Temperatures(hot, Accepting(rises, parameters.ColdAcceptance)), priceOfAMove);
    }

    private void Cool(Calibration measured, Walk walk)
    {
        double first = parameters.FirstTolerance, last = Math.Min(first, BrokenAtTheEnd / Math.Max(1, penalties.Count));
        penalties.Reset(measured.Range.At(walk.Heat), measured.PriceOfAMove, first);
        for (double begin = walk.Progress(work); walk.Progress(work) is < 1 and double progress && walk.Poll();)
        {
            double cooled = (progress - begin) / (1 - begin) / ShareOfCooling;
            double temperature = cooled < 1 ? measured.Range.At(walk.Heat * (1 - cooled)) : 0;
            RunAStage(trialsPerStage, temperature, FocusWhileCooling, walk);
            penalties.Adapt(cooled < 1 ? first * Math.Pow(last / first, cooled * cooled) : 0);
        }
    }

    /// <summary>
    /// Moves those who break constraints, while all penalties escalate. The cheapest repairs thus come first, and the
    /// cost ends as a mere tie-break. From there on it is the breakout method.
    /// </summary>
    private void Repair(Walk walk)
    {
        double mostUnit = penalties.Broken > 0 ? MostEscalation * SampleRises(walk.Random).Max() : 0;
        for (int stage = 0; penalties.Broken > 0 && stage < MostRepairStages && walk.Poll(); stage++)
        {
            int trials = penalties.Violators.Count == 0
                ? trialsPerStage
                : Math.Min(trialsPerStage, TrialsPerViolator * penalties.Violators.Count);
            double temperature = stage < StagesOfAColdRepair ? 0 : TemperatureOfARepair * penalties.Unit;
            RunAStage(trials, temperature, focus: 1, walk);
            penalties.Adapt(tolerance: 0);
            penalties.Unit *= penalties.Unit < mostUnit ? parameters.Escalation : 1;
        }
    }

    /// <summary>There is always one.</summary>
    private List<double> SampleRises(RandomSource random)
    {
        List<double> rises = [];
        proposals.Focus = 0;
        for (int draw = 0; draw < UphillSamples; draw++, work += workOfATrial)
        {
            if (proposals.TryDraw(random, out int group, out int to, out int other)
                && state.Change(group, to, other) is > 0 and long rise)
            {
                rises.Add(rise);
            }
        }

        return rises.Count > 0 ? rises : [1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunAStage(int trials, double temperature, double focus, Walk walk)
    {
        (float[] draws, RandomSource random) = (Thresholds.Draws, walk.Random);
        proposals.Focus = focus;
        work += trials * workOfATrial;
        for (int trial = 0; trial < trials; trial++)
        {
            if (!proposals.TryDraw(random, out int group, out int to, out int other))
            {
                continue;
            }

            double slack = (temperature * draws[random.Next(Thresholds.Count)]) - state.Change(group, to, other);
            if (slack < 0 && !penalties.MayFall)
            {
                continue;
            }

            (double penalty, int broken) = penalties.Change(group, to, other);
            if (penalty > slack)
            {
                continue;
            }

            if (!walk.Running)
            {
                break;
            }

            int from = state.Places[group];
            state.Move(group, to);
            if (other != Arrangement.Nowhere)
            {
                state.Move(other, from);
            }

            penalties.Broken += broken;
            work += workOfAMove;
            walk.Count();
            if (state.Places.Length <= MostKeptAtOnce || (broken < 0 && penalties.Broken == 0))
            {
                walk.Keep(state.Places, Score);
            }
        }

        walk.Keep(state.Places, Score);
    }

    private sealed record Calibration(Temperatures Range, double PriceOfAMove) : ICalibration
    {
        public ICalibration Blend(ICalibration other, double share)
        {
            (Temperatures range, double price) = (Calibration)other;
            return new Calibration(
                (Temperatures)Range.Blend(range, share), PriceOfAMove * Math.Pow(price / PriceOfAMove, share));
        }
    }
}
