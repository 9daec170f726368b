using System.Runtime.CompilerServices;
using QapSharp.Common;
using QapSharp.Model;

namespace QapSharp.Search.Constraints;

/// <summary>A rule on two groups. Its distance is in the units of the distances.</summary>
internal readonly record struct PairConstraint(int First, int Second, PairRuleKind Kind, long Distance)
{
    public bool Attracts => Kind is PairRuleKind.Together or PairRuleKind.Within;
}

/// <summary>
/// The rules on pairs that forming groups has not settled, and how far a layout is from keeping them.
/// </summary>
internal sealed class PairConstraints
{
    private const decimal BeyondAnyDistance = 9e18m;

    private readonly Matrix distances;
    private readonly int[] districts;
    private readonly double typicalDistance;

    public PairConstraints(Problem problem, int[] groupOf, int groups)
    {
        (distances, districts) = (problem.Pairs!.Distances, problem.Pairs.Districts);
        typicalDistance = Math.Max(1, distances.Profile.Weight / distances.Rows / distances.Rows);
        Nearest = new NearestLocations(distances, sign: 1);
        All =
        [
            .. from rule in problem.PairRules
               where !problem.Shares || rule.Kind != PairRuleKind.Together
               let distance = UnitsOf(rule.Distance)
               select new PairConstraint(groupOf[rule.Facility], groupOf[rule.Other], rule.Kind, distance),
        ];
        var ofGroups = new List<int>?[groups];
        for (int k = 0; k < All.Length; k++)
        {
            (ofGroups[All[k].First] ??= []).Add(k);
            (ofGroups[All[k].Second] ??= []).AddRange(All[k].Second == All[k].First ? [] : [k]);
        }

        OfGroup = Array.ConvertAll(ofGroups, own => own?.ToArray() ?? []);
    }

    public PairConstraint[] All { get; }

    /// <summary>For each group, the numbers of its constraints.</summary>
    public int[][] OfGroup { get; }

    public NearestLocations Nearest { get; }

    /// <summary>
    /// 0 if a constraint holds at these locations. Else it is 1, or more the further it is from holding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(in PairConstraint rule, int first, int second)
    {
        if (rule.Kind is PairRuleKind.Together or PairRuleKind.Apart)
        {
            bool areTogether = districts[first] == districts[second];
            return areTogether == rule.Attracts ? 0 : 1;
        }

        long distance = distances[first, second];
        bool isWithin = distance <= rule.Distance;
        return isWithin == rule.Attracts ? 0 : 1 + (Math.Abs((double)distance - rule.Distance) / typicalDistance);
    }

    private long UnitsOf(decimal distance)
    {
        decimal unit = Decimals.FromUnits(1, distances.Scale), most = BeyondAnyDistance * unit;
        return (long)Math.Floor(Math.Clamp(distance, -most, most) / unit);
    }
}
