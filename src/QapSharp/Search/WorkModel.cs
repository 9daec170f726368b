using QapSharp.Moves;

namespace QapSharp.Search;

/// <summary>
/// What each step of a search costs, in nanoseconds on a nominal processor. Plans made from it alone need no clock, so
/// they are the same on every machine and kernel. A timed run scales it by the <see cref="Speedometer"/>. The numbers
/// are fitted to measurements.
/// </summary>
internal sealed record WorkModel
{
    public const double PerSecond = 1e9;

    // On a plain field, a swap skips the rows that it leaves as they are.
    private const double SparsestOnPairs = 0.2;

    // The swaps are for each position.
    private const double SwapsOfADescent = 3, SweepsOfADescent = 20;

    private const double AssumedSeconds = 10, LongestPreparedSeconds = 60;

    /// <summary>
    /// Whether an annealer is quicker on a field of all pairs. The figures for a field are then of that.
    /// </summary>
    public bool AnnealsOnPairs { get; private init; }

    /// <summary>Pricing a swap from a field.</summary>
    public double Trial { get; private init; }

    /// <summary>Pricing a swap without a field.</summary>
    public double DirectTrial { get; private init; }

    /// <summary>Making a swap on a field.</summary>
    public double FieldSwap { get; private init; }

    /// <summary>Making a swap on a field and its table of all swaps.</summary>
    public double TableSwap { get; private init; }

    /// <summary>Filling a field from a layout.</summary>
    public double Load { get; private init; }

    /// <summary>A trial of every swap.</summary>
    public double Sweep { get; private init; }

    /// <summary>From a random layout to a local minimum, on a field.</summary>
    public double Descent { get; private init; }

    public static WorkModel Of(Neighbourhood neighbourhood)
    {
        Instance instance = neighbourhood.Instance;
        double lanes = neighbourhood.LaneLimit > int.MaxValue ? 2 : 1;

        // Past the second-level cache, memory sets the pace.
        double perCell = 0.045 * lanes * Math.Clamp(instance.Size / 400.0, 1, 2.5);
        WorkModel model = instance.GreyBlock > 0
            ? OfGreyField(instance, perCell)
            : OfFullField(instance, perCell, lanes);
        double swaps = SwapsOfADescent * instance.Size;
        double descent = model.Load + (swaps * model.FieldSwap) + (SweepsOfADescent * model.Sweep);
        return model with { DirectTrial = OfDirectTrial(instance), Descent = descent };
    }

    /// <summary>The work that one thread does within the limit on time or effort, or else infinity.</summary>
    public static double WithinTime(Stop limits) =>
        (limits.Duration?.TotalSeconds ?? double.PositiveInfinity) * PerSecond;

    /// <summary>The work of which a bound or a brief proof may take a share.</summary>
    public static double ForPreparation(Stop limits) =>
        Math.Min(limits.Duration?.TotalSeconds ?? AssumedSeconds, LongestPreparedSeconds) * PerSecond;

    private static WorkModel OfGreyField(Instance instance, double perCell)
    {
        double n = instance.Size;
        double pairs = instance.GreyBlock * (n - instance.GreyBlock);
        return new WorkModel
        {
            Trial = 0.8,
            FieldSwap = 60 + (0.6 * n),
            TableSwap = 250 + (6 * n) + (2.2 * perCell * pairs),
            Load = n * (instance.GreyBlock + 10) * perCell,
            Sweep = 0.8 * pairs,
        };
    }

    private static WorkModel OfFullField(Instance instance, double perCell, double lanes)
    {
        double n = instance.Size;
        double products = instance.Products.Length;
        double pairSwap = products * (80 + (1.5 * n) + (0.75 * perCell * n * n));
        double density = instance.Products.Average(product => product.A.Side.Density);
        double loadPerCell = products * n * lanes * Math.Min(0.025, density * 0.125);
        var model = new WorkModel
        {
            TableSwap = pairSwap + 100 + n + (0.3 * perCell * n * n),
            Load = 500 + (n * n * (2 + loadPerCell)),
        };
        if (density > SparsestOnPairs && !instance.IsCrossed)
        {
            double sweep = (0.1 * lanes * n * n / 2) + (8 * n);
            return model with { AnnealsOnPairs = true, Trial = 1, FieldSwap = pairSwap, Sweep = sweep };
        }

        double trial = (instance.IsASum ? 1.5 * products : instance.IsGeneral ? 3 : 1) * Math.Clamp(n / 250, 1, 4);
        double shareOfRowsChanged = Math.Min(1, 2 * density);
        return model with
        {
            Trial = trial,
            FieldSwap = products * (60 + (1.3 * n) + (perCell * n * n * shareOfRowsChanged)),
            Sweep = (trial * n * n / 2) + (12 * n),
        };
    }

    private static double OfDirectTrial(Instance instance)
    {
        double perColumn = instance.Positions.IsSparse ? 5 * instance.Density : 0.8;
        double cacheMisses = Math.Clamp(instance.Size / 1000.0, 1, 2);
        return instance.Products.Length * (20 + (instance.Size * perColumn)) * cacheMisses;
    }
}
