using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>The departments' rectangles as they are kept, and as a move would have them, with their prices.</summary>
internal sealed class Trial
{
    // Pricing the change takes twice the work for each mover, and the whole takes half for each department.
    private const int WholeFromOneIn = 4;

    private readonly HallModel model;
    private readonly FlowCosts costs;
    private readonly RuleGaps rules;
    private readonly Rect[] rects, keptRects;
    private readonly float[] xs, ys, keptXs, keptYs;
    private readonly double[] misfits, keptMisfits;
    private readonly int[] moved;
    private int movers;
    private Price price, kept;

    public Trial(HallModel model)
    {
        (this.model, costs, rules) = (model, new FlowCosts(model), new RuleGaps(model));
        rects = [.. model.FacilityOf.Select(i => Rect.WithAisle(model.Problem.Facilities[i].Fixed ?? default, 0))];
        (xs, ys) = (new float[model.Stride], new float[model.Stride]);
        foreach ((int i, Rect rect) in rects.Index())
        {
            (xs[i], ys[i]) = ((float)((rect.Left + rect.Right) / 2), (float)((rect.Bottom + rect.Top) / 2));
        }

        (keptRects, keptXs, keptYs) = ([.. rects], [.. xs], [.. ys]);
        (misfits, keptMisfits, moved) = (new double[model.Size], new double[model.Size], new int[model.Size]);
    }

    public double Cost => kept.Cost;

    public double Penalty => kept.OfShapes + kept.OfRules;

    public bool IsLegal => kept is { Misfits: 0, OfRules: 0 };

    /// <summary>How many rows of flows the change in cost takes.</summary>
    public double Rows => Math.Min(2 * movers, model.Size / 2.0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int department, in Rect rect, double misfit)
    {
        moved[movers++] = department;
        rects[department] = rect;
        xs[department] = (float)((rect.Left + rect.Right) / 2);
        ys[department] = (float)((rect.Bottom + rect.Top) / 2);
        misfits[department] = misfit;
        price.OfShapes += model.Stiffness[department] * (misfit - keptMisfits[department]);
        price.Misfits += (misfit > 0 ? 1 : 0) - (keptMisfits[department] > 0 ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ChangeInPenalty()
    {
        price.OfShapes = price.Misfits == 0 ? 0 : price.OfShapes;
        price.OfRules = model.Rules.Length == 0 ? 0 : rules.Penalty(rects);
        return price.OfShapes + price.OfRules - Penalty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ChangeInCost()
    {
        price.Cost = WholeFromOneIn * movers >= model.Size
            ? costs.Total(xs, ys)
            : kept.Cost + costs.Change(moved.AsSpan(0, movers), xs, ys, keptXs, keptYs);
        return price.Cost - kept.Cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep()
    {
        foreach (int i in moved.AsSpan(0, movers))
        {
            (keptRects[i], keptXs[i], keptYs[i], keptMisfits[i]) = (rects[i], xs[i], ys[i], misfits[i]);
        }

        (kept, movers) = (price, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeBack()
    {
        foreach (int i in moved.AsSpan(0, movers))
        {
            (rects[i], xs[i], ys[i]) = (keptRects[i], keptXs[i], keptYs[i]);
        }

        (price, movers) = (kept, 0);
    }

    public Box[] ToBoxes()
    {
        var boxes = new Box[rects.Length];
        foreach ((int number, int facility) in model.FacilityOf.Index())
        {
            Rect rect = keptRects[number];
            boxes[facility] = model.Problem.Facilities[facility].Fixed
                ?? new Box(rect.Left, rect.Bottom, Math.Max(0, rect.Width), Math.Max(0, rect.Height));
        }

        return boxes;
    }

    private struct Price
    {
        public double Cost, OfShapes, OfRules;
        public int Misfits;
    }
}
