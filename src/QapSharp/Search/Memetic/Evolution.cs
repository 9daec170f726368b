using QapSharp.Common;
using QapSharp.Search.Starts;

namespace QapSharp.Search.Memetic;

/// <summary>
/// The memetic search itself: it decides what to improve next, and takes in the results. It runs in epochs, each with a
/// fresh population whose members must stand far apart at first, and may draw together by its end.
/// </summary>
internal sealed class Evolution(Run run, IEpochPlanner planner)
{
    // An earlier epoch's best joins late, so that it does not draw this one to the same place.
    private const double ChampionJoinsAt = 0.7;

    // Of what a thread has left. The layout still has to be improved.
    private const double ShareForAStart = 0.7;

    private const int AnyMemberReheatedOneIn = 4, FreshFatherOneIn = 5;
    private const int SpareJobsWhileBreeding = 6;
    private const long RandomStream = -1;

    private readonly ILayoutMetric metric = planner.Metric;
    private readonly RandomSource random = new(SplitMix.Derive(run.Seed, RandomStream));
    private readonly Epochs epochs = new(run, planner);
    private readonly Calibrations calibrations = new();
    private EpochPlan plan = null!;
    private Population population = null!;
    private Bandit bandit = null!;
    private Member? champion, formerChampion;
    private int[]? scion;
    private int issued, openingsIssued;
    private bool frozen;

    /// <summary>
    /// Spare jobs keep threads busy while a slow one holds up the results, but each is planned on older knowledge.
    /// </summary>
    public int SpareJobsPerThread => plan?.Lineage == Lineage.Breeding ? SpareJobsWhileBreeding : 1;

    private double Radius => plan.FirstRadius * (1 - epochs.Progress) * metric.Diameter;

    private bool NeedsAFreshLayout => plan.Lineage == Lineage.Grafting
        ? scion is null
        : issued <= plan.Members
        || population.Count == 0
        || plan.Lineage == Lineage.None
        || (frozen && issued % 2 == 0);

    public Assignment Next()
    {
        if (epochs.TryBegin(champion?.Cost) is { } work)
        {
            Begin(planner.PlanEpoch(work));
        }
        else if (epochs.TryRevise() is { } revisedWork)
        {
            Adopt(planner.PlanEpoch(revisedWork));
            population.Resize(plan.Members);
        }

        issued++;
        int armIndex = bandit.Pick(random);
        Arm arm = plan.Arms[armIndex];
        var effort = new Effort(plan.ChildWork * arm.Depth, planner.Budget.Deadline);
        if (GivenLayout() is { } given)
        {
            int gentle = Math.Max(0, Array.FindIndex(plan.Arms, candidate => candidate.TakesGivenLayouts));
            return new Assignment(epochs.Number, gentle, plan.Arms[gentle], new GivenStart(given), effort);
        }

        if (NeedsAFreshLayout)
        {
            Opening opening = NextOpening();
            planner.Budget.ChargeForAStart(opening.LeastWork);
            Arm heated = arm with { Heat = opening.Heat ?? arm.Heat };
            return new Assignment(epochs.Number, armIndex, heated, opening.Start, effort)
            {
                WorkOfStart = opening.LeastWork,
            };
        }

        AdmitFormerChampionWhenDue();
        int[] child = plan.Lineage switch
        {
            Lineage.Grafting => Graft(),
            Lineage.Breeding => Child(),
            _ => MemberToReheat(),
        };
        return new Assignment(epochs.Number, armIndex, arm, new GivenStart(child), effort)
        {
            Calibration = calibrations.Of(arm.Improver),
        };
    }

    public void Accept(Assignment job, Walk walk)
    {
        // Where the rules leave no swap to make, only fresh matchings explore.
        frozen = run.Space.HasTangledRules && walk.Swaps <= 1;
        if (job.Calibration is null && walk.Calibration is { } measured)
        {
            calibrations.Add(job.Arm.Improver, measured);
        }

        int[] layout = champion is null ? walk.Best : metric.Align(walk.Best, champion.Layout);
        var result = new Member(layout, walk.BestCost);
        if (champion is not null && job.Start is not GivenStart)
        {
            scion = result.Cost < champion.Cost ? champion.Layout : layout;
        }

        if (champion is null || result.Cost < champion.Cost)
        {
            champion = result;
            run.PassOn(layout);
        }

        if (job.Epoch == epochs.Number)
        {
            double reward = population.Admit(result, Radius);

            // A revised plan may have fewer arms than that of the job.
            if (job.ArmIndex < plan.Arms.Length)
            {
                bandit.Reward(job.ArmIndex, reward);
            }
        }

        run.EndIfOptimal(result.Cost);
    }

    private void Begin(EpochPlan next)
    {
        Adopt(next);
        population = new Population(metric, next.Members);
        formerChampion = champion;
        issued = openingsIssued = 0;
    }

    private void Adopt(EpochPlan next)
    {
        bool keepsItsArms = plan is not null && next.Arms.AsSpan().SequenceEqual(plan.Arms);
        if (!keepsItsArms)
        {
            bandit = new Bandit(Array.ConvertAll(next.Arms, arm => arm.Depth));
        }

        plan = next;
    }

    /// <summary>A start that the budget would cut short gives way to the best layout.</summary>
    private Opening NextOpening()
    {
        Opening opening = plan.Openings[openingsIssued++ % plan.Openings.Length];
        bool isTooDear = opening.LeastWork > ShareForAStart * planner.Budget.WorkLeftForStarts / run.Threads;
        int[]? atHand = epochs.Number == 1 && openingsIssued == 1 ? plan.Found : null;
        atHand ??= isTooDear && opening.LeastWork > 0 ? champion?.Layout ?? plan.Fallback : null;
        return atHand is null ? opening : new Opening(new GivenStart(atHand), opening.Heat);
    }

    private int[]? GivenLayout() => epochs.Number > 1 || issued > 1 ? run.TakeImmigrant()
        : plan.TakesTheCallersStart ? run.Start
        : null;

    private void AdmitFormerChampionWhenDue()
    {
        if (formerChampion is not null && epochs.Progress > ChampionJoinsAt)
        {
            population.Admit(formerChampion, Radius);
            formerChampion = null;
        }
    }

    private int[] Graft()
    {
        int[] child = plan.Breeder.Child(champion!.Layout, scion!, random);
        scion = null;
        return child;
    }

    private int[] MemberToReheat()
    {
        int rank = random.Next(AnyMemberReheatedOneIn) == 0 ? random.Next(population.Count) : 0;
        return population[rank].Layout;
    }

    private int[] Child()
    {
        (int[] mother, int[] father) = Parents();
        return run.Notes.Attempt(() => plan.Breeder.Child(mother, father, random)) ?? mother;
    }

    private (int[] Mother, int[] Father) Parents()
    {
        int mother = random.Next(population.Count);
        int ranksOn = 1 + random.Next(Math.Max(1, population.Count - 1));
        int father = (mother + ranksOn) % population.Count;

        // A fresh matching brings in placements that no swap can reach.
        bool fatherIsFresh = run.Space.HasTangledRules && random.Next(FreshFatherOneIn) == 0;
        return (population[mother].Layout, fatherIsFresh ? run.Space.RandomLayout(random) : population[father].Layout);
    }
}
