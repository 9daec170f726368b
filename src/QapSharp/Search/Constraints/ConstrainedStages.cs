using QapSharp.Bounds;
using QapSharp.Model;
using QapSharp.Search.FirstLayouts;
using QapSharp.Search.Memetic;
using QapSharp.Search.Parameters;
using QapSharp.Search.Starts;
using QapSharp.Stopping;

namespace QapSharp.Search.Constraints;

/// <summary>
/// The stages under shared locations, rules on pairs or a limit on moves. The starts run on a
/// <see cref="ConstraintRelaxation"/>, and the population is improved by the <see cref="PenaltyAnnealer"/>.
/// </summary>
internal sealed class ConstrainedStages : IStages, IEpochPlanner, IBreeder
{
    private const int TrialsPerMove = 30, MovesPerPoll = 16;
    private const double HeatOfMending = 0.3, MostWorkOfMending = 5e8;

    // The longest cooling that still pays has this many trials for each group and location, up to so many locations.
    private const int MostTrialsPerChoice = 2000, MostChoices = 50;
    private const double CoolingsOfFirstEpoch = 30, CoolingsOfLongestEpoch = 10;

    // A proof may succeed with few groups. With more, one is tried only briefly, for a conflict that shows at once.
    private const int MostGroupsToProve = 16, CoolingsBeforeAnExactProof = 9;
    private const double ShareOfProof = 0.25, MostWorkOfProof = 1e9, WorkOfABriefProof = 3e6;

    // As a share of the time, on a machine so slow that the proof's work would take more.
    private const double MostTimeOfProof = 0.5;

    // The relaxation's best is repaired again once it has gained this share of its cost.
    private const double GainWorthARepair = 0.01;

    // The cooling that puts a fair answer in hand takes at most this share of the budget.
    private const double ShareOfAShortCooling = 0.03;

    // These lie below those of the population's jobs.
    private const long TicketOfAShortCooling = -2;

    private readonly Run run;
    private readonly ConstrainedModel model;
    private readonly PenaltyParameters parameters;
    private readonly ImproverRecipe annealing;
    private readonly double workPerMove;
    private int[]? found;
    private long? costWhenRepaired;

    public ConstrainedStages(Run run, ConstrainedModel model)
    {
        (this.run, this.model, parameters) = (run, model, run.Parameters.Penalties);
        (double workOfATrial, double workOfAMove) = PenaltyAnnealer.WorkOf(model);
        workPerMove = workOfAMove + (TrialsPerMove * workOfATrial);
        annealing = new ImproverRecipe
        {
            Create = _ => new PenaltyAnnealer(model, parameters),

            // It watches its work itself, so the limit only has to be ample.
            SwapsFor = work => 2 * work / workOfAMove,
        };
    }

    /// <summary>It is made after the earlier stages, since it holds what they have left.</summary>
    public Budget Budget => field ??= new Budget(run, workPerMove);

    public ILayoutMetric Metric => model;

    public double FirstEpoch => CoolingsOfFirstEpoch * ShortestCooling;

    public double LongestEpoch => CoolingsOfLongestEpoch * run.Threads * WorkPerTrial
        * MostTrialsPerChoice * model.Size * Math.Min(model.Locations, MostChoices);

    private double ShortestCooling => parameters.TrialsPerGroup * model.Size * WorkPerTrial;

    private double WorkPerTrial => workPerMove / TrialsPerMove;

    /// <summary>
    /// Today's layout under a limit on moves, and else a greedy one. It is then mended until it is legal.
    /// </summary>
    public void OfferAFirstLayout()
    {
        var random = new RandomSource(run.Seed);
        int[] first = model.Problem.MoveLimit is null
            ? model.MakeLegal(model.FromPlaces(new GreedyLayout(model.Problem, random).Place(poll: () => { })), random)
            : model.RandomLayout(random);
        run.Offer(first, FirstLayout.Ticket);
        if (run.Incumbent.IsLegal)
        {
            return;
        }

        Run untilLegal = Mending(first, random);
        Cool(untilLegal, HeatOfMending, Math.Min(MostWorkOfMending, ShortestCooling), long.MaxValue);
        if (ConstrainedProof.Takes(model))
        {
            var nodes = new Pace(untilLegal.Stopping, long.MaxValue, MovesPerPoll);
            new ConstrainedProof(model, untilLegal.Incumbent, nodes).Search(WorkOfABriefProof);
        }

        run.Offer(untilLegal.Incumbent.Layout()!, FirstLayout.Ticket);
    }

    public void FindABound()
    {
        if (ConstraintRelaxation.ForABound(model.Problem) is { } relaxed)
        {
            FirstBound.Find(run, relaxed, () => new DoubledCosts(relaxed, model.Scaling), workPerMove);
        }
    }

