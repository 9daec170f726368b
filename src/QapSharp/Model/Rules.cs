namespace QapSharp.Model;

/// <summary>Which entries a permutation of n may hold: <c>Allows(i, j)</c> says whether p[i] may be j.</summary>
internal sealed class Rules(int size, bool[] allowed)
{
    public int Size => size;

    public bool Allows(int index, int value) => allowed[(index * size) + value];

    public ReadOnlySpan<bool> Row(int index) => allowed.AsSpan(index * size, size);

    public static Rules From(int size, Func<int, int, bool> allows)
    {
        var allowed = new bool[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                allowed[(i * size) + j] = allows(i, j);
            }
        }

        return new Rules(size, allowed);
    }

    /// <summary>True if any two rows are equal or disjoint, as with pins and separate zones. Swaps then reach every legal layout.</summary>
    public bool SplitsIntoFreeGroups()
    {
        var firstUser = new int[size];
        Array.Fill(firstUser, -1);
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<bool> row = Row(i);
            int twin = firstUser[row.IndexOf(true)];
            if (twin >= 0 && row.SequenceEqual(Row(twin)))
            {
                continue;
            }

            for (int j = 0; j < size; j++)
            {
                if (row[j] && firstUser[j] >= 0)
                {
                    return false;
                }

                firstUser[j] = row[j] ? i : firstUser[j];
            }
        }

        return true;
    }
}
