using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>
/// A slicing tree that takes random moves at a temperature, through layouts that break shapes and rules under a
/// penalty. It offers each legal layout that is a new best.
/// </summary>
internal sealed class Metropolis
{
    private const double WorkOfAMove = 200, WorkOfANode = 12, WorkOfACutAmongObstacles = 15;
    private const double WorkOfARule = 10, WorkOfAFlow = 0.12;

    // A rise of so many temperatures is as good as never taken.
    private const double Steepest = 20;

    private readonly HallModel model;
    private readonly Walk walk;
    private readonly SlicingTree tree;
    private readonly Trial trial;
    private readonly Slicer slicer;
    private readonly TreeMoves moves;
    private readonly double workOfAMove, workOfANode;

    public Metropolis(HallModel model, Walk walk, IReadOnlyList<Box>? like)
    {
        (this.model, this.walk) = (model, walk);
        (tree, trial) = (new SlicingTree(model.Leaves), new Trial(model));
        (slicer, moves) = (new Slicer(tree, model, trial), new TreeMoves(tree, model, walk.Random));
        workOfAMove = WorkOfAMove + (WorkOfARule * model.Rules.Length);
        workOfANode = WorkOfANode + (WorkOfACutAmongObstacles * Math.Sqrt(model.Blocked.Length));
        new FirstTrees(tree, model, walk.Random).Plant(like);
        slicer.LayAll();
        trial.ChangeInPenalty();
        trial.ChangeInCost();
        Keep();
    }

    public double Cost => trial.Cost;

    /// <summary>For the error of a search that finds nothing legal.</summary>
    public void OfferAsTheNearest()
    {
        if (walk.Best is null && !(walk.Nearest?.Cost <= trial.Penalty))
        {
            walk.Nearest = new Find(trial.ToBoxes(), trial.Penalty, default);
        }
    }

    /// <summary>Gives the share of the moves that it spent in legal layouts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Run(int count, double temperature, double weight)
    {
        (int tried, int legal) = (0, 0);
        for (bool goesOn = walk.GoesOn; tried < count && goesOn; tried++)
        {
            legal += trial.IsLegal ? 1 : 0;
            Changed changed = moves.Draw();
            if (changed.Top == SlicingTree.None)
            {
                goesOn = walk.Spend(1, WorkOfAMove / 4);
                continue;
            }

            slicer.Lay(changed);
            double work = workOfAMove + (workOfANode * slicer.Visited) + (WorkOfAFlow * trial.Rows * model.Stride);
            if (Takes((weight * trial.ChangeInPenalty()) + trial.ChangeInCost(), temperature))
            {
                Keep();
            }
            else
            {
                tree.TakeBack();
                trial.TakeBack();
            }

            goesOn = walk.Spend(1, work);
        }

        return (double)legal / Math.Max(1, tried);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Takes(double rise, double temperature) =>
        rise <= 0 || (rise < Steepest * temperature && rise < -temperature * Math.Log(walk.Random.NextDouble()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep()
    {
        tree.Keep();
        slicer.Keep();
        trial.Keep();
        if (trial.IsLegal && walk.IsANewBest(trial.Cost))
        {
            walk.Offer(trial.Cost, trial.ToBoxes());
        }
    }
}
