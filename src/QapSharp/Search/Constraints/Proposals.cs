using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Search.Constraints;

/// <summary>
/// Draws moves that keep the rules on places: a party goes to a location, and perhaps one from there takes its place.
/// Half of them head for a partner. It serves one thread.
/// </summary>
internal sealed class Proposals(PlanningModel model, Arrangement state, RandomSource random)
{
    private const int NearbyLocations = 24, DrawsForAMover = 30, HomewardOneIn = 4, ShiftIntoAFullOneIn = 4;

    private readonly int[]?[] nearby = new int[model.Locations][];
    private readonly bool shares = model.Problem.Shares, limitsMoves = model.Problem.MoveLimit is not null;

    /// <summary>It fails where the draw is no move, or a forbidden one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDraw(out int party, out int to, out int other)
    {
        party = DrawParty();
        int from = state.Places[party];
        to = DrawLocation(party);
        other = Arrangement.Nowhere;
        if (to == from || !model.Allowed[party][to])
        {
            return false;
        }

        List<int> occupants = state.Occupants[to];
        bool hasRoom = state.Loads[to] + model.Sizes[party] <= model.Capacities[to];
        bool shifts = occupants.Count == 0 || (shares && random.Next(hasRoom ? 2 : ShiftIntoAFullOneIn) == 0);
        other = shifts ? other : occupants[random.Next(occupants.Count)];
        return shifts || model.Allowed[other][from];
    }

    /// <summary>
    /// Under a limit on moves, half the draws go to those who have moved, since the rest mostly cannot.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawParty()
    {
        int party = random.Next(model.Parties), draws = limitsMoves && random.Next(2) == 0 ? DrawsForAMover : 0;
        for (; draws > 0 && model.MoversOf(party, state.Places[party]) == 0; draws--)
        {
            party = random.Next(model.Parties);
        }

        return party;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawLocation(int party)
    {
        if (limitsMoves && model.MoversOf(party, state.Places[party]) > 0 && random.Next(HomewardOneIn) == 0)
        {
            return model.Homes[party][random.Next(model.Homes[party].Length)];
        }

        Link[] links = model.Links[party];
        if (links.Length == 0 || random.Next(2) == 0)
        {
            return random.Next(model.Locations);
        }

        int ofPartner = state.Places[links[random.Next(links.Length)].Other];
        if (shares)
        {
            return ofPartner;
        }

        int[] around = nearby[ofPartner] ??= Nearest(ofPartner);
        return around[random.Next(around.Length)];
    }

    /// <summary>Where the highest total is sought, the distances say how close two locations are.</summary>
    private int[] Nearest(int location)
    {
        int[] order = Permutations.Identity(model.Locations);
        Array.Sort((double[])model.Distances[location].Clone(), order);
        int count = Math.Min(NearbyLocations, order.Length);
        return model.Problem.Maximize ? order[^count..] : order[..count];
    }
}
