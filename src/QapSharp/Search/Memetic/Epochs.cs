namespace QapSharp.Search.Memetic;

/// <summary>
/// Cuts a run into epochs. A known budget is cut evenly, into epochs no longer than a population can use. Otherwise each
/// is four times the last, and a run with no limit at all ends once a long one, or two in a row, have gained nothing.
/// </summary>
internal sealed class Epochs(Run run, WorkModel model, Budget budget)
{
    private const double Growth = 4, FirstLeastWork = 3e7, FirstChildren = 300;

    // About a second at n = 30, and two minutes at n = 100.
    private readonly double longest = run.Threads * Math.Max(FirstLeastWork, 4000 * Math.Pow((double)run.Instance.Size * run.Instance.Problem.FacilityCount, 1.85));
    private double begin, length;
    private long? bestBefore;
    private int barren;
    private bool isLast;

    /// <summary>Counted from 1.</summary>
    public int Number { get; private set; }

    public double Progress => Math.Clamp((budget.Spent - begin) / length, 0, 1);

    /// <summary>Gives the next epoch's work, if it is time for one.</summary>
    public double? TryBegin(long? best)
    {
        if (Number > 0 && (isLast || Progress < 1))
        {
            return null;
        }

        bool open = run.Options.Stop.IsOpen;
        barren = Number > 1 && best == bestBefore ? barren + 1 : 0;
        if (open && barren >= (length > longest / 8 ? 1 : 2))
        {
            run.Referee.End(StopReason.Stall);
        }

        double left = Math.Max(1, budget.Total - budget.Spent);
        double grown = Math.Min(longest, Number > 0 ? Growth * length : Math.Max(FirstLeastWork, FirstChildren * Plan.LeastWork(run.Instance, model)));
        length = double.IsFinite(left) && !open ? left / Math.Ceiling(left / longest) : left < Growth * grown && grown < longest ? left : Math.Min(left, grown);
        (begin, bestBefore, isLast) = (budget.Spent, best, length >= left);
        Number++;
        return length;
    }
}
