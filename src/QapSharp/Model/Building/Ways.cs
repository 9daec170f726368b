using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>
/// The cells that each cell leads to, end to end in one array. Every location's walks read all of it, so it has to
/// stay in the cache, as an array for each cell does not.
/// </summary>
internal sealed class Ways
{
    private readonly int[] starts, ends;

    public Ways(int cells, Func<int, int[]> waysFrom)
    {
        starts = new int[cells + 1];
        List<int> all = [];
        for (int cell = 0; cell < cells; cell++)
        {
            all.AddRange(waysFrom(cell));
            starts[cell + 1] = all.Count;
        }

        ends = [.. all];
    }

    public int Cells => starts.Length - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> From(int cell) => ends.AsSpan(starts[cell], starts[cell + 1] - starts[cell]);
}
