using QapSharp.Common;
using QapSharp.Moves;
using QapSharp.Search.Annealing;

namespace QapSharp.Search.Memetic;

/// <summary>A start to improve. Without a layout it is a random one or, if it is structured, a spectral one.</summary>
internal sealed record Assignment(int Epoch, int ArmIndex, Arm Arm, Effort Effort, int[]? Layout = null, bool Structured = false, Temperatures? Range = null);

/// <summary>
/// The memetic search itself: it decides what to improve next, and takes in the results. It runs in epochs, each with a
/// fresh population whose members must stand far apart at first, and may draw together by its end.
/// </summary>
internal sealed class Evolution(Run run, WorkModel model, Budget budget)
{
    // As shares of the number of facilities.
    private const double FirstRadius = 0.8, LeastDifference = 0.2;

    // An earlier epoch's best joins late, so that it does not draw this one to the same place.
    private const double ChampionJoinsAt = 0.7;

    private readonly Instance instance = run.Instance;
    private readonly RandomSource random = new(SplitMix.Derive(run.Seed, -1));
    private readonly Symmetries symmetries = new(run.Instance);
    private readonly Epochs epochs = new(run, model, budget);
    private Plan plan = null!;
    private Population population = null!;
    private Bandit bandit = null!;
    private Member? champion, formerChampion;
    private Temperatures? range;
    private int issued, measurements;
    private bool frozen;

    /// <summary>Spare jobs keep threads busy while a slow one holds up the results, but each is planned on older knowledge.</summary>
    public int SpareJobsPerThread => plan?.Lineage == Lineage.Breeding ? 6 : 1;

    private double Radius => FirstRadius * (1 - epochs.Progress) * (instance.GreyBlock > 0 ? Math.Min(instance.GreyBlock, instance.Size - instance.GreyBlock) : instance.Problem.FacilityCount);

    public Assignment Next()
    {
        if (epochs.TryBegin(champion?.Cost) is { } work)
        {
            Begin(Plan.For(instance, model, work, run.Threads));
        }

        int armIndex = bandit.Pick(random);
        Arm arm = plan.Arms[armIndex];
        var job = new Assignment(epochs.Number, armIndex, arm, new Effort(plan.ChildWork * arm.Depth, budget.Deadline));
        if ((issued++ == 0 && epochs.Number == 1 ? run.Start : Immigrant()) is { } given)
        {
            // A given layout is likely to be good, so it gets the gentlest annealing.
            int gentlest = Math.Min(1, plan.Arms.Length - 1);
            return job with { Layout = given, ArmIndex = gentlest, Arm = plan.Arms[gentlest] };
        }

        if (issued <= plan.Members || population.Count == 0 || plan.Lineage == Lineage.None || (frozen && issued % 2 == 0))
        {
            bool structured = instance.Size >= Instance.LargeFrom && instance.GreyBlock == 0 && issued % 2 == 1;
            return job with { Structured = structured, Arm = structured ? arm : arm with { Heat = 1 } };
        }

        if (formerChampion is not null && epochs.Progress > ChampionJoinsAt)
        {
            population.Admit(formerChampion, Radius);
            formerChampion = null;
        }

        return job with { Layout = plan.Lineage == Lineage.Breeding ? Child() : population[random.Next(4) == 0 ? random.Next(population.Count) : 0].Layout, Range = range };
    }

    public void Accept(Assignment job, Walk walk, Temperatures? measured)
    {
        // Where the rules leave no swap to make, only fresh matchings explore.
        frozen = instance.HasTangledRules && walk.Swaps <= 1;
        if (job.Range is null && measured is not null)
        {
            range = (range ?? measured).Blend(measured, 1.0 / ++measurements);
        }

        var result = new Member(champion is null ? walk.Best : symmetries.Align(walk.Best, champion.Layout), walk.BestCost);
        champion = result.Cost < (champion?.Cost ?? long.MaxValue) ? result : champion;
        if (job.Epoch == epochs.Number)
        {
            bandit.Reward(job.ArmIndex, population.Admit(result, Radius));
        }

        if (result.Cost <= run.Floor && instance.Scaling.Error == 0)
        {
            run.Referee.End(StopReason.Optimal);
        }
    }

    private void Begin(Plan next)
    {
        bandit = epochs.Number > 1 && next.Arms.AsSpan().SequenceEqual(plan.Arms) ? bandit : new Bandit(Array.ConvertAll(next.Arms, arm => arm.Depth));
        (plan, population, formerChampion, issued) = (next, new Population(instance, next.Members), champion, 0);
    }

    private int[]? Immigrant() => run.Options.Immigrants?.Invoke() is { } places ? instance.FromPlaces(places) : null;

    private int[] Child()
    {
        int first = random.Next(population.Count), second = (first + 1 + random.Next(Math.Max(1, population.Count - 1))) % population.Count;

        // A fresh matching brings in placements that no swap can reach.
        int[] mother = population[first].Layout, father = instance.HasTangledRules && random.Next(5) == 0 ? instance.RandomLayout(random) : population[second].Layout;
        int[] child = random.Next(2) == 0 ? Breeding.CrossRegions(mother, father, instance.Items, random) : Breeding.Cross(mother, father, random);
        bool tooAlike = instance.Size < Instance.LargeFrom && population.Distance(mother, father) < LeastDifference * instance.Size;
        return tooAlike ? Breeding.Mutate(child, 2 + random.Next(1 + (int)(2 * LeastDifference * instance.Size)), random) : child;
    }
}
