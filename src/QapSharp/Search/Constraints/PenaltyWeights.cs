using System.Runtime.CompilerServices;
using QapSharp.Search.Parameters;

namespace QapSharp.Search.Constraints;

/// <summary>A group that takes part in a broken constraint, and another that it must come nearer to, if any.</summary>
internal readonly record struct Violator(int Group, int Goal = Arrangement.Nowhere);

/// <summary>
/// Adaptive penalties for the capacities and minimums, the rules on pairs and the limit on moves. Each constraint has a
/// weight that rises while it is broken and falls while it holds. So a search can cross a tight packing, and is drawn
/// back to legal ones.
/// </summary>
internal sealed class PenaltyWeights(Arrangement state, PenaltyParameters parameters)
{
    private const double LeastWeight = 0.02, MostWeight = 1e9;

    // An overload counts this much for being one at all. The rest grows as the square of the groups too many, as does
    // what a crowd gains. Else all would gather at one location.
    private const double AnyOverload = 0.3;

    private readonly ConstrainedModel model = state.Model;
    private readonly PairConstraints pairs = state.Model.Pairs;
    private readonly double[] ofLocations = new double[state.Model.Problem.Shares ? state.Model.Locations : 0];
    private readonly double[] ofPairs = new double[state.Model.Pairs.All.Length];
    private readonly double usualSize = Math.Max(1, state.Model.Sizes.Average());
    private readonly Shortfalls? shortfalls = state.Model.Minimums is { } minimums ? new(state, minimums) : null;
    private double ofMovers = 1, toll;

    /// <summary>How many constraints there are.</summary>
    public int Count => ofLocations.Length + ofPairs.Length + (model.Problem.MoveLimit is null ? 0 : 1);

    /// <summary>How many are broken. Whoever makes a move keeps it up to date.</summary>
    public int Broken { get; set; }

    /// <summary>As they were when the weights last adapted.</summary>
    public List<Violator> Violators { get; } = [];

    /// <summary>The shared locations that were not full then.</summary>
    public List<int> Vacancies { get; } = [];

    /// <summary>The cost for which a weight of 1 stands.</summary>
    public double Unit { get; set; } = 1;

    /// <summary>The penalty for one move past the limit.</summary>
    public double PriceOfAMove => Unit * ofMovers;

    /// <summary>Whether any move could lower the penalties.</summary>
    public bool MayFall => Broken > 0 || toll > 0;

    /// <summary>Begins anew on the arrangement as it stands, and gives how many constraints are broken.</summary>
    public int Reset(double unit, double priceOfAMove = 0, double tolerance = 0)
    {
        (Unit, ofMovers) = (unit, Math.Max(1, priceOfAMove / unit));
        Array.Fill(ofLocations, 1);
        Array.Fill(ofPairs, 1);
        Adapt(tolerance);
        return Broken;
    }

    /// <summary>Moves each weight towards that at which its constraint is broken for this share of the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Adapt(double tolerance)
    {
        double fall = 1 - (parameters.Increase * tolerance / (1 - tolerance));
        Broken = 0;
        Violators.Clear();
        Vacancies.Clear();
        shortfalls?.Survey();
        for (int location = 0; location < ofLocations.Length; location++)
        {
            if (Adapt(ref ofLocations[location], Misload(location, 0) > 0, fall))
            {
                foreach (int group in state.OccupantsOf(location))
                {
                    Violators.Add(new Violator(group));
                }
            }
            else if (state.Loads[location] < model.Capacities[location])
            {
                Vacancies.Add(location);
            }
        }

        for (int k = 0; k < ofPairs.Length; k++)
        {
            PairConstraint rule = pairs.All[k];
            double violation = pairs.Violation(rule, state.Places[rule.First], state.Places[rule.Second]);
            if (Adapt(ref ofPairs[k], violation > 0, fall))
            {
                Violators.Add(new Violator(rule.First, rule.Attracts ? rule.Second : Arrangement.Nowhere));
                Violators.Add(new Violator(rule.Second, rule.Attracts ? rule.First : Arrangement.Nowhere));
            }
        }

        Adapt(ref ofMovers, state.Movers > model.MostMovers, fall);

        // Otherwise small gains would use up the moves that larger ones need.
        toll = tolerance > 0 && model.Problem.MoveLimit is not null ? parameters.ShareOfToll * ofMovers : 0;
    }

    /// <summary>
    /// The change in the penalties, and in the number broken, for a move as in <see cref="Arrangement.Change"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Penalty, int Broken) Change(int group, int to, int other)
    {
        int from = state.Places[group];
        (double Weight, int Broken) change = default;
        long size = model.Sizes[group] - (other == Arrangement.Nowhere ? 0 : model.Sizes[other]);
        if (size != 0 && ofLocations.Length > 0)
        {
            Add(ref change, ofLocations[from], Misload(from, 0), Misload(from, -size));
            Add(ref change, ofLocations[to], Misload(to, 0), Misload(to, size));
        }

        int movers = state.Movers + model.MoversOf(group, to) - model.MoversOf(group, from);
        AddPairs(ref change, group, group, to, other);
        if (other != Arrangement.Nowhere)
        {
            movers += model.MoversOf(other, from) - model.MoversOf(other, to);
            AddPairs(ref change, other, group, to, other);
        }

        Add(ref change, ofMovers, Math.Max(0, state.Movers - model.MostMovers), Math.Max(0, movers - model.MostMovers));
        change.Weight += toll * (Math.Min(movers, model.MostMovers) - Math.Min(state.Movers, model.MostMovers));
        return (Unit * change.Weight, change.Broken);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref (double Weight, int Broken) change, double weight, double before, double after)
    {
        change.Weight += weight * (after - before);
        change.Broken += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
    }

    /// <summary>Gives back whether the constraint is broken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Adapt(ref double weight, bool isBroken, double fall)
    {
        weight = Math.Clamp(weight * (isBroken ? 1 + parameters.Increase : fall), LeastWeight, MostWeight);
        Broken += isBroken ? 1 : 0;
        return isBroken;
    }

    /// <summary>The penalty for holding too much or too little.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Misload(int location, long more)
    {
        long load = state.Loads[location] + more;
        if (shortfalls?.Of(location, load) is > 0 and long shortfall)
        {
            return AnyOverload + (shortfall / usualSize);
        }

        double groups = (load - model.Capacities[location]) / usualSize;
        return groups > 0 ? AnyOverload + (groups * Math.Max(1, groups)) : 0;
    }

    /// <summary>The rules of one of the two that move. A rule between the two counts with the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPairs(ref (double Weight, int Broken) change, int owner, int group, int to, int other)
    {
        int[] places = state.Places;
        foreach (int k in pairs.OfGroup[owner])
        {
            ref readonly PairConstraint rule = ref pairs.All[k];
            if (owner == group || (rule.First != group && rule.Second != group))
            {
                int first = rule.First == group ? to : rule.First == other ? places[group] : places[rule.First];
                int second = rule.Second == group ? to : rule.Second == other ? places[group] : places[rule.Second];
                double before = pairs.Violation(rule, places[rule.First], places[rule.Second]);
                Add(ref change, ofPairs[k], before, pairs.Violation(rule, first, second));
            }
        }
    }
}
