namespace QapSharp.Ui;

/// <summary>Judges a layout by the facilities that it places.</summary>
internal static class Placed
{
    /// <summary>While some wait, a location's minimum and the limit on moves are left aside.</summary>
    public static (decimal Cost, IReadOnlyList<string> Broken) Judge(
        Problem problem, IReadOnlyList<int> places, bool someWait)
    {
        int[] placed = [.. Enumerable.Range(0, places.Count).Where(i => places[i] != MoveLimit.Newcomer)];
        Problem judged = someWait ? Among(problem, placed, problem.Distances) : problem;
        int[] layout = Array.ConvertAll(placed, i => places[i]);
        return (judged.Cost(layout), judged.BrokenRules(layout));
    }

    public static Problem Among(Problem problem, int[] placed, ProblemMatrix distances)
    {
        Dictionary<int, int> number = placed.Index().ToDictionary(each => each.Item, each => each.Index);
        IEnumerable<(int, int, decimal)> flows =
            from flow in problem.Flows.NonZeros()
            where number.ContainsKey(flow.Row) && number.ContainsKey(flow.Column)
            select (number[flow.Row], number[flow.Column], flow.Value);
        return new Problem(ProblemMatrix.FromEntries(placed.Length, placed.Length, flows), distances, new()
        {
            Shares = problem.Shares,
            FacilityNames = Array.ConvertAll(placed, i => problem.FacilityNames![i]),
            LocationNames = problem.LocationNames,
            Zones = problem.LocationZones,
            Capacities = problem.Capacities,
            Sizes = problem.Sizes is { } sizes ? Array.ConvertAll(placed, i => sizes[i]) : null,
            PlacementCosts = problem.PlacementCosts is { } costs
                ? ProblemMatrix.FromFunction(placed.Length, costs.Columns, (i, place) => costs[placed[i], place])
                : null,
            Rules =
            [
                .. from rule in problem.Rules
                   where number.ContainsKey(rule.Facility)
                   select new PlacementRule(number[rule.Facility], rule.Kind, rule.Locations),
            ],
            PairRules =
            [
                .. from rule in problem.PairRules
                   where number.ContainsKey(rule.Facility) && number.ContainsKey(rule.Other)
                   select new PairRule(number[rule.Facility], rule.Kind, number[rule.Other], rule.Distance),
            ],
        });
    }
}
