using System.Runtime.CompilerServices;
using QapSharp.Bounds;

namespace QapSharp.Search.Constraints;

/// <summary>
/// Parties at locations, with what each would cost anywhere while the rest stay put. A party may be nowhere, and a
/// location overfull. It serves one thread.
/// </summary>
internal sealed class Arrangement(PlanningModel model)
{
    public const int Nowhere = -1;

    private readonly double[] outward = new double[model.Locations], inward = new double[model.Locations];

    public int[] Places { get; } = [.. Enumerable.Repeat(Nowhere, model.Parties)];

    /// <summary>Party × location, with the flows to the parties that are placed.</summary>
    public double[][] Field { get; } = Array.ConvertAll(model.Linear, row => (double[])row.Clone());

    public List<int>[] Occupants { get; } = [.. Enumerable.Range(0, model.Locations).Select(_ => new List<int>())];

    public long[] Loads { get; } = new long[model.Locations];

    public double Cost { get; private set; }

    /// <summary>The facilities that are placed away from home.</summary>
    public int Movers { get; private set; }

    /// <summary>Starts afresh, so that no rounding is carried over.</summary>
    public void Load(int[] layout, Action poll)
    {
        Array.Fill(Places, Nowhere);
        Array.Clear(Loads);
        Array.ForEach(Occupants, occupants => occupants.Clear());
        (Cost, Movers) = (0, 0);
        for (int party = 0; party < layout.Length; party++)
        {
            model.Linear[party].CopyTo(Field[party], 0);
        }

        for (int party = 0; party < layout.Length; party++)
        {
            poll();
            Move(party, layout[party]);
        }
    }

    /// <summary>
    /// The change in cost if a party goes to a location, and another, if there is one, comes from there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Change(int party, int to, int other)
    {
        int from = Places[party];
        double change = Field[party][to] - Field[party][from];
        if (other == Nowhere)
        {
            return change;
        }

        change += Field[other][from] - Field[other][to];
        if (model.Between[party][other] is not 0 and double flow)
        {
            (double[] fromHere, double[] fromThere) = (model.Distances[from], model.Distances[to]);
            change += flow * (fromHere[to] + fromThere[from] - fromHere[from] - fromThere[to]);
        }

        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int party, int to)
    {
        int from = Places[party];
        Places[party] = to;
        if (from != Nowhere)
        {
            Occupants[from].Remove(party);
            Account(party, from, -1);
        }

        if (to != Nowhere)
        {
            Occupants[to].Add(party);
            Account(party, to, 1);
        }

        bool isSymmetric = model.Distances == model.DistancesTo;
        Difference(outward, model.Distances, from, to);
        if (!isSymmetric)
        {
            Difference(inward, model.DistancesTo, from, to);
        }

        foreach (Link link in model.Links[party])
        {
            DoubleRows.Blend(Field[link.Other], 1, outward, isSymmetric ? link.Outward + link.Inward : link.Outward);
            if (!isSymmetric)
            {
                DoubleRows.Blend(Field[link.Other], 1, inward, link.Inward);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Difference(double[] line, double[][] distances, int from, int to)
    {
        DoubleRows.Blend(line, 0, distances[Math.Max(to, 0)], to == Nowhere ? 0 : 1);
        DoubleRows.Blend(line, 1, distances[Math.Max(from, 0)], from == Nowhere ? 0 : -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Account(int party, int location, int sign)
    {
        Cost += sign * Field[party][location];
        Loads[location] += sign * model.Sizes[party];
        Movers += sign * model.MoversOf(party, location);
    }
}
