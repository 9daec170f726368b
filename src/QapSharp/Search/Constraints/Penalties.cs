using System.Runtime.CompilerServices;

namespace QapSharp.Search.Constraints;

/// <summary>
/// What an arrangement pays for each capacity, bond and limit that it breaks. Each has a rate of its own, which rises
/// while it is broken and falls while it holds. So a search can cross a tight packing, and is drawn back to legal ones.
/// </summary>
internal sealed class Penalties(PlanningModel model, Arrangement state)
{
    private const double Rise = 0.08, LeastRate = 0.02, MostRate = 1e9;

    // An overload counts this much for being one at all. The rest grows as the square of the parties too many, as does
    // what a crowd gains. Else all would gather at one location.
    private const double AnyOverload = 0.3;

    // Moves within the limit pay this share of the rate too. Else the first small gains would use them all up.
    private const double ShareOfToll = 0.5;

    private readonly double[] ofLocations = new double[model.Problem.Shares ? model.Locations : 0];
    private readonly double[] ofBonds = new double[model.Bonds.Length];
    private readonly double usualSize = Math.Max(1, model.Sizes.Average());
    private double ofMovers, toll, unit;

    /// <summary>How many capacities, bonds and limits there are.</summary>
    public int Count => ofLocations.Length + ofBonds.Length + (model.Problem.MoveLimit is null ? 0 : 1);

    /// <summary>How many are broken.</summary>
    public int Broken { get; private set; }

    /// <summary>Whether any move could lower the penalties.</summary>
    public bool MayFall => Broken > 0 || toll > 0;

    /// <summary>
    /// For an arrangement that was just loaded. The rate is one that a search at its heat would feel.
    /// </summary>
    public void Reset(double rate, double tolerance)
    {
        (unit, ofMovers) = (rate, Math.Max(ofMovers, rate));
        Array.Fill(ofLocations, rate);
        Array.Fill(ofBonds, rate);
        Adapt(tolerance);
    }

    /// <summary>At a rate that is too low, nearly everyone would move, and bringing them back takes long.</summary>
    public void PriceMoves(double rate) => ofMovers = rate;

    /// <summary>Moves each rate towards that at which its rule is broken for this share of the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Adapt(double tolerance)
    {
        double fall = 1 - (Rise * tolerance / (1 - tolerance));
        Broken = 0;
        for (int location = 0; location < ofLocations.Length; location++)
        {
            Adapt(ref ofLocations[location], state.Loads[location] > model.Capacities[location], fall);
        }

        for (int k = 0; k < ofBonds.Length; k++)
        {
            Bond bond = model.Bonds[k];
            Adapt(ref ofBonds[k], model.Breach(bond, state.Places[bond.First], state.Places[bond.Second]) > 0, fall);
        }

        Adapt(ref ofMovers, state.Movers > model.MostMovers, fall);
        toll = tolerance > 0 && model.Problem.MoveLimit is not null ? ShareOfToll * ofMovers : 0;
    }

    /// <summary>
    /// The change in the penalties, and in the number broken, for a move as in <see cref="Arrangement.Change"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Penalties, int Broken) Change(int party, int to, int other)
    {
        int from = state.Places[party];
        (double Penalties, int Broken) change = default;
        long size = model.Sizes[party] - (other == Arrangement.Nowhere ? 0 : model.Sizes[other]);
        if (size != 0 && ofLocations.Length > 0)
        {
            Add(ref change, ofLocations[from], Overload(from, 0), Overload(from, -size));
            Add(ref change, ofLocations[to], Overload(to, 0), Overload(to, size));
        }

        int movers = state.Movers + model.MoversOf(party, to) - model.MoversOf(party, from);
        AddBonds(ref change, party, party, to, other);
        if (other != Arrangement.Nowhere)
        {
            movers += model.MoversOf(other, from) - model.MoversOf(other, to);
            AddBonds(ref change, other, party, to, other);
        }

        Add(ref change, ofMovers, Math.Max(0, state.Movers - model.MostMovers), Math.Max(0, movers - model.MostMovers));
        change.Penalties += toll * (Math.Min(movers, model.MostMovers) - Math.Min(state.Movers, model.MostMovers));
        return change;
    }

    /// <summary>To be told of each move that is made.</summary>
    public void Note(int changeInBroken) => Broken += changeInBroken;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref (double Penalties, int Broken) change, double rate, double before, double after)
    {
        change.Penalties += rate * (after - before);
        change.Broken += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Adapt(ref double rate, bool isBroken, double fall)
    {
        rate = Math.Clamp(rate * (isBroken ? 1 + Rise : fall), LeastRate * unit, MostRate * unit);
        Broken += isBroken ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Overload(int location, long more)
    {
        double parties = (state.Loads[location] + more - model.Capacities[location]) / usualSize;
        return parties > 0 ? AnyOverload + (parties * Math.Max(1, parties)) : 0;
    }

    /// <summary>Those of one of the two that move. A bond between the two counts with the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddBonds(ref (double Penalties, int Broken) change, int owner, int party, int to, int other)
    {
        int[] places = state.Places;
        foreach (int k in model.BondsOf[owner])
        {
            ref readonly Bond bond = ref model.Bonds[k];
            if (owner == party || (bond.First != party && bond.Second != party))
            {
                int first = bond.First == party ? to : bond.First == other ? places[party] : places[bond.First];
                int second = bond.Second == party ? to : bond.Second == other ? places[party] : places[bond.Second];
                Add(
                    ref change,
                    ofBonds[k],
                    model.Breach(bond, places[bond.First], places[bond.Second]),
                    model.Breach(bond, first, second));
            }
        }
    }
}
