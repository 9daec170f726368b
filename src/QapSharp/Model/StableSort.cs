namespace QapSharp.Model;

/// <summary>Sorts by small whole keys, and keeps the order among equals.</summary>
internal static class StableSort
{
    public static int[] By(ReadOnlySpan<int> values, ReadOnlySpan<int> keys, int keyCount)
    {
        var next = new int[keyCount + 1];
        foreach (int key in keys)
        {
            next[key + 1]++;
        }

        for (int key = 1; key < keyCount; key++)
        {
            next[key] += next[key - 1];
        }

        var sorted = new int[values.Length];
        for (int k = 0; k < values.Length; k++)
        {
            sorted[next[keys[k]]++] = values[k];
        }

        return sorted;
    }
}
