using QapSharp.Moves;

namespace QapSharp.Search;

/// <summary>An amount of work, in the units of <see cref="WorkModel"/>, and perhaps a time by which it must be done.</summary>
internal readonly record struct Effort(double Work, TimeSpan? Deadline = null);

/// <summary>
/// What each step of a search costs, in nanoseconds on a nominal processor. Plans made from it need no clock, so they are
/// the same on every machine and kernel.
/// </summary>
internal readonly record struct WorkModel(double Trial, double FieldSwap, double TableSwap, double Load, double Sweep)
{
    public const double PerSecond = 1e9;

    public static WorkModel Of(Neighbourhood neighbourhood)
    {
        Instance instance = neighbourhood.Instance;
        double n = instance.Size, products = instance.IsGeneral ? 2 : 1, lanes = neighbourhood.LaneLimit > int.MaxValue ? 2 : 1;

        // Past the second-level cache, memory sets the pace.
        double perCell = 0.045 * lanes * Math.Clamp(n / 400, 1, 2.5), trial = (instance.IsGeneral ? 3 : 1) * Math.Clamp(n / 250, 1, 4);
        if (instance.GreyBlock is > 0 and int block)
        {
            double pairs = block * (n - block);
            return new(0.8, 60 + (0.6 * n), 250 + (6 * n) + (2.2 * perCell * pairs), n * (block + 10) * perCell, 0.8 * pairs);
        }

        double rows = Math.Min(1, 2 * instance.Density), fieldSwap = products * (60 + (1.3 * n) + (perCell * n * n * rows));
        double load = 500 + (n * n * (2 + (products * n * lanes * Math.Min(0.025, instance.Density * 0.125))));
        return new(trial, fieldSwap, fieldSwap + 200 + (5 * n) + (products * perCell * n * n), load, (trial * n * n / 2) + (12 * n));
    }
}
