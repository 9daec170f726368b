namespace QapSharp.Tests.Support;

/// <summary>Seeded problems with a structure, each hidden by a shuffle, and a layout that brings it out.</summary>
internal static class Motifs
{
    /// <summary>Each node of a grid has a flow of 1 with its neighbours, both ways.</summary>
    public static ProblemMatrix Mesh(int width, int height)
    {
        int n = width * height;
        IEnumerable<(int, int, int)> across =
            from i in Enumerable.Range(0, n) where (i + 1) % width > 0 select (i, i + 1, 1);
        IEnumerable<(int, int, int)> down = from i in Enumerable.Range(0, n - width) select (i, i + width, 1);
        return Shuffled(n, [.. across, .. down]).Graph;
    }

    /// <summary>The edges of a grid that may wrap round, unshuffled. The first axis counts fastest.</summary>
    public static (int From, int To, int Weight)[] Stencil(int[] sides, bool wraps)
    {
        int n = sides.Aggregate(1, (cells, side) => cells * side);
        return
        [
            .. from axis in Enumerable.Range(0, sides.Length)
               let stride = sides[..axis].Aggregate(1, (cells, side) => cells * side)
               from cell in Enumerable.Range(0, n)
               let isLast = cell / stride % sides[axis] == sides[axis] - 1
               where wraps || !isLast
               select (cell, isLast ? cell - ((sides[axis] - 1) * stride) : cell + stride, 1),
        ];
    }

    /// <summary>The layout that undoes the shuffle of a shape with this many nodes.</summary>
    public static int[] RowByRow(int n)
    {
        int[] label = new RandomSource(n).Permutation(n);
        return [.. Enumerable.Range(0, n).OrderBy(node => label[node])];
    }

    /// <summary>Teams of the given sizes, each tied tightly within, and lightly to the next.</summary>
    public static (ProblemMatrix Graph, int[] TeamOf) Teams(params int[] sizes)
    {
        int[] team = [.. sizes.SelectMany((size, number) => Enumerable.Repeat(number, size))];
        IEnumerable<(int, int, int)> edges =
            from i in Enumerable.Range(0, team.Length)
            from j in Enumerable.Range(0, i)
            where team[i] == team[j] || j == i - 1
            select (i, j, team[i] == team[j] ? 20 : 1);
        (ProblemMatrix graph, int[] original) = Shuffled(team.Length, [.. edges]);
        return (graph, Array.ConvertAll(original, node => team[node]));
    }

    /// <summary>A random graph and a shuffled copy that lacks some edges, with their true matching.</summary>
    public static (Problem Problem, int[] Truth) NoisyCopy(
        int n, int degree, double kept, ProblemOptions options = null)
    {
        var random = new Random(n);
        (int, int, int)[] edges =
        [
            .. Enumerable.Range(0, n * degree / 2)
                .Select(_ => random.Next(1, n))
                .Select(i => (i, random.Next(i), 1))
                .Distinct(),
        ];
        (ProblemMatrix first, int[] truth) = Shuffled(n, edges);
        ProblemMatrix second = BothWays(n, edges.Where(_ => random.NextDouble() < kept));
        return (new Problem(first, second, (options ?? new()) with { Maximize = true }), truth);
    }

    /// <summary>Small values that differ within each block, and one large value between any two blocks.</summary>
    public static (ProblemMatrix Matrix, int[] BlockOf) Blocks(int count, int size, int seed)
    {
        var random = new Random(seed);
        int n = count * size;
        int[] blockOf = Array.ConvertAll(new RandomSource(seed).Permutation(n), index => index / size);
        int[,] between = Sample.Table(count, count, (_, _) => random.Next(100, 200));
        int[,] drawn = Sample.Table(
            n, n, (i, j) =>
                blockOf[i] == blockOf[j] ? random.Next(30) : between[blockOf[i], blockOf[j]] + random.Next(2));
        return (ProblemMatrix.FromFunction(n, n, (i, j) => i == j ? 0 : drawn[i, j] + drawn[j, i]), blockOf);
    }

    public static (ProblemMatrix Graph, int[] Original) Shuffled(int n, (int From, int To, int Weight)[] edges)
    {
        int[] label = new RandomSource(n).Permutation(n);
        return (BothWays(n, edges.Select(edge => (label[edge.From], label[edge.To], edge.Weight))), RowByRow(n));
    }

    public static ProblemMatrix BothWays(int n, IEnumerable<(int From, int To, int Weight)> edges) =>
        ProblemMatrix.FromEntries(n, n, edges.SelectMany(edge => new[] { edge, (edge.To, edge.From, edge.Weight) }));
}
