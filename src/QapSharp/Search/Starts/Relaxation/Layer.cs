using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Starts;

/// <summary>
/// One term of an <see cref="Affinity"/>: ⟨A·X, X·B⟩ or, if it is crossed, ⟨A·Xᵀ, X·B⟩. A and B have the same norm.
/// </summary>
internal sealed class Layer
{
    private readonly WeightedGraph a, aTurned, b, bTurned;
    private readonly bool isCrossed;
    private readonly Action poll;

    /// <summary>Without a scale, both norms are 1.</summary>
    public Layer(Term term, double? scale, Action poll)
    {
        (isCrossed, this.poll) = (term.IsCrossed, poll);
        (int[][] ofA, int[][] ofB) = (term.A.FindPartners(), term.B.FindPartners());
        (double normOfA, double normOfB) = (Norm(term.A, ofA), Norm(term.B, ofB));
        Scale = scale ?? 1 / (normOfA * normOfB);

        // Opposite signs turn the least cost into the highest total.
        double norm = (term.B.Sum < 0 ? -1 : 1) * (scale is null ? 1 : Math.Sqrt(Scale * normOfA * normOfB));
        (a, aTurned) = Scaled(term.A, ofA, -norm / normOfA);
        (b, bTurned) = Scaled(term.B, ofB, norm / normOfB);
    }

    /// <summary>What a unit of cost takes off the total.</summary>
    public double Scale { get; }

    private bool IsSymmetric => !isCrossed && ReferenceEquals(a, aTurned) && ReferenceEquals(b, bTurned);

    /// <summary>Adds A·X·Bᵀ + Aᵀ·X·B or, if it is crossed, A·Xᵀ·Bᵀ + Bᵀ·Xᵀ·A.</summary>
    public void AddSlope(FloatSquare x, FloatSquare scratch, FloatSquare slope) =>
        AddSlope(side => AddLeftProduct(scratch, side, x), scratch, slope);

    /// <summary>The same at a layout, where the left products cost next to nothing.</summary>
    public void AddSlope(int[] layout, FloatSquare scratch, FloatSquare slope)
    {
        int[] order = isCrossed ? Permutations.Inverse(layout) : layout;
        AddSlope(side => scratch.AddLeftProduct(side, order), scratch, slope);
    }

    /// <summary>Adds the slope of −½‖A·X − X·B‖², in whose first product a crossed layer has Xᵀ.</summary>
    public void AddConcaveSlope(FloatSquare x, FloatSquare residue, FloatSquare slope)
    {
        residue.All.Clear();
        AddLeftProduct(residue, a, x);
        residue.AddRightProduct(x, bTurned, -1, poll);
        if (isCrossed)
        {
            slope.AddRightProduct(residue, b, 1, poll);
            residue.Transpose();
            slope.AddRightProduct(residue, aTurned, -1, poll);
            return;
        }

        slope.AddLeftProduct(aTurned, residue, -1, poll);
        slope.AddRightProduct(residue, b, 1, poll);
    }

    private double Norm(Side side, int[][] partners)
    {
        double squares = isCrossed ? side.Diagonal.Sum(value => (double)value * value) : 0;
        for (int i = 0; i < partners.Length; i++)
        {
            foreach (int j in partners[i])
            {
                squares += (double)side[i, j] * side[i, j];
            }
        }

        return Math.Sqrt(Math.Max(1, squares));
    }

    private (WeightedGraph Plain, WeightedGraph Turned) Scaled(Side side, int[][] partners, double scale)
    {
        // An even diagonal adds alike to every layout. Zeros in its place would draw X to a corner too early.
        double mean = side.Diagonal.Average(value => (double)value);
        int[][] cells = mean == 0 && !isCrossed ? partners : [.. partners.Select((others, i) => (int[])[.. others, i])];
        var plain = WeightedGraph.Of(cells, Weight);
        return (plain, side.Profile.IsSymmetric ? plain : WeightedGraph.Of(cells, (i, j) => Weight(j, i)));

        float Weight(int i, int j) => (float)(scale * (i == j && !isCrossed ? mean : side[i, j]));
    }

    private void AddLeftProduct(FloatSquare target, WeightedGraph side, FloatSquare x)
    {
        if (!isCrossed)
        {
            target.AddLeftProduct(side, x, 1, poll);
            return;
        }

        // The run may end amid the product, and X is then rounded as it stands.
        x.Transpose();
        try
        {
            target.AddLeftProduct(side, x, 1, poll);
        }
        finally
        {
            x.Transpose();
        }
    }

    private void AddSlope(Action<WeightedGraph> addProductToScratch, FloatSquare scratch, FloatSquare slope)
    {
        scratch.All.Clear();
        addProductToScratch(a);
        slope.AddRightProduct(scratch, b, IsSymmetric ? 2 : 1, poll);
        if (!IsSymmetric)
        {
            scratch.All.Clear();
            addProductToScratch(isCrossed ? bTurned : aTurned);
            slope.AddRightProduct(scratch, isCrossed ? aTurned : bTurned, 1, poll);
        }
    }
}
