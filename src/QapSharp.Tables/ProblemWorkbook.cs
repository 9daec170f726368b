using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Writes a problem as one clean workbook.</summary>
public static class ProblemWorkbook
{
    // Beyond these, a spreadsheet program or our own reader would refuse the file.
    private const int MostRowsOfASheet = 1_048_575;
    private const long MostCells = 6_000_000;
    private const int DigitsOfASpreadsheet = 15;

    /// <summary>
    /// Writes an .xlsx file that reads back as the same problem, in place of any file at the path. It does not hold
    /// a <see cref="Problem.MoveLimit"/>, and floor plans become distances. A problem without names gets the numbers
    /// from 1.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The problem is too large for a workbook, or the file cannot be written.
    /// </exception>
    public static void Write(string path, Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        IReadOnlyList<string> facilities = Wording.NamesOrNumbers(problem.FacilityNames, problem.FacilityCount);
        IReadOnlyList<string> locations = Wording.NamesOrNumbers(problem.LocationNames, problem.LocationCount);
        bool needsDistances = problem.LocationCount > Problem.MaxSize || !CoordinatesGiveTheDistances(problem);
        CheckSize(path, problem, needsDistances);

        List<(string, IReadOnlyList<object[]>)> sheets =
            [("Flows", Flows(problem, facilities)), ("Locations", Locations(problem, locations))];
        if (needsDistances)
        {
            sheets.Add(("Distances", Distances(problem.Distances, locations)));
        }

        if (problem.PlacementCosts is { } costs)
        {
            sheets.Add(("Costs", [["facility", "location", "cost"], .. Entries(costs, facilities, locations)]));
        }

        if (problem.Rules.Count + problem.PairRules.Count > 0)
        {
            object[] titles =
                ["facility", "rule", "location", .. problem.PairRules.Count > 0 ? ["other", "distance"] : (object[])[]];
            sheets.Add(
                ("Rules", [titles, .. Rules(problem, facilities, locations), .. PairRules(problem, facilities)]));
        }

        if (problem is not { Sizes: null, Capacities: null, FacilityGroups: null })
        {
            IEnumerable<object[]> rows =
                facilities.Select(
                    (name, i) => new[] { name, CellOf(problem.Sizes?[i] ?? 1), problem.FacilityGroups?[i] ?? "" });
            sheets.Add(("Facilities", [["name", "size", "group"], .. rows]));
        }

        if (Settings(problem) is [_, ..] settings)
        {
            sheets.Add((SettingsSheet.Title, [["name", "value"], .. settings]));
        }

        TableWriter.WriteWorkbook(path, [.. sheets]);
    }

    /// <summary>The flows hold those of the groups already, and the distances those of the floors.</summary>
    private static List<object[]> Settings(Problem problem)
    {
        (bool Applies, object[] Row)[] settings =
        [
            (problem.Maximize, ["maximize", "yes"]),
            (problem.Shares, ["share", "yes"]),
            (problem is not { Sizes: null, Capacities: null, FacilityGroups: null }, ["group-flow", 0]),
        ];
        return [.. settings.Where(setting => setting.Applies).Select(setting => setting.Row)];
    }

    private static IEnumerable<object[]> PairRules(Problem problem, IReadOnlyList<string> facilities) =>
        from rule in problem.PairRules
        let distance = rule.Kind is PairRuleKind.Within or PairRuleKind.Beyond ? CellOf(rule.Distance) : ""
        select new[] { facilities[rule.Facility], Words.Of(rule.Kind), "", facilities[rule.Other], distance };

    private static void CheckSize(string path, Problem problem, bool needsDistances)
    {
        long flows = problem.Flows.NonZeros().LongCount() + problem.FacilityCount;
        long costs = problem.PlacementCosts?.NonZeros().LongCount() ?? 0;
        long distances = needsDistances ? (long)problem.LocationCount * problem.LocationCount : 0;
        if (Math.Max(flows, costs) > MostRowsOfASheet || (3 * (flows + costs)) + distances > MostCells)
        {
            throw new InvalidInputException(
                $"Cannot write {path}: the problem is past the limit for a workbook, "
                + $"{Wording.Count(MostRowsOfASheet, "row")} in a list and {Wording.Count(MostCells, "cell")} in all.");
        }
    }

