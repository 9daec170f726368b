using QapSharp.Moves;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Starts;

/// <summary>
/// A matching as a total to make highest, ⟨A·X, X·B⟩ + ⟨C, X⟩, over matrices X that say how far each position holds
/// each item. A and B have a norm of 1. Threads share it.
/// </summary>
internal sealed class Affinity
{
    // For each pair of a position and an item.
    private const double WorkOfAnAuction = 15;
    private const double ShareOfARightProduct = 0.7;

    private readonly WeightedGraph a, aTurned, b, bTurned;
    private readonly FloatSquare? linear;
    private readonly Action poll;

    public Affinity(Instance instance, Action poll)
    {
        (Size, this.poll) = (instance.Size, poll);

        // Opposite signs turn the least cost into the highest total.
        double sign = instance.Items.Sum < 0 ? -1 : 1;
        (a, aTurned, double scaleOfA) = Normalise(instance.Positions, -sign);
        (b, bTurned, double scaleOfB) = Normalise(instance.Items, sign);
        poll();
        double scale = Math.Abs(scaleOfA * scaleOfB);
        linear = instance.HasLinearTerm
            ? Tabulate((position, item) => (float)(-scale * instance.Linear(position, item)))
            : null;
        Allowed =
            instance.Rules is { } rules ? Tabulate((position, item) => rules.Allows(position, item) ? 1 : 0) : null;
    }

    public int Size { get; }

    /// <summary>1 where the rules allow a pair, and else 0. Null without rules.</summary>
    public FloatSquare? Allowed { get; }

    private bool IsSymmetric => ReferenceEquals(a, aTurned) && ReferenceEquals(b, bTurned);

    /// <summary>The work of one product of each side, with the passes that go with it.</summary>
    public static double WorkOfAStep(Instance instance) =>
        WorkOfProducts(instance, instance.Positions.Profile.NonZeros + instance.Items.Profile.NonZeros);

    /// <summary>The same for the slope at a layout, with the auction that finds it.</summary>
    public static double WorkOfALinearStep(Instance instance) =>
        WorkOfProducts(instance, ShareOfARightProduct * instance.Items.Profile.NonZeros)
        + (WorkOfAnAuction * instance.Size * instance.Size);

    /// <summary>The slope of the total: A·X·Bᵀ + Aᵀ·X·B + C.</summary>
    public void Slope(FloatSquare x, FloatSquare scratch, FloatSquare slope) =>
        Slope(side => scratch.AddLeftProduct(side, x, 1, poll), scratch, slope);

    /// <summary>The same at a layout, where the products with A cost next to nothing.</summary>
    public void Slope(int[] layout, FloatSquare scratch, FloatSquare slope) =>
        Slope(side => scratch.AddLeftProduct(side, layout), scratch, slope);

    /// <summary>
    /// The slope of ⟨C, X⟩ − ½‖A·X − X·B‖², which has one peak, and on layouts is the total less a constant.
    /// </summary>
    public void ConcaveSlope(FloatSquare x, FloatSquare residue, FloatSquare slope)
    {
        residue.All.Clear();
        residue.AddLeftProduct(a, x, 1, poll);
        residue.AddRightProduct(x, bTurned, -1, poll);
        SetToLinear(slope);
        slope.AddLeftProduct(aTurned, residue, -1, poll);
        slope.AddRightProduct(residue, b, 1, poll);
    }

    private static double WorkOfProducts(Instance instance, double edges)
    {
        bool isSymmetric = instance.Positions.Profile.IsSymmetric && instance.Items.Profile.IsSymmetric;
        return instance.Size * (
            (5.0 * instance.Size) + ((isSymmetric ? 1 : 2) * ((2.5 * instance.Size) + (0.07 * edges))));
    }

    /// <summary>
    /// The side's matrix with a norm of 1 and a sign, its transpose, and the factor that gave them.
    /// </summary>
    private static (WeightedGraph Plain, WeightedGraph Turned, double Scale) Normalise(Side side, double sign)
    {
        int[][] partners = side.FindPartners();
        double squares = 0;
        for (int i = 0; i < partners.Length; i++)
        {
            foreach (int j in partners[i])
            {
                squares += (double)side[i, j] * side[i, j];
            }
        }

        double scale = sign / Math.Sqrt(Math.Max(1, squares));

        // An even diagonal adds alike to every layout. Zeros in its place would draw X to a corner too early.
        double mean = side.Diagonal.Average(value => (double)value);
        int[][] cells = mean == 0 ? partners : [.. partners.Select((others, i) => (int[])[.. others, i])];
        var plain = WeightedGraph.Of(cells, Weight);
        return (plain, side.Profile.IsSymmetric ? plain : WeightedGraph.Of(cells, (i, j) => Weight(j, i)), scale);

        float Weight(int i, int j) => (float)(scale * (i == j ? mean : side[i, j]));
    }

    private void Slope(Action<WeightedGraph> addProductToScratch, FloatSquare scratch, FloatSquare slope)
    {
        SetToLinear(slope);
        scratch.All.Clear();
        addProductToScratch(a);
        slope.AddRightProduct(scratch, b, IsSymmetric ? 2 : 1, poll);
        if (!IsSymmetric)
        {
            scratch.All.Clear();
            addProductToScratch(aTurned);
            slope.AddRightProduct(scratch, bTurned, 1, poll);
        }
    }

    private void SetToLinear(FloatSquare slope)
    {
        slope.All.Clear();
        if (linear is not null)
        {
            linear.All.CopyTo(slope.All);
        }
    }

    private FloatSquare Tabulate(Func<int, int, float> value)
    {
        var table = new FloatSquare(Size);
        for (int position = 0; position < Size; position++)
        {
            for (int item = 0; item < Size; item++)
            {
                table[position][item] = value(position, item);
            }
        }

        return table;
    }
}
