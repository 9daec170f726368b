using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>A problem's rules in a search's terms: which items each position may hold.</summary>
internal sealed class PositionRules(Instance instance, Rules rules) : IAllowedEntries
{
    private readonly Lock gate = new();
    private readonly int size = instance.Size;
    private bool[]? table;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int index, int value) => table is { } known ? known[(index * size) + value] : Ask(index, value);

    /// <summary>Position × item, once <see cref="Tabulate"/> has been called.</summary>
    public ReadOnlySpan<bool> Table => table;

    /// <summary>Trades n² bytes for quicker answers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tabulate()
    {
        lock (gate)
        {
            if (table is not null)
            {
                return;
            }

            var allowed = new bool[size * size];
            for (int position = 0; position < size; position++)
            {
                for (int item = 0; item < size; item++)
                {
                    allowed[(position * size) + item] = Ask(position, item);
                }
            }

            Volatile.Write(ref table, allowed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool Ask(int position, int item) =>
        rules.Allows(instance.Facility(position, item), instance.Location(position, item));
}
