using QapSharp.Moves;
using QapSharp.Search.Annealing;

namespace QapSharp.Search.Memetic;

internal enum Method
{
    Tabu,
    FieldAnnealing,
    DirectAnnealing,
}

/// <summary>Where the starts come from once the population is full.</summary>
internal enum Lineage
{
    /// <summary>Children of two members.</summary>
    Breeding,

    /// <summary>There is time for so few starts that a child of unrelated parents would never recover, so the best are annealed again.</summary>
    Reheating,

    /// <summary>There is time for one start a thread, so any more are fresh too.</summary>
    None,
}

/// <summary>A way to improve a layout. The heat is where annealing begins, from 0 to 1. The depth multiplies the work.</summary>
internal readonly record struct Arm(Method Method, double Heat = 0, double Depth = 1);

/// <summary>How to spend the work of one epoch: on how many members, how much on each child, and with which improvers.</summary>
internal sealed record Plan(int Members, double ChildWork, Arm[] Arms, Lineage Lineage)
{
    private const int LargestForTables = 1000, MostMembers = 200, FewestBred = 100;
    private const double SparseTrialsPerSize = 10_000, LoadsForAField = 3;

    public static Plan For(Instance instance, WorkModel model, double work, int threads)
    {
        bool sparse = DirectAnnealer.Suits(instance), large = instance.Size >= Instance.LargeFrom;
        double least = LeastWork(instance, model);
        if (large && !sparse && work / threads < LoadsForAField * model.Load)
        {
            return new Plan(threads, work / threads, [new(Method.DirectAnnealing)], Lineage.None);
        }

        // More work goes partly into deeper children, and partly into more members.
        double childWork = Math.Min(work / threads, least * Math.Max(1, 0.15 * Math.Cbrt(work / least))), children = work / childWork;
        int members = (int)Math.Clamp(Math.Max(0.7 * Math.Sqrt(children), Math.Min(children / 3, 8)), 1, MostMembers);
        Lineage lineage = large && children < FewestBred ? Lineage.Reheating : Lineage.Breeding;
        Method annealing = sparse ? Method.DirectAnnealing : Method.FieldAnnealing;
        Arm[] arms = [new(annealing, 0.9), new(annealing, 0.5)];
        bool tabuFits = !sparse && instance.Size <= LargestForTables && childWork > model.Load + (instance.Size * model.TableSwap);
        return new Plan(members, childWork, tabuFits ? [.. arms, new(Method.Tabu, Depth: children < FewestBred ? 1 : 2)] : arms, lineage);
    }

    /// <summary>The work that takes a random layout to a fair one.</summary>
    public static double LeastWork(Instance instance, WorkModel model) => DirectAnnealer.Suits(instance)
        ? SparseTrialsPerSize * instance.Size * DirectAnnealer.TrialWork(instance)
        : model.Load + (3 * instance.Size * model.FieldSwap) + (20 * model.Sweep);
}
