namespace QapSharp.Search.FirstLayouts;

/// <summary>One facility's heaviest flows, and the sum of the others.</summary>
internal sealed class HeaviestFlows(int capacity)
{
    private int lightest;

    /// <summary>The other end of each flow: a facility, or its location.</summary>
    public int[] Partners { get; } = new int[capacity];

    public double[] Flows { get; } = new double[capacity];

    public int Count { get; private set; }

    public double Rest { get; set; }

    public void Clear() => (Count, Rest, lightest) = (0, 0, 0);

    public void Offer(int partner, double flow)
    {
        if (Count < capacity)
        {
            (Partners[Count], Flows[Count]) = (partner, flow);
            CompareWithTheLightest(Count++);
            return;
        }

        if (Math.Abs(flow) <= Math.Abs(Flows[lightest]))
        {
            Rest += flow;
            return;
        }

        Rest += Flows[lightest];
        (Partners[lightest], Flows[lightest]) = (partner, flow);
        for (int k = 0; k < Count; k++)
        {
            CompareWithTheLightest(k);
        }
    }

    private void CompareWithTheLightest(int k) =>
        lightest = Math.Abs(Flows[k]) < Math.Abs(Flows[lightest]) ? k : lightest;
}
