using QapSharp.Moves;
using QapSharp.Search.Starts;

namespace QapSharp.Search.Relaxation;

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

    public int[] Create(double work, RandomSource random)
    {
        var soft = new SoftLayout(context.Affinity, Noise, random);
        for (int step = 0; step < steps && !context.Run.Referee.IsOver(); step++)
        {
            soft.SoftAssign((float)(FirstSharpness * Math.Pow(LastSharpness / FirstSharpness, step / (steps - 1.0))));
        }

        return soft.Round();
    }
}

/// <summary>
/// The peak of a concave total, and from there Frank–Wolfe steps on the true one. It suits real graphs, whose nodes
/// differ. With no steps of the first kind, it is the method FAQ.
/// </summary>
internal sealed class FrankWolfeStart(SearchContext context, int concaveSteps) : IStart
{
    private const int FewestConcaveSteps = 50, MostConcaveSteps = 250, LinearSteps = 15;
    private const float LargestChange = 8, Noise = 0.6f;

    public static int ConcaveStepsWithin(double work, Instance instance) =>
        (int)Math.Clamp(work / Affinity.WorkOfAStep(instance), FewestConcaveSteps, MostConcaveSteps);

    /// <summary>A linear step costs about two of the others.</summary>
    public static double Work(Instance instance, int concaveSteps) =>
        (concaveSteps + (2 * LinearSteps)) * Affinity.WorkOfAStep(instance);

    public int[] Create(double work, RandomSource random)
    {
        var soft = new SoftLayout(context.Affinity, Noise, random);
        for (int step = 0; step < concaveSteps && !context.Run.Referee.IsOver(); step++)
        {
            soft.ClimbConcave(LargestChange);
        }

        soft.ClimbTowardsLayouts(LinearSteps, context.Run.Referee.IsOver);
        return soft.Round();
    }
}
