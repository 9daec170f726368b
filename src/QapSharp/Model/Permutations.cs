namespace QapSharp.Model;

internal static class Permutations
{
    public static int[] Identity(int n)
    {
        var permutation = new int[n];
        for (int i = 0; i < n; i++)
        {
            permutation[i] = i;
        }

        return permutation;
    }

    /// <summary>Whether the values are those below n, each once.</summary>
    public static bool IsOne(ReadOnlySpan<int> values, int n)
    {
        var seen = new bool[n];
        foreach (int value in values)
        {
            if ((uint)value >= n || seen[value])
            {
                return false;
            }

            seen[value] = true;
        }

        return values.Length == n;
    }

    public static int[] Inverse(ReadOnlySpan<int> permutation)
    {
        var inverse = new int[permutation.Length];
        for (int i = 0; i < inverse.Length; i++)
        {
            inverse[permutation[i]] = i;
        }

        return inverse;
    }

    /// <summary>Appends the values below n that <paramref name="head"/> does not use.</summary>
    public static int[] Complete(ReadOnlySpan<int> head, int n)
    {
        var used = new bool[n];
        var permutation = new int[n];
        int count = 0;
        foreach (int value in head)
        {
            used[permutation[count++] = value] = true;
        }

        for (int value = 0; value < n; value++)
        {
            if (!used[value])
            {
                permutation[count++] = value;
            }
        }

        return permutation;
    }
}
