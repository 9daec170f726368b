using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QapSharp.Shapes;

/// <summary>Flow × distance between centres, in vectors of floats.</summary>
internal sealed class FlowCosts(HallModel model)
{
    private readonly bool isEuclidean = model.Hall.Metric == Metric.Euclidean;
    private readonly int stride = model.Stride;

    // A flow between two that have both moved is met from both sides, so each meeting counts half.
    private readonly float[] shares = [.. Enumerable.Repeat(1f, model.Stride)];

    // Each pair once, in the row of its first.
    private readonly float[] upper =
        [.. model.Flows.Select((flow, cell) => cell % model.Stride > cell / model.Stride ? flow : 0)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Total(float[] xs, float[] ys)
    {
        Vector<float> sum = default;
        for (int i = 0; i < model.FacilityOf.Length; i++)
        {
            (Vector<float> x, Vector<float> y) = (new(xs[i]), new(ys[i]));
            for (int j = (i + 1) & -Vector<float>.Count; j < stride; j += Vector<float>.Count)
            {
                sum += At(upper, (i * stride) + j) * Distances(x - At(xs, j), y - At(ys, j));
            }
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Change(ReadOnlySpan<int> moved, float[] xs, float[] ys, float[] oldXs, float[] oldYs)
    {
        Share(moved, 0.5f);
        Vector<float> sum = default;
        foreach (int i in moved)
        {
            (Vector<float> x, Vector<float> y) = (new(xs[i]), new(ys[i]));
            (Vector<float> oldX, Vector<float> oldY) = (new(oldXs[i]), new(oldYs[i]));
            for (int j = 0; j < stride; j += Vector<float>.Count)
            {
                Vector<float> now = Distances(x - At(xs, j), y - At(ys, j));
                Vector<float> before = Distances(oldX - At(oldXs, j), oldY - At(oldYs, j));
                sum += At(model.Flows, (i * stride) + j) * At(shares, j) * (now - before);
            }
        }

        Share(moved, 1);
        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> At(float[] values, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Distances(Vector<float> across, Vector<float> up) =>
        isEuclidean ? Vector.SquareRoot((across * across) + (up * up)) : Vector.Abs(across) + Vector.Abs(up);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Share(ReadOnlySpan<int> moved, float share)
    {
        foreach (int i in moved)
        {
            shares[i] = share;
        }
    }
}
