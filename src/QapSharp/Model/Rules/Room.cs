using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>The facilities' sizes, and the locations' capacities and minimums.</summary>
internal sealed class Room
{
    private const int MostDecimals = 6;

    private const decimal Largest = 1e9m;

    private readonly ProblemOptions options;
    private readonly Names? names;
    private readonly int facilities;

    public Room(ProblemOptions options, int facilities, int locations, Names? names)
    {
        (this.options, this.facilities, this.names) = (options, facilities, names);
        Check(options.Sizes, "size", facilities, facility => Names.OfFacility(names, facility));
        Check(options.Capacities, "capacity", locations, location => Names.OfLocation(names, location));
        Check(options.Minimums, "minimum", locations, location => Names.OfLocation(names, location));
        if (options.Capacities is { } capacities)
        {
            CheckThatAllFit(capacities);
        }

        if (options.Minimums is { } minimums)
        {
            CheckEach(minimums);
            CheckThatSomeCanBeFilled(minimums);
        }
    }

    /// <summary>Null if there is no limit.</summary>
    public IReadOnlyList<decimal>? Capacities => options.Capacities;

    public static decimal CheckAmount(decimal amount, string what) =>
        IsAnAmount(amount)
            ? amount
            : throw new InvalidInputException(
                $"The {what} is {Decimals.Format(amount)}, and must lie from 0 to 10^9, "
                + $"with up to {MostDecimals} decimals.");

    public static long ToUnits(decimal amount) => Decimals.ToUnits(amount, MostDecimals);

    public decimal SizeOf(int facility) => options.Sizes?[facility] ?? 1;

    public bool Holds(int location, decimal size) =>
        options.Capacities is not { } capacities || size <= capacities[location];

    /// <summary>A sentence for each location that holds too much or too little.</summary>
    public IEnumerable<string> Breaches(int[] places) => options is { Capacities: null, Minimums: null } ? [] :
        from facility in Enumerable.Range(0, facilities)
        group facility by places[facility] into members
        let load = members.Sum(SizeOf)
        let limit = LimitPassed(members.Key, load)
        where limit is not null
        select $"{Names.OfLocation(names, members.Key)} has {limit} and holds {Decimals.Format(load)}: "
            + $"{Wording.List([.. members.Select(member => Names.OfFacility(names, member))])}";

    private static bool IsAnAmount(decimal amount) =>
        amount is >= 0 and <= Largest && decimal.Round(amount, MostDecimals) == amount;

    private static void Check(IReadOnlyList<decimal>? amounts, string what, int count, Func<int, string> nameOf)
    {
        if (amounts is not null && amounts.Count != count)
        {
            throw new InvalidInputException($"There are {amounts.Count} values of {what}, and there must be {count}.");
        }

        for (int k = 0; k < amounts?.Count; k++)
        {
            if (!IsAnAmount(amounts[k]))
            {
                CheckAmount(amounts[k], $"{what} of {nameOf(k)}");
            }
        }
    }

    private string? LimitPassed(int location, decimal load) =>
        !Holds(location, load) ? $"a capacity of {Decimals.Format(options.Capacities![location])}"
        : load > 0 && load < options.Minimums?[location] ? $"a minimum of {Decimals.Format(options.Minimums[location])}"
        : null;

    private void CheckEach(IReadOnlyList<decimal> minimums)
    {
        if (!options.Shares)
        {
            throw new InvalidInputException("A minimum needs locations that are shared.");
        }

        foreach ((int location, decimal minimum) in minimums.Index().Where(least => !Holds(least.Index, least.Item)))
        {
            throw new InvalidInputException(
                $"{Names.OfLocation(names, location)} has a minimum of {Decimals.Format(minimum)}, "
                + $"and a capacity of only {Decimals.Format(options.Capacities![location])}.");
        }
    }

    /// <summary>The fewest locations that hold everyone must not ask for more than there are.</summary>
    private void CheckThatSomeCanBeFilled(IReadOnlyList<decimal> minimums)
    {
        decimal total = Enumerable.Range(0, facilities).Sum(SizeOf), room = 0;
        int fewest = 1 + (options.Capacities?.OrderDescending().TakeWhile(most => (room += most) < total).Count() ?? 0);
        decimal needed = minimums.Order().Take(fewest).Sum();
        if (total > 0 && needed > total)
        {
            throw new InvalidInputException(
                $"The sizes add up to {Decimals.Format(total)}. That takes {Wording.Count(fewest, "location")}, with "
                + $"a minimum of {Decimals.Format(needed)} in all. Lower a minimum, or raise a capacity.");
        }
    }

    private void CheckThatAllFit(IReadOnlyList<decimal> capacities)
    {
        IEnumerable<int> all = Enumerable.Range(0, facilities);
        (int largest, decimal total) = (all.MaxBy(SizeOf), all.Sum(SizeOf));
        if (SizeOf(largest) > capacities.Max())
        {
            throw new InvalidInputException(
                $"{Names.OfFacility(names, largest)} has a size of {Decimals.Format(SizeOf(largest))}, and the largest "
                + $"capacity is {Decimals.Format(capacities.Max())}. Split it, or add room.");
        }

        if (total > capacities.Sum())
        {
            throw new InvalidInputException(
                $"The sizes add up to {Decimals.Format(total)}, and the capacities to only "
                + $"{Decimals.Format(capacities.Sum())}. Add room.");
        }
    }
}