    /// <exception cref="InvalidInputException">There is provably no legal layout.</exception>
    public void TryToProve()
    {
        bool insists = run.Options.Algorithm == Algorithm.Exact;
        if (!insists && !ConstrainedProof.Takes(model))
        {
            // Its hot moves would use up a limit on stalling.
            double affordable = ShareOfAShortCooling * WorkModel.ForPreparation(run.Stopping.Limits);
            if (ShortestCooling <= affordable && run.Stopping.Limits.Stall is null)
            {
                Cool(run, parameters.Hot, ShortestCooling, (long)(ShareOfAShortCooling * run.Stopping.SwapsLeft));
            }

            return;
        }

        Cool(run, heat: 1, (insists ? CoolingsBeforeAnExactProof : 1) * ShortestCooling, run.Stopping.SwapsLeft / 2);
        run.Poll();
        Stop limits = run.Stopping.Limits;
        double work = insists ? double.PositiveInfinity
            : model.Size > MostGroupsToProve ? WorkOfABriefProof
            : Math.Min(MostWorkOfProof, ShareOfProof * WorkModel.ForPreparation(limits));
        StoppingCriterion own =
            run.Stopping.Stage(new Stop { Time = insists ? null : MostTimeOfProof * limits.Deadline });
        var nodes = new Pace(own, run.Stopping.SwapsLeft / (insists ? 1 : 2), MovesPerPoll);
        if (new ConstrainedProof(model, run.Incumbent, nodes).Search(work))
        {
            run.Stopping.End(run.Incumbent.IsLegal ? StopReason.Optimal : throw Conflicts.Explain(model.Problem));
        }
    }

    /// <summary>
    /// A target, a listener and a caller who cancels all need legal layouts before the relaxation is done.
    /// </summary>
    public void Adopt(int[] layout)
    {
        run.Offer(layout);
        long cost = model.CostIfItWereLegal(layout);
        if (cost > costWhenRepaired - (GainWorthARepair * Math.Abs(cost)))
        {
            return;
        }

        costWhenRepaired = cost;
        Run untilLegal = Mending(layout, new RandomSource(run.Seed));
        Cool(untilLegal, heat: 0, work: 1, long.MaxValue);
        run.Offer(untilLegal.Incumbent.Layout()!);
    }

    /// <summary>The answer of the relaxation is repaired at once, since a long cooling would keep it illegal.</summary>
    public void TryStarts()
    {
        if (run.WarmStart is { } warm)
        {
            Cool(run, heat: 0, work: 1, run.Stopping.SwapsLeft / 2, warm);
        }

        found = run.Incumbent.Layout();
    }

    public void Improve() => new MemeticSearch(run, this).Search();

    public EpochPlan PlanEpoch(double work)
    {
        double children = Math.Max(run.Threads, parameters.ChildrenPerRoot * Math.Cbrt(work / ShortestCooling));
        double childWork = Math.Min(work / run.Threads, Math.Max(ShortestCooling, work / children));
        bool isLarge = model.Size >= run.Parameters.Sizes.Large;

        // On a large problem, no cooling of a fresh layout catches up with the starts.
        bool refines = isLarge && run.WarmStart is not null;
        int members = refines ? 1 : Population.SizeFor(work / childWork, run.Parameters.Population);
        Opening[] openings =
            [refines ? new(new GivenStart(found!)) : new(new RandomStart(model.RandomLayout), Heat: 1)];
        Arm[] arms = [new(annealing, parameters.Warm) { TakesGivenLayouts = true }, new(annealing, parameters.Hot)];
        return new EpochPlan(members, childWork, openings, arms, isLarge ? Lineage.Reheating : Lineage.Breeding, this)
        {
            Found = found,
            TakesTheCallersStart = !refines,
        };
    }

    /// <summary>Shared locations each take their groups from one parent. Others are crossed as permutations.</summary>
    public int[] Child(int[] mother, int[] father, RandomSource random)
    {
        int n = model.Locations;
        if (!model.Problem.Shares)
        {
            int[] child = Crossover.Cross(Permutations.Complete(mother, n), Permutations.Complete(father, n), random);
            return child[..model.Size];
        }

        int[] ranks = random.Permutation(n);
        return [.. mother.Select((place, group) => 2 * ranks[place] < n ? place : father[group])];
    }

    /// <summary>A search from this layout that ends at the first legal one, and whose moves are not counted.</summary>
    private Run Mending(int[] layout, RandomSource random)
    {
        Run untilLegal = run.Nested(model, random, new() { Stop = ConstrainedProof.AtAnyLegalLayout(model) });
        untilLegal.Offer(layout);
        return untilLegal;
    }

    /// <summary>One cooling on one thread, by default of the run's best layout.</summary>
    private void Cool(Run within, double heat, double work, long mostMoves, int[]? start = null)
    {
        var effort = new Effort(work, within.Stopping.Limits.Deadline);
        var walk = new Walk(within, TicketOfAShortCooling, mostMoves) { Effort = effort, Heat = heat };
        var annealer = new PenaltyAnnealer(model, parameters);
        within.UntilOver(() => annealer.Improve(start ?? within.Incumbent.Layout()!, walk));
        walk.Report();
    }
}
