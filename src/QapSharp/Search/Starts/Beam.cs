using QapSharp.Model;

namespace QapSharp.Search.Starts;

/// <summary>The cheapest partial layouts that have the same positions filled, the best first.</summary>
internal sealed class Beam(int n, int width)
{
    private readonly List<(int Parent, int Item)> offers = [];
    private readonly List<double> offeredCosts = [];
    private short[] layouts = new short[n * width], nextLayouts = new short[n * width];
    private bool[] held = new bool[n * width], nextHeld = new bool[n * width];
    private double[] costs = [0];

    public int Width { get; private set; } = width;

    public int Count { get; private set; } = 1;

    public Span<short> LayoutOf(int index) => layouts.AsSpan(index * n, n);

    public bool Holds(int index, int item) => held[(index * n) + item];

    /// <summary>From now on. A layout is then completed in no time.</summary>
    public void KeepOnlyTheBest() => Width = Count = 1;

    public void Offer(int parent, int item, double addedCost)
    {
        offers.Add((parent, item));
        offeredCosts.Add(costs[parent] + addedCost);
    }

    /// <summary>Keeps the cheapest offers for this position.</summary>
    public void Advance(int position)
    {
        int[] ranking = Permutations.Identity(offers.Count);
        costs = [.. offeredCosts];
        Array.Sort(costs, ranking);
        Count = Math.Min(Width, ranking.Length);
        for (int k = 0; k < Count; k++)
        {
            (int parent, int item) = offers[ranking[k]];
            Array.Copy(layouts, parent * n, nextLayouts, k * n, n);
            Array.Copy(held, parent * n, nextHeld, k * n, n);
            nextLayouts[(k * n) + position] = (short)item;
            nextHeld[(k * n) + item] = true;
        }

        (layouts, nextLayouts, held, nextHeld) = (nextLayouts, layouts, nextHeld, held);
        offers.Clear();
        offeredCosts.Clear();
    }
}
