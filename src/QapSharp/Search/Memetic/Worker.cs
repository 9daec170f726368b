namespace QapSharp.Search.Memetic;

/// <summary>Does assignments on one thread, with improvers that it makes when they are first needed.</summary>
internal sealed class Worker(Run run)
{
    private readonly Workspace workspace = new();
    private readonly Dictionary<ImproverRecipe, IImprover> improvers = [];

    /// <summary>Leaves the result in the walk.</summary>
    public void Do(Assignment job, Walk walk)
    {
        walk.Effort = job.Effort;
        walk.Heat = job.Arm.Heat;
        walk.Calibration = job.Calibration;
        walk.HoldsItsBestBack = run.Incumbent.IsDearToAsk && run.Options.Observer is null;

        Effort ofStart = job.Effort with { Work = Math.Max(job.Effort.Work, job.WorkOfStart) };
        int[] start = run.TryStart(job.Start, ofStart, walk.Random) ?? run.Space.RandomLayout(walk.Random);
        try
        {
            IImprover improver = ImproverOf(job.Arm.Improver);
            TimeSpan began = Speedometer.Now;
            improver.Improve(start, walk);
            walk.Duration = Speedometer.Now - began;
        }
        catch (OperationCanceledException) when (walk.BestCost == long.MaxValue)
        {
            // The run ended while the improver was setting up, and a start may have taken most of it.
            walk.Keep(start, run.Space.Cost(start));
            throw;
        }
        finally
        {
            walk.OfferTheBest();
        }

        walk.Finish();
    }

    private IImprover ImproverOf(ImproverRecipe recipe) =>
        improvers.GetValueOrDefault(recipe) ?? (improvers[recipe] = recipe.Create(workspace));
}
