namespace QapSharp.Model;

/// <summary>Works out the places that a facility's rules leave it, once for all who have the same rules.</summary>
internal sealed class PlaceSets(PlaceOrder order)
{
    private readonly Dictionary<int[], int> numberOfList = [];
    private readonly Dictionary<string, PlaceSet> byRules = [];
    private readonly HashSet<PlaceSet> distinct = [];

    /// <summary>Among the first <paramref name="roomy"/> places of the order. Equal sets are one object.</summary>
    public PlaceSet LeftBy(PlacementRule[] own, int roomy)
    {
        string key = $"{roomy} {string.Join(' ', own.Select(rule => $"{(int)rule.Kind}:{NumberOf(rule.Places)}"))}";
        if (!byRules.TryGetValue(key, out PlaceSet? known))
        {
            PlaceSet made = Make(own, roomy);
            byRules[key] = known = distinct.TryGetValue(made, out PlaceSet? equal) ? equal : made;
            distinct.Add(known);
        }

        return known;
    }

    private static IEnumerable<int> LocationsOf(PlacementRule[] own, RuleKind kind) =>
        own.Where(rule => rule.Kind == kind).SelectMany(rule => rule.Places);

    private int NumberOf(int[] list)
    {
        numberOfList.TryAdd(list, numberOfList.Count);
        return numberOfList[list];
    }

    /// <summary>Those that any allow names, if there is one, and every pin names, and no forbid names.</summary>
    private PlaceSet Make(PlacementRule[] own, int roomy)
    {
        IEnumerable<int> forbidden = LocationsOf(own, RuleKind.Forbid);
        List<IEnumerable<int>> limits = [.. own.Where(rule => rule.Kind == RuleKind.Pin).Select(pin => pin.Places)];
        if (Array.Exists(own, rule => rule.Kind == RuleKind.Allow))
        {
            limits.Add(LocationsOf(own, RuleKind.Allow));
        }

        return limits.Count == 0
            ? PlaceSet.AllBut(forbidden, order, roomy)
            : PlaceSet.Only(limits.Aggregate(Enumerable.Intersect).Except(forbidden), order, roomy);
    }
}
