using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves.Pairs;

/// <summary>
/// A mark for each item at each position. It is held both ways round, so that no read goes down a column.
/// </summary>
internal sealed unsafe class AssignmentMarks<T>(int size, Kernel<T> kernel)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Grid<T> byPosition = new(size, size), byItem = new(size, size);

    // The marks of the present assignments, which only surcharges need.
    private readonly Grid<T> present = new(1, size);

    public T this[int position, int item]
    {
        get => byPosition[position][item];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => byPosition[position][item] = byItem[item][position] = value;
    }

    public void Reset(int first, int stagger)
    {
        byPosition.Fill(T.CreateTruncating(first));
        byItem.Fill(T.CreateTruncating(first));
        for (int u = 0, mark = first; stagger != 0 && u < size; u++)
        {
            for (int f = 0; f < size; f++, mark -= stagger)
            {
                this[u, f] = T.CreateTruncating(mark);
            }
        }
    }

    /// <summary>To be called for each position whose item or whose present mark has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NotePresent(int position, int item) => present.Data[position] = byPosition[position][item];

    /// <summary>
    /// Writes the mark of u's swap with each position. A surcharge saturates where it outweighs any cost.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FillLine(int u, int[] permutation, T* line, in Ranking ranking, T mostChange)
    {
        Kernel<T>.Gather(line, byPosition[u], permutation);
        T* elsewhere = byItem[permutation[u]];
        if (ranking.AddsMarks)
        {
            T weight = T.CreateTruncating(ranking.Weight);
            kernel.Surcharge(line, elsewhere, present.Data, present.Data[u], mostChange, weight, byItem.Length);
        }
        else
        {
            kernel.KeepLesser(line, elsewhere, byItem.Length);
        }
    }
}
