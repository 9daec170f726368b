using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>A pattern over a matrix's indices, of length 1. Its strength is positive if indices with like values have large entries between them.</summary>
internal sealed record Mode(float[] Values, double Strength);

/// <summary>The eight leading modes of a symmetric matrix, by subspace iteration. <paramref name="Members"/> are the indices that they speak of.</summary>
internal sealed record Spectrum(Mode[] Modes, int[] Members)
{
    private const int Count = 8, FewestRounds = 3;

    // In smoothing, an index keeps this share of its own value. No eigenvalue then lies below twice that, less 1.
    private const float OwnShare = 0.2f;

    /// <summary>Spends about <paramref name="work"/>. If the allowance ends first, the modes are rough.</summary>
    public static Spectrum Of(SymmetricPart matrix, int n, double work, RandomSource random, Allowance allowance)
    {
        int[] members = matrix.NonZeros is { } lists ? LargestComponent(lists) : Model.Permutations.Identity(n);
        (Func<int, Vector256<float>[], Vector256<float>> multiply, double entries, double sign) = matrix.NonZeros is null ? (matrix.Multiply, (double)n * n, 1) : Smoothing(matrix);
        Vector256<float>[] block = new Vector256<float>[n], next = new Vector256<float>[n];
        Span<float> draws = stackalloc float[Count];
        foreach (int i in members)
        {
            for (int k = 0; k < Count; k++)
            {
                draws[k] = (float)random.NextDouble() - 0.5f;
            }

            block[i] = Vector256.Create<float>(draws);
        }

        // Smoothing converges slowly, but each step is cheap and loses little precision.
        (int stepsPerRound, int mostRounds) = matrix.NonZeros is null ? (1, 20) : (50, 10 + (n / 100));
        int rounds = (int)Math.Clamp(work / (stepsPerRound * (entries + (5 * n))), FewestRounds, mostRounds);
        ChebyshevFilter? filter = matrix.NonZeros is null ? null : new(multiply, members, lowest: (2 * OwnShare) - 1);
        float[][] basis = Orthonormalise(block, members);
        for (int round = 1; round < rounds && (round < FewestRounds || !allowance.IsOver); round++)
        {
            block = filter?.Apply(block, stepsPerRound) ?? Power();
            basis = Orthonormalise(block, members);
        }

        IEnumerable<Mode> modes = Ritz(basis, Power());
        return new Spectrum([.. modes.Select(mode => mode with { Strength = sign * mode.Strength })], members);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        Vector256<float>[] Power()
        {
            for (int step = 0; step < stepsPerRound; step++, (block, next) = (next, block))
            {
                foreach (int i in members)
                {
                    next[i] = multiply(i, block);
                }
            }

            return block;
        }
    }

    /// <summary>
    /// A sparse matrix's own leading modes cling to its hubs. Those of averaging over neighbours are the smooth ones,
    /// which show the shape of the whole graph.
    /// </summary>
    private static (Func<int, Vector256<float>[], Vector256<float>>, double, double) Smoothing(SymmetricPart matrix)
    {
        int[][] lists = matrix.NonZeros!;
        var shares = new float[lists.Length][];
        double sum = 0;
        for (int i = 0; i < lists.Length; i++)
        {
            float[] entries = Array.ConvertAll(lists[i], k => matrix.Entry(i, k)), roots = Array.ConvertAll(entries, entry => MathF.Sqrt(Math.Abs(entry)) + 1e-6f);
            float total = roots.Sum();
            shares[i] = Array.ConvertAll(roots, root => (1 - OwnShare) * root / total);
            sum += entries.Sum();
        }

        return (Average, lists.Sum(list => list.Length), sum < 0 ? -1 : 1);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        Vector256<float> Average(int i, Vector256<float>[] block)
        {
            Vector256<float> mean = block[i] * OwnShare;
            for (int k = 0; k < lists[i].Length; k++)
            {
                mean += block[lists[i][k]] * shares[i][k];
            }

            return mean;
        }
    }

    private static int[] LargestComponent(int[][] lists)
    {
        var seen = new bool[lists.Length];
        List<int> largest = [];
        for (int root = 0; root < lists.Length; root++)
        {
            List<int> component = seen[root] ? [] : [root];
            seen[root] = true;
            for (int head = 0; head < component.Count; head++)
            {
                foreach (int next in lists[component[head]])
                {
                    if (!seen[next])
                    {
                        seen[next] = true;
                        component.Add(next);
                    }
                }
            }

            largest = component.Count > largest.Count ? component : largest;
        }

        return [.. largest];
    }

    /// <summary>Makes the block's vectors orthonormal and free of the constant one, and also gives them one by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[][] Orthonormalise(Vector256<float>[] block, int[] members)
    {
        var basis = new float[Count + 1][];
        for (int k = 0; k <= Count; k++)
        {
            float[] vector = basis[k] = new float[block.Length];
            foreach (int i in members)
            {
                vector[i] = k == 0 ? 1 : block[i][k - 1];
            }

            for (int earlier = 0; earlier < 2 * k; earlier++)
            {
                Vectors.AddMultiple(vector, -Vectors.Dot(vector, basis[earlier % k]), basis[earlier % k]);
            }

            Vectors.Normalise(vector);
        }

        foreach (int i in members)
        {
            block[i] = Vector256.Create(basis[1][i], basis[2][i], basis[3][i], basis[4][i], basis[5][i], basis[6][i], basis[7][i], basis[8][i]);
        }

        return basis[1..];
    }

    /// <summary>The eigenvectors within the basis, given its image, by Jacobi's rotations.</summary>
    private static IEnumerable<Mode> Ritz(float[][] basis, Vector256<float>[] block)
    {
        float[][] images = [.. basis.Select((_, k) => Array.ConvertAll(block, row => row[k]))];
        for (int turn = 0; turn < 5 * Count * Count; turn++)
        {
            (int j, int k) = (turn / Count % Count, turn % Count);
            if (j < k)
            {
                double angle = Math.Atan2(Vectors.Dot(basis[j], images[k]) + Vectors.Dot(basis[k], images[j]), Vectors.Dot(basis[j], images[j]) - Vectors.Dot(basis[k], images[k])) / 2;
                Vectors.Rotate(basis[j], basis[k], angle);
                Vectors.Rotate(images[j], images[k], angle);
            }
        }

        return basis.Select((vector, k) => new Mode(vector, Vectors.Dot(vector, images[k])));
    }
}
