namespace QapSharp.Search.Memetic;

/// <summary>
/// Cuts a run into epochs. A known budget is cut evenly, into epochs no longer than a population can use. Otherwise
/// each is four times the last, and a run with no limit at all ends once a long one, or two in a row, gained nothing.
/// </summary>
internal sealed class Epochs(Run run, IEpochPlanner planner)
{
    private const double Growth = 4;

    // As a share of the longest.
    private const double LongFrom = 0.125;

    // An epoch is planned again once the speed differs by this factor from the one that it was planned by.
    private const double Misjudged = 1.5;

    private readonly Budget budget = planner.Budget;
    private readonly bool isOpen = run.Options.Stop.IsOpen;
    private double begin, length, plannedSpeed;
    private long? bestBefore;
    private int barren;
    private bool isLast;

    /// <summary>Counted from 1.</summary>
    public int Number { get; private set; }

    public double Progress => Math.Clamp((budget.Spent - begin) / length, 0, 1);

    private double Longest => planner.LongestEpoch / budget.Speed;

    /// <summary>Gives the next epoch's work, if it is time for one.</summary>
    public double? TryBegin(long? best)
    {
        if (Number > 0 && (isLast || Progress < 1))
        {
            return null;
        }

        EndIfBarren(best);
        begin = budget.Spent;
        double left = Math.Max(1, budget.Total - begin);
        length = double.IsFinite(left) && !isOpen ? EvenShareOf(left) : GrownWithin(left);
        isLast = length >= left;
        Number++;
        return WorkAtThePresentSpeed();
    }

    /// <summary>Gives this epoch's work anew, if it has turned out far more or less than was planned for.</summary>
    public double? TryRevise() =>
        Math.Max(budget.Speed / plannedSpeed, plannedSpeed / budget.Speed) > Misjudged ? WorkAtThePresentSpeed() : null;

    private double WorkAtThePresentSpeed() => length * (plannedSpeed = budget.Speed);

    private void EndIfBarren(long? best)
    {
        barren = Number > 1 && best == bestBefore ? barren + 1 : 0;
        bestBefore = best;
        int patience = length > LongFrom * Longest ? 1 : 2;
        if (isOpen && barren >= patience)
        {
            run.Stopping.End(StopReason.Stall);
        }
    }

    private double EvenShareOf(double left) => left / Math.Ceiling(left / Longest);

    private double GrownWithin(double left)
    {
        double grown = Math.Min(Longest, Number > 0 ? Growth * length : planner.FirstEpoch / budget.Speed);
        bool leavesTooLittleForAnother = left < Growth * grown && grown < Longest;
        return leavesTooLittleForAnother ? left : Math.Min(left, grown);
    }
}
