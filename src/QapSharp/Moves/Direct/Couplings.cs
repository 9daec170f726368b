namespace QapSharp.Moves;

/// <summary>
/// Works on the matrices themselves, for problems too large to keep a field. A swap's price then takes O(n), or
/// O(degree) where the positions' matrix is sparse, and making it costs nothing. Threads share this.
/// </summary>
internal abstract class Couplings(Instance instance, Lookup[] positions, Lookup[] items)
{
    private readonly Lazy<int[][]> closest = new(() => ClosestItems.Find(instance, items[0]));

    /// <summary>If the positions' matrix is sparse, each position's partners in it; else null.</summary>
    public int[][]? Neighbours { get; protected init; }

    /// <summary>For each item, the few others with which it makes a coupling cheapest.</summary>
    public int[][] Closest => closest.Value;

    protected Instance Instance { get; } = instance;

    public abstract long Delta(int[] permutation, int u, int v);

    /// <summary>The quadratic cost of every <paramref name="step"/>-th position, both ways.</summary>
    public abstract double SampleCost(int[] permutation, int step);

    public SymmetricPart SymmetricPartOfPositions() => new(positions, Neighbours);

    public SymmetricPart SymmetricPartOfItems()
    {
        int[][]? nonZeros = Instance.Items.IsSparse ? NonZeros(Instance.Items, items) : null;
        return new SymmetricPart(items, nonZeros);
    }

    /// <summary>Leaves out the partners whose entries cancel, or were rounded to 0.</summary>
    protected static int[][] NonZeros(Side side, Lookup[] operands)
    {
        int[][] partners = side.FindPartners();
        for (int i = 0; i < partners.Length; i++)
        {
            partners[i] = Array.FindAll(partners[i], j => operands[0][i, j] != 0 || operands[^1][i, j] != 0);
        }

        return partners;
    }
}
