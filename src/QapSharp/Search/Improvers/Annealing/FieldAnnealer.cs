using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Improvers;

/// <summary>Simulated annealing in sweeps over all pairs. The field prices a trial in O(1), and only an accepted swap pays to update it.</summary>
internal sealed class FieldAnnealer(Field field, SwapFilter? filter, WorkModel model) : IImprover
{
    private readonly int rows = field.Instance.GreyBlock > 0 ? field.Instance.GreyBlock : field.Instance.Size - 1;

    public static ImproverRecipe Recipe(SearchContext context) => Recipe(context, context.Model.AnnealsOnPairs);

    /// <summary>For a brief descent from a good start, which would not repay filling a table of all pairs.</summary>
    public static ImproverRecipe BriefRecipe(SearchContext context) => Recipe(context, onPairs: false);

    private static ImproverRecipe Recipe(SearchContext context, bool onPairs)
    {
        context.Neighbourhood.PrepareFields();
        return new ImproverRecipe
        {
            Create = workspace =>
            {
                Field plain = workspace.FieldOf(context.Neighbourhood);
                Field field = onPairs ? context.Neighbourhood.CreatePairField(plain) : plain;
                return new FieldAnnealer(field, context.Filter, context.Model);
            },

            // It watches its work itself, so the limit only has to be ample.
            SwapsFor = work => 2 * work / context.Model.FieldSwap,
        };
    }

    /// <summary>A walk without temperatures first descends to a local minimum, and measures them there.</summary>
    public void Improve(int[] start, Walk walk)
    {
        walk.Begin(field, start);
        if (filter?.BlocksAll(start) == true)
        {
            return;
        }

        double work = model.Load;
        if (walk.Calibration is null)
        {
            work += Descend(walk);
            walk.Calibration = walk.Running ? Temperatures.Measure(field, filter) : null;
        }

        if (walk.Calibration is Temperatures range)
        {
            work = Cool(range, walk, work);
            work += Descend(walk);
        }

        walk.NoteWork(work);
    }

    /// <summary>Gives the work done, with that which came before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cool(Temperatures range, Walk walk, double work)
    {
        int[] p = field.Permutation;
        int n = p.Length;
        double nextCooling = 0, begin = walk.Progress(work), rowWork = model.Sweep / rows;
        for (int u = 0, coolings = 0; ; u = u + 1 < rows ? u + 1 : 0, work += rowWork)
        {
            if (work >= nextCooling)
            {
                // The last stretch is left for the descent.
                double progress = (walk.Progress(work) - begin) / (0.98 * (1 - begin));
                if (!(progress < 1) || begin >= 1 || (++coolings % 8 == 0 && !walk.Poll()))
                {
                    return work;
                }

                DrawLimits(range.At(walk.Heat * (1 - progress)), walk.Random);
                nextCooling = work + Math.Max(model.Sweep * Math.Min(1, 200.0 / n), 60 * n);
            }

            // Each row of trials reads its limits from a random offset.
            for (int v = u, offset = walk.Random.Next(n); v + 1 < n && (v = field.FirstWithin(u, v + 1, offset)) < n;)
            {
                if (filter is not null && filter.Blocks(u, v, p[u], p[v]))
                {
                    work += 10 * model.Trial;
                    continue;
                }

                if (!walk.Running)
                {
                    return work;
                }

                field.Apply(new Swap(u, v));
                walk.Step(new Swap(u, v), field);
                work += model.FieldSwap;
            }
        }
    }

    /// <summary>Swaps each position with its best partner until none gains, and gives the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Descend(Walk walk)
    {
        double work = 0;
        for (int u = 0, settled = 0; settled < rows && walk.Running; u = u + 1 < rows ? u + 1 : 0, settled++)
        {
            work += 2 * model.Sweep / rows;
            if (field.BestPartner(u, filter) is >= 0 and int v)
            {
                var swap = new Swap(Math.Min(u, v), Math.Max(u, v));
                field.Apply(swap);
                walk.Step(swap, field);
                (settled, work) = (0, work + model.FieldSwap);
            }
        }

        walk.NoteLocalMinimum();
        return work;
    }

    private void DrawLimits(double temperature, RandomSource random)
    {
        int count = 2 * field.Instance.Size;
        field.SetLimits(temperature, Thresholds.Draws.AsSpan(random.Next(Thresholds.Count - count), count));
    }
}
