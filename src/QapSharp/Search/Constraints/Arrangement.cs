using System.Numerics;
using System.Runtime.CompilerServices;

namespace QapSharp.Search.Constraints;

/// <summary>
/// Groups at locations, where a group may be nowhere and a location overfull. With a field, it keeps what each group
/// would cost anywhere while the rest stay put. Without one, it works that out from the links. It serves one thread.
/// </summary>
internal sealed class Arrangement
{
    public const int Nowhere = -1;

    private readonly ConstrainedModel model;
    private readonly List<int>?[] occupants;

    // Group × location, and group × group with the flows both ways together.
    private readonly long[][]? field, between;
    private readonly long[] change;

    public Arrangement(ConstrainedModel model, bool keepsAField)
    {
        this.model = model;
        Places = new int[model.Size];
        Array.Fill(Places, Nowhere);
        (occupants, Loads) = (new List<int>?[model.Locations], new long[model.Locations]);
        change = new long[keepsAField ? model.Locations : 0];
        if (keepsAField)
        {
            field = Array.ConvertAll(Places, _ => new long[model.Locations]);
            between = Array.ConvertAll(model.Links, FlowsToEach);
            ClearTheField();
        }
    }

    public ConstrainedModel Model => model;

    public int[] Places { get; }

    public long[] Loads { get; }

    public long Cost { get; private set; }

    /// <summary>The facilities that are placed away from home.</summary>
    public int Movers { get; private set; }

    /// <summary>A field makes a trial cheap and a move dear, which pays while the locations are few.</summary>
    public static bool PaysForAField(ConstrainedModel model) =>
        model.DistancesFrom is not null && model.Size <= Problem.MaxPlanningSize;

    public List<int> OccupantsOf(int location) => occupants[location] ??= [];

    public void Load(ReadOnlySpan<int> layout, Action poll)
    {
        Array.Fill(Places, Nowhere);
        Array.Clear(Loads);
        Array.ForEach(occupants, groups => groups?.Clear());
        (Cost, Movers) = (0, 0);
        ClearTheField();
        for (int group = 0; group < layout.Length; group++)
        {
            poll();
            Move(group, layout[group]);
        }
    }

    /// <summary>What a group would cost at a location, with its flows to the groups that are placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostAt(int group, int location) => field is null ? SumOfLinks(group, location) : field[group][location];

    /// <summary>
    /// The change in cost if a group goes to a location, and another, if there is one, comes from there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Change(int group, int to, int other)
    {
        int from = Places[group];
        long shift = CostAt(group, to) - CostAt(group, from);
        if (other == Nowhere)
        {
            return shift;
        }

        // Each shift alone takes the other group to have stayed.
        long flow = between is null ? FlowBetween(group, other) : between[group][other];
        long ofThePair = flow == 0
            ? 0
            : model.Distance(from, to) + model.Distance(to, from) - model.Distance(from, from) - model.Distance(to, to);
        return shift + CostAt(other, from) - CostAt(other, to) + (flow * ofThePair);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int group, int to)
    {
        int from = Places[group];
        Places[group] = to;
        if (from != Nowhere)
        {
            OccupantsOf(from).Remove(group);
            Account(group, from, -1);
        }

        if (to != Nowhere)
        {
            OccupantsOf(to).Add(group);
            Account(group, to, 1);
        }

        if (field is null)
        {
            return;
        }

        SetTheChange(model.DistancesFrom!, from, to);
        foreach (Link link in model.Links[group])
        {
            AddMultiple(field[link.Other], change, model.IsSymmetric ? link.Outward + link.Inward : link.Outward);
        }

        if (!model.IsSymmetric)
        {
            SetTheChange(model.DistancesTo!, from, to);
            Array.ForEach(model.Links[group], link => AddMultiple(field[link.Other], change, link.Inward));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiple(long[] row, long[] line, long factor)
    {
        int k = 0;
        for (; k <= row.Length - Vector<long>.Count; k += Vector<long>.Count)
        {
            (new Vector<long>(row, k) + (factor * new Vector<long>(line, k))).CopyTo(row, k);
        }

        for (; k < row.Length; k++)
        {
            row[k] += factor * line[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetTheChange(long[][] distances, int from, int to)
    {
        Array.Clear(change);
        AddMultiple(change, distances[Math.Max(to, 0)], to == Nowhere ? 0 : 1);
        AddMultiple(change, distances[Math.Max(from, 0)], from == Nowhere ? 0 : -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Account(int group, int location, int sign)
    {
        Cost += sign * CostAt(group, location);
        Loads[location] += sign * model.Sizes[group];
        Movers += sign * model.MoversOf(group, location);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long SumOfLinks(int group, int location)
    {
        long cost = model.OwnCost(group, location);
        foreach (Link link in model.Links[group])
        {
            cost += Places[link.Other] is not Nowhere and int there ? model.CostOf(link, location, there) : 0;
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long FlowBetween(int group, int other)
    {
        foreach (Link link in model.Links[group])
        {
            if (link.Other == other)
            {
                return link.Outward + link.Inward;
            }
        }

        return 0;
    }

    private long[] FlowsToEach(Link[] links)
    {
        var flows = new long[model.Size];
        Array.ForEach(links, link => flows[link.Other] = link.Outward + link.Inward);
        return flows;
    }

    private void ClearTheField()
    {
        for (int group = 0; group < field?.Length; group++)
        {
            for (int location = 0; location < model.Locations; location++)
            {
                field[group][location] = model.OwnCost(group, location);
            }
        }
    }
}
