using QapSharp.Search.Starts;

namespace QapSharp.Search.Memetic;

/// <summary>Tells the memetic search what to breed with, and for how long.</summary>
internal interface IEpochPlanner
{
    Budget Budget { get; }

    ILayoutMetric Metric { get; }

    /// <summary>The work of the first epoch, where the budget does not settle that.</summary>
    double FirstEpoch { get; }

    /// <summary>The most work that one population can use.</summary>
    double LongestEpoch { get; }

    EpochPlan PlanEpoch(double work);
}

/// <summary>Tells how unlike two layouts are, so that a population can stay diverse.</summary>
internal interface ILayoutMetric
{
    /// <summary>The greatest distance.</summary>
    int Diameter { get; }

    int Distance(int[] first, int[] second);

    /// <summary>The image of a layout, under the problem's symmetries, that is most like another.</summary>
    int[] Align(int[] layout, int[] reference);
}

/// <summary>Makes a new layout from two old ones. The caller mends any broken rules.</summary>
internal interface IBreeder
{
    int[] Child(int[] mother, int[] father, RandomSource random);
}

/// <summary>Where the layouts come from once the population is full.</summary>
internal enum Lineage
{
    /// <summary>Children of two members.</summary>
    Breeding,

    /// <summary>
    /// With so few jobs a child of unrelated parents would never recover, so the best are improved again.
    /// </summary>
    Reheating,

    /// <summary>
    /// Fresh layouts are dear and nearly right, so each is grafted onto the best, and that is improved.
    /// </summary>
    Grafting,

    /// <summary>There is time for one start a thread, so any more are fresh too.</summary>
    None,
}

/// <summary>A way to improve a layout: at a <see cref="Walk.Heat"/>, and with a multiple of a child's work.</summary>
internal sealed record Arm(ImproverRecipe Improver, double Heat = 0, double Depth = 1)
{
    /// <summary>
    /// A layout from the caller is likely to be good, so it goes to a gentle arm; by default to the first.
    /// </summary>
    public bool TakesGivenLayouts { get; init; }
}

/// <summary>A source of fresh layouts, and the heat for them if that is not to be the arm's.</summary>
internal sealed record Opening(IStart Start, double? Heat = null)
{
    /// <summary>What a layout takes, however little the job may spend. That must fit the budget.</summary>
    public double LeastWork { get; init; }
}

/// <summary>
/// How to spend one epoch: on how many members, how much on each child, and with which starts and improvers.
/// </summary>
internal sealed record EpochPlan(
    int Members, double ChildWork, Opening[] Openings, Arm[] Arms, Lineage Lineage, IBreeder Breeder)
{
    /// <summary>How far apart the members must stand at first, as a share of the number of facilities.</summary>
    public double FirstRadius { get; init; } = 0.8;

    /// <summary>Whether the caller's start joins the first population.</summary>
    public bool TakesTheCallersStart { get; init; } = true;

    /// <summary>A layout that is at hand, and opens the first epoch.</summary>
    public int[]? Found { get; init; }

    /// <summary>A fair layout, for when no opening can be afforded and nothing has been improved yet.</summary>
    public int[]? Fallback { get; init; }
}
