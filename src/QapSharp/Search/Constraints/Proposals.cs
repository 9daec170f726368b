using System.Runtime.CompilerServices;

namespace QapSharp.Search.Constraints;

/// <summary>
/// Draws moves that keep the rules on places: a group goes to a location, and perhaps one from there takes its place.
/// Half of them head for a partner. It serves one thread.
/// </summary>
internal sealed class Proposals(Arrangement state, PenaltyWeights penalties)
{
    private const int DrawsForAMover = 30, HomewardOneIn = 4, ShiftIntoAFullOneIn = 4;

    private readonly ConstrainedModel model = state.Model;
    private readonly List<Violator> violators = penalties.Violators;
    private readonly bool shares = state.Model.Problem.Shares, limitsMoves = state.Model.Problem.MoveLimit is not null;

    /// <summary>The share of the draws that go to groups that break a constraint.</summary>
    public double Focus { get; set; }

    /// <summary>It fails where the draw is no move, or a forbidden one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDraw(RandomSource random, out int group, out int to, out int other)
    {
        bool isFocused = violators.Count > 0 && random.NextDouble() < Focus;
        (group, int goal) = isFocused ? violators[random.Next(violators.Count)] : new Violator(DrawGroup(random));
        int from = state.Places[group];
        to = (isFocused && random.Next(2) == 0 ? DrawARemedy(goal, random) : null) ?? DrawLocation(group, random);
        if (isFocused && model.Shortfall(from, state.Loads[from]) > 0 && random.Next(2) == 0)
        {
            // A location that is short may also be mended by one who joins it.
            group = random.Next(model.Size);
            (from, to) = (state.Places[group], from);
        }

        other = Arrangement.Nowhere;
        if (to == from || !model.Allows(group, to))
        {
            return false;
        }

        List<int> occupants = state.OccupantsOf(to);
        bool hasRoom = state.Loads[to] + model.Sizes[group] <= model.Capacities[to];
        bool shifts = occupants.Count == 0 || (shares && random.Next(hasRoom ? 2 : ShiftIntoAFullOneIn) == 0);
        other = shifts ? other : occupants[random.Next(occupants.Count)];
        return shifts || model.Allows(other, from);
    }

    /// <summary>A location near the goal or, without one, any with room. Chance would seldom find either.</summary>
    private int? DrawARemedy(int goal, RandomSource random) =>
        goal != Arrangement.Nowhere ? model.Pairs.Nearest.Draw(state.Places[goal], random)
        : penalties.Vacancies is [_, ..] vacant ? vacant[random.Next(vacant.Count)]
        : null;

    /// <summary>
    /// Under a limit on moves, half the draws go to those who have moved, since the rest mostly cannot.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawGroup(RandomSource random)
    {
        int group = random.Next(model.Size), draws = limitsMoves && random.Next(2) == 0 ? DrawsForAMover : 0;
        for (; draws > 0 && model.MoversOf(group, state.Places[group]) == 0; draws--)
        {
            group = random.Next(model.Size);
        }

        return group;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawLocation(int group, RandomSource random)
    {
        if (limitsMoves && model.MoversOf(group, state.Places[group]) > 0 && random.Next(HomewardOneIn) == 0)
        {
            return model.HomeOf(model.Members[group][random.Next(model.Members[group].Length)]);
        }

        Link[] links = model.Links[group];
        if (links.Length == 0 || random.Next(2) == 0)
        {
            return random.Next(model.Locations);
        }

        int ofPartner = state.Places[links[random.Next(links.Length)].Other];
        return shares ? ofPartner : model.Closest.Draw(ofPartner, random);
    }
}
