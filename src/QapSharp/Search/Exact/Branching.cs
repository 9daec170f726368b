using QapSharp.Bounds;

namespace QapSharp.Search.Exact;

/// <summary>
/// One more facility placed, with a bound on the doubled costs that follow, and its share of the whole tree.
/// </summary>
internal readonly record struct Branch(int Facility, int Location, long Bound, double Share);

/// <summary>
/// A subproblem that is still to be solved: one branch of a branching or, without one, the whole problem.
/// </summary>
internal sealed record Node(Branching? Parent, int Index, long Bound, double Share)
{
    public int Depth { get; } = Parent is null ? 0 : Parent.Node.Depth + 1;

    public Branch Placement => Parent!.Branches[Index];
}

/// <summary>A subproblem that has been split, with what its branches inherit. Threads share it.</summary>
internal sealed record Branching(Node Node, Bans Bans, Orbits Facilities, Orbits Locations)
{
    private int opened;

    public Branch[] Branches { get; set; } = [];

    /// <summary>
    /// They are let go once every branch has been opened, since the branches' own children keep this alive.
    /// </summary>
    public PairPrices? Prices { get; set; }

    /// <summary>Facility × location: how far each placement raised the bound, when last it was probed.</summary>
    public float[,]? Rises { get; set; } = Node.Parent?.Rises;

    public void NoteOpened()
    {
        if (Interlocked.Increment(ref opened) == Branches.Length)
        {
            Prices = null;
        }
    }

    /// <summary>
    /// A branch need not look at a layout that has the like of an earlier branch's placement, since that branch holds
    /// one of the same cost.
    /// </summary>
    public Bans BansOf(int index, int facilityCount, int locationCount)
    {
        Bans bans = Bans.Copy();
        foreach ((int facility, int location, _, _) in Branches.AsSpan(0, index))
        {
            bool hasLikes = Facilities.SizeOf(facility) > 1 || Locations.SizeOf(location) > 1;
            for (int i = 0; hasLikes && i < facilityCount; i++)
            {
                for (int k = 0; Facilities.AreAlike(i, facility) && k < locationCount; k++)
                {
                    if (Locations.AreAlike(k, location))
                    {
                        bans.Add(i, k);
                    }
                }
            }
        }

        return bans;
    }
}
