using System.Numerics;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>An instance's matrices in lanes of a safe width. Threads share it, and each makes its own fields and tables from it.</summary>
internal abstract class Neighbourhood(Instance instance)
{
    public Instance Instance => instance;

    /// <summary>Changes in cost and marks stay below this, so that their sum fits in a lane.</summary>
    public abstract long LaneLimit { get; }

    /// <summary>Chooses 32-bit lanes if they hold every change in cost, and values up to <paramref name="headroom"/> too.</summary>
    public static Neighbourhood Create(Instance instance, KernelKind kernel, Action poll, double headroom = 0) =>
        Math.Max(instance.DeltaBound, headroom) < 1 << 30
            ? new Neighbourhood<int>(instance, Kernel.Create<int>(kernel), poll)
            : new Neighbourhood<long>(instance, Kernel.Create<long>(kernel), poll);

    public abstract Field CreateField();

    public abstract Couplings Couplings { get; }

    public abstract SwapTable CreateTable<TMarks>(Field field, TMarks marks, SwapFilter? filter)
        where TMarks : struct, IMarks;
}

internal sealed class Neighbourhood<T> : Neighbourhood
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Lazy<Couplings> couplings;

    public Neighbourhood(Instance instance, Kernel<T> kernel, Action poll)
        : base(instance)
    {
        Kernel = kernel;
        couplings = new(() => new Couplings<T>(this));
        Side a = instance.Positions, b = instance.Items;
        Products = instance.IsGeneral ? [(a.ToGrid<T>(1, 0, poll), b.ToGrid<T>(1, 0, poll)), (a.ToGrid<T>(0, 1, poll), b.ToGrid<T>(0, 1, poll))]
            : b.Profile.IsSymmetric ? [(a.ToGrid<T>(1, 1, poll), b.ToGrid<T>(1, 0, poll))]
            : [(a.ToGrid<T>(1, 0, poll), b.ToGrid<T>(1, 1, poll))];
    }

    public Kernel<T> Kernel { get; }

    /// <summary>One pair of symmetric matrices or, in general, (a, b) and (aᵀ, bᵀ). Summed over all, they give twice the quadratic cost.</summary>
    public (Grid<T> A, Grid<T> B)[] Products { get; }

    public override long LaneLimit => long.CreateTruncating(T.MaxValue) / 2;

    public override Couplings Couplings => couplings.Value;

    public override Field CreateField()
    {
        Instance.Rules?.Tabulate();
        return Instance.GreyBlock > 0 ? new GreyField<T>(this) : new FullField<T>(this);
    }

    public override SwapTable CreateTable<TMarks>(Field field, TMarks marks, SwapFilter? filter) => new SwapTable<T, TMarks>((Field<T>)field, marks, filter);
}