    /// <summary>A number with more digits than a spreadsheet keeps is written as text.</summary>
    private static object CellOf(decimal value) =>
        Decimals.Format(value).Count(char.IsAsciiDigit) <= DigitsOfASpreadsheet ? value : Decimals.Format(value);

    private static IEnumerable<object[]> Entries(
        ProblemMatrix matrix, IReadOnlyList<string> rows, IReadOnlyList<string> columns) =>
        matrix.NonZeros().Select(entry => new[] { rows[entry.Row], columns[entry.Column], CellOf(entry.Value) });

    /// <summary>
    /// Flows of 0 name the facilities first, if the others would leave one out or change their order.
    /// </summary>
    private static List<object[]> Flows(Problem problem, IReadOnlyList<string> names)
    {
        List<object[]> rows = [.. Entries(problem.Flows, names, names)];
        bool namesThemInOrder = rows.SelectMany(row => row[..2]).Distinct().SequenceEqual(names);
        IEnumerable<object[]> roll = namesThemInOrder ? [] : names.Select(name => new object[] { name, name, 0 });
        return [["from", "to", "weight"], .. roll, .. rows];
    }

    private static List<object[]> Locations(Problem problem, IReadOnlyList<string> names)
    {
        List<(string Title, Func<int, object> Cell)> columns = [("name", location => names[location])];
        if (problem.Coordinates is { } points)
        {
            columns.Add(("x", location => CellOf(points[location].X)));
            columns.Add(("y", location => CellOf(points[location].Y)));
            columns.AddRange(points.Any(point => point.Z != 0) ? [("z", location => CellOf(points[location].Z))] : []);
        }

        columns.AddRange(problem.LocationZones is { } zones ? [("zone", location => zones[location] ?? "")] : []);
        columns.AddRange(
            problem.Capacities is { } capacities ? [("capacity", location => CellOf(capacities[location]))] : []);
        IEnumerable<object[]> rows =
            names.Select((_, location) => columns.Select(column => column.Cell(location)).ToArray());
        return [[.. columns.Select(column => column.Title)], .. rows];
    }

    private static List<object[]> Distances(ProblemMatrix distances, IReadOnlyList<string> names)
    {
        IEnumerable<int> all = Enumerable.Range(0, names.Count);
        IEnumerable<object[]> rows =
            all.Select(from => (object[])[names[from], .. all.Select(to => CellOf(distances[from, to]))]);
        return [["from/to", .. names], .. rows];
    }

    private static bool CoordinatesGiveTheDistances(Problem problem)
    {
        if (problem.Coordinates is not { } points)
        {
            return false;
        }

        var table = new decimal[points.Count, 3];
        foreach ((int location, (decimal x, decimal y, decimal z)) in points.Index())
        {
            (table[location, 0], table[location, 1], table[location, 2]) = (x, y, z);
        }

        return ProblemMatrix.FromCoordinates(table).NonZeros().SequenceEqual(problem.Distances.NonZeros());
    }

    private static IEnumerable<object[]> Rules(
        Problem problem, IReadOnlyList<string> facilities, IReadOnlyList<string> locations) =>
        problem.Rules.GroupBy(rule => rule.Facility).SelectMany(rules =>
            from rule in rules.Any(HasNoRowOfItsOwn) ? [AsOneRule(rules, locations.Count)] : rules.ToArray()
            from place in rule.PlaceName is { } name ? [name] : rule.Locations.Select(location => locations[location])
            select new object[] { facilities[rule.Facility], Words.Of(rule.Kind), place });

    /// <summary>A row pins to one location or zone, and several rows would each have to hold.</summary>
    private static bool HasNoRowOfItsOwn(PlacementRule rule) =>
        rule is { Kind: RuleKind.Pin, PlaceName: null, Locations.Count: > 1 };

    private static PlacementRule AsOneRule(IGrouping<int, PlacementRule> rules, int locations)
    {
        ILookup<RuleKind, PlacementRule> byKind = rules.ToLookup(rule => rule.Kind);
        return new PlacementRule(rules.Key, RuleKind.Allow, Enumerable.Range(0, locations).Where(IsLegal));

        bool IsLegal(int location) =>
            byKind[RuleKind.Pin].All(rule => rule.Locations.Contains(location))
            && !byKind[RuleKind.Forbid].Any(rule => rule.Locations.Contains(location))
            && (
                !byKind.Contains(RuleKind.Allow)
                    || byKind[RuleKind.Allow].Any(rule => rule.Locations.Contains(location)));
    }
}
