namespace QapSharp.Model;

/// <summary>
/// Mends a large layout in about linear time. Misplaced facilities first take vacant places. Of those that find none,
/// the ones with the fewest places settle first, and each may push out one that has more. That is enough for pins,
/// separate zones and sizes. It leaves other tangles to <see cref="Matching"/>.
/// </summary>
internal sealed class QuickRepair
{
    // Below this size, augmenting paths alone are quick, and move fewer facilities.
    private const int SmallestSize = 500;

    // Locations with numbers near a facility's own mostly lie near it, so those are looked at first.
    private const int NearbyLooks = 128, RandomLooks = 32, HoldersCompared = 8;
    private const int Nobody = -1;

    private readonly PlaceSet[] ownPlaces;
    private readonly int[] places, holder, turnOf;
    private readonly RandomSource random;

    // For the facility at hand: the location whose holder has the latest turn, and how many such were seen.
    private int facility, choice, holdersSeen;

    private QuickRepair(PlaceSet[] ownPlaces, int[] turns, int[] places, RandomSource random)
    {
        (this.ownPlaces, this.places, this.random) = (ownPlaces, places, random);
        turnOf = Permutations.Inverse(turns);
        holder = new int[places.Length];
        for (int each = 0; each < places.Length; each++)
        {
            holder[places[each]] = ownPlaces[each].Contains(places[each]) ? each : Nobody;
        }
    }

    public static bool Pays(int size) => size >= SmallestSize;

    /// <summary>The places are a whole permutation, and stay one.</summary>
    public static void Mend(PlaceSet[] ownPlaces, int[] places, RandomSource random)
    {
        if (!Pays(places.Length))
        {
            return;
        }

        int[] choices = Array.ConvertAll(ownPlaces, own => own.Count);
        int[] turns = StableSort.By(Permutations.Identity(places.Length), choices, keyCount: places.Length + 1);
        var repair = new QuickRepair(ownPlaces, turns, places, random);
        repair.FillVacancies();
        Array.ForEach(turns, repair.Settle);
        repair.PlaceTheRestAnywhere();
    }

    private bool IsPlaced(int one) => holder[places[one]] == one;

    /// <summary>In a random order, zones that overlap fill evenly, and few facilities are left over.</summary>
    private void FillVacancies()
    {
        int[] order = random.Permutation(places.Length);
        int[] vacant = Array.FindAll(order, location => holder[location] == Nobody);
        int count = vacant.Length;
        foreach (int one in Array.FindAll(order, one => !IsPlaced(one)))
        {
            for (int look = 0; look < RandomLooks && !IsPlaced(one); look++)
            {
                int k = random.Next(count);
                if (ownPlaces[one].Contains(vacant[k]))
                {
                    holder[places[one] = vacant[k]] = one;
                    vacant[k] = vacant[--count];
                }
            }
        }
    }

    private void Settle(int next)
    {
        if (IsPlaced(next))
        {
            return;
        }

        (facility, choice, holdersSeen) = (next, Nobody, 0);
        FindAPlace(ownPlaces[facility].Candidates);
        if (choice != Nobody)
        {
            holder[places[facility] = choice] = facility;
        }
    }

    private void FindAPlace(ReadOnlySpan<int> candidates)
    {
        bool isDone = false, hasMany = candidates.Length > RandomLooks;
        for (int look = 1; hasMany && !isDone && look <= NearbyLooks; look++)
        {
            int location = places[facility] + (look % 2 == 0 ? look / 2 : -(look + 1) / 2);
            isDone = (uint)location < holder.Length && LookAt(location);
        }

        for (int look = 0; hasMany && choice == Nobody && look < RandomLooks; look++)
        {
            LookAt(candidates[random.Next(candidates.Length)]);
        }

        for (int k = candidates.Length - 1; choice == Nobody && k >= 0; k--)
        {
            LookAt(candidates[k]);
        }
    }

    /// <summary>Says whether it has seen enough.</summary>
    private bool LookAt(int location)
    {
        int turn = TurnAt(location);
        if (turn <= turnOf[facility] || !ownPlaces[facility].Contains(location))
        {
            return false;
        }

        choice = choice == Nobody || turn > TurnAt(choice) ? location : choice;
        return holder[location] == Nobody || ++holdersSeen == HoldersCompared;
    }

    private int TurnAt(int location) => holder[location] == Nobody ? int.MaxValue : turnOf[holder[location]];

    private void PlaceTheRestAnywhere()
    {
        for (int one = 0, free = 0; one < places.Length; one++)
        {
            if (!IsPlaced(one))
            {
                free = Array.IndexOf(holder, Nobody, free);
                holder[places[one] = free] = one;
            }
        }
    }
}
