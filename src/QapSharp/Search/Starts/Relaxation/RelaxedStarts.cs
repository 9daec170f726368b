using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>
/// Soft assignment, sharpened step by step. It finds the true matching of random graphs, whose nodes all look alike.
/// </summary>
internal sealed class SoftAssignmentStart(SearchContext context, int steps) : IStart
{
    private const int FewestSteps = 12, MostSteps = 40;
    private const double FirstSharpness = 0.7, LastSharpness = 3;
    private const float Noise = 0.01f;

    public static int StepsWithin(double work, Instance instance) =>
        (int)Math.Clamp(work / Affinity.WorkOfAStep(instance), FewestSteps, MostSteps);

    public static double Work(Instance instance, int steps) => steps * Affinity.WorkOfAStep(instance);

    public int[] Create(Allowance allowance, RandomSource random)
    {
        var soft = new SoftLayout(context.Affinity, Noise, random);
        return soft.RoundAfter(() =>
        {
            for (int step = 0; step < steps && !allowance.IsOver; step++)
            {
                double progress = allowance.Progress(step / (steps - 1.0));
                soft.SoftAssign((float)(FirstSharpness * Math.Pow(LastSharpness / FirstSharpness, progress)));
            }
        });
    }
}

/// <summary>
/// The peak of a concave total, and from there Frank–Wolfe steps on the true one. It suits real graphs, whose nodes
/// differ. With no steps of the first kind, it is the method FAQ.
/// </summary>
internal sealed class FrankWolfeStart(SearchContext context, int concaveSteps, int linearSteps) : IStart
{
    private const int FewestConcaveSteps = 50, MostConcaveSteps = 250, LinearStepsAfterThose = 15;
    private const int FewestLinearSteps = 30, MostLinearSteps = 80;
    private const float LargestChange = 8;

    // A try that is short of work makes fewer steps of both kinds, down to this share of the fewest.
    private const double LeastShareOfSteps = 0.25;

    // Of the time, at most.
    private const double ShareOfConcaveSteps = 0.75;

    // The first linear step follows the degrees alone, which much noise would drown.
    private const float NoiseBeforeConcaveSteps = 0.6f, NoiseBeforeLinearSteps = 0.01f;

    public double Work => ((concaveSteps + 1) * Affinity.WorkOfAStep(context.Instance))
        + (linearSteps * Affinity.WorkOfALinearStep(context.Instance));

    public double LeastWork => concaveSteps == 0 ? Work : LeastShareOfSteps * Work * FewestConcaveSteps / concaveSteps;

    public static FrankWolfeStart FromThePeak(SearchContext context, double work)
    {
        double steps = work / Affinity.WorkOfAStep(context.Instance);
        return new(context, (int)Math.Clamp(steps, FewestConcaveSteps, MostConcaveSteps), LinearStepsAfterThose);
    }

    public static FrankWolfeStart FromTheCentre(SearchContext context, double work)
    {
        double steps = work / Affinity.WorkOfALinearStep(context.Instance);
        return new(context, concaveSteps: 0, (int)Math.Clamp(steps, FewestLinearSteps, MostLinearSteps));
    }

    public int[] Create(Allowance allowance, RandomSource random)
    {
        float noise = concaveSteps > 0 ? NoiseBeforeConcaveSteps : NoiseBeforeLinearSteps;
        var soft = new SoftLayout(context.Affinity, noise, random);
        double share = Math.Clamp(allowance.Work / Work, LeastWork / Work, 1);
        Allowance ofConcaveSteps = allowance.Part(ShareOfConcaveSteps);
        return soft.RoundAfter(() =>
        {
            for (int step = 0; step < share * concaveSteps && !ofConcaveSteps.IsOver; step++)
            {
                soft.ClimbConcave(LargestChange);
            }

            soft.ClimbTowardsLayouts((int)Math.Ceiling(share * linearSteps), () => allowance.IsOver);
        });
    }
}
