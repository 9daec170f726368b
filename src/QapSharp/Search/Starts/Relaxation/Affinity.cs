using QapSharp.Moves;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Starts;

/// <summary>
/// A matching as a total to make highest, ⟨A·X, X·B⟩ + ⟨C, X⟩, over matrices X that say how far each position holds
/// each item. There is an A and a B for each <see cref="Layer"/>. Threads share it.
/// </summary>
internal sealed class Affinity
{
    // For each pair of a position and an item.
    private const double WorkOfAnAuction = 15;
    private const double ShareOfARightProduct = 0.7;

    private readonly Layer[] layers;
    private readonly FloatSquare? linear;

    public Affinity(Instance instance, Action poll)
    {
        Size = instance.Size;
        var first = new Layer(instance.Terms[0], scale: null, poll);
        layers = [first, .. instance.Terms.Skip(1).Select(term => new Layer(term, first.Scale, poll))];
        poll();
        linear = instance.HasLinearTerm
            ? Tabulate((position, item) => (float)(-first.Scale * instance.Linear(position, item)))
            : null;
        Allowed =
            instance.Rules is { } rules ? Tabulate((position, item) => rules.Allows(position, item) ? 1 : 0) : null;
    }

    public int Size { get; }

    /// <summary>1 where the rules allow a pair, and else 0. Null without rules.</summary>
    public FloatSquare? Allowed { get; }

    /// <summary>The work of one product of each side, with the passes that go with it.</summary>
    public static double WorkOfAStep(Instance instance) =>
        WorkOfProducts(instance, term => term.A.Profile.NonZeros + term.B.Profile.NonZeros);

    /// <summary>The same for the slope at a layout, with the auction that finds it.</summary>
    public static double WorkOfALinearStep(Instance instance) =>
        WorkOfProducts(instance, term => ShareOfARightProduct * term.B.Profile.NonZeros)
        + (WorkOfAnAuction * instance.Size * instance.Size);

    /// <summary>The slope of the total.</summary>
    public void Slope(FloatSquare x, FloatSquare scratch, FloatSquare slope) =>
        Sum(slope, layer => layer.AddSlope(x, scratch, slope));

    /// <summary>The same at a layout.</summary>
    public void Slope(int[] layout, FloatSquare scratch, FloatSquare slope) =>
        Sum(slope, layer => layer.AddSlope(layout, scratch, slope));

    /// <summary>
    /// The slope of ⟨C, X⟩ − ½‖A·X − X·B‖², which has one peak, and on layouts is the total less a constant.
    /// </summary>
    public void ConcaveSlope(FloatSquare x, FloatSquare residue, FloatSquare slope) =>
        Sum(slope, layer => layer.AddConcaveSlope(x, residue, slope));

    private static double WorkOfProducts(Instance instance, Func<Term, double> edgesOf)
    {
        double n = instance.Size;
        return n * ((5 * n) + instance.Terms.Sum(term => WaysOf(term) * ((2.5 * n) + (0.07 * edgesOf(term)))));

        static int WaysOf(Term term) =>
            term is { IsCrossed: false, A.Profile.IsSymmetric: true, B.Profile.IsSymmetric: true } ? 1 : 2;
    }

    private void Sum(FloatSquare slope, Action<Layer> add)
    {
        slope.All.Clear();
        if (linear is not null)
        {
            linear.All.CopyTo(slope.All);
        }

        Array.ForEach(layers, add);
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
