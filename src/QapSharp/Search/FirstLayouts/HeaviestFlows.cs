namespace QapSharp.Search.FirstLayouts;

/// <summary>One facility's heaviest flows, each with its partner's location, and the sum of the others.</summary>
internal sealed class HeaviestFlows(int capacity)
{
    private int lightest;

    public int[] Locations { get; } = new int[capacity];

    public double[] Flows { get; } = new double[capacity];

    public int Count { get; private set; }

    public double Rest { get; set; }

    public void Clear() => (Count, Rest, lightest) = (0, 0, 0);

    public void Offer(int location, double flow)
    {
        if (Count < capacity)
        {
            (Locations[Count], Flows[Count]) = (location, flow);
            CompareWithTheLightest(Count++);
            return;
        }

        if (Math.Abs(flow) <= Math.Abs(Flows[lightest]))
        {
            Rest += flow;
            return;
        }

        Rest += Flows[lightest];
        (Locations[lightest], Flows[lightest]) = (location, flow);
        for (int k = 0; k < Count; k++)
        {
            CompareWithTheLightest(k);
        }
    }

    private void CompareWithTheLightest(int k) =>
        lightest = Math.Abs(Flows[k]) < Math.Abs(Flows[lightest]) ? k : lightest;
}
