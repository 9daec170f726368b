using QapSharp.Common;
using static QapSharp.Tables.TableWriter;

namespace QapSharp.Tables;

/// <summary>Writes a problem as one clean workbook.</summary>
public static class ProblemWorkbook
{
    internal const string TodaySheet = "Today";

    // Beyond these, a spreadsheet program or our own reader would refuse the file.
    private const int MostRowsOfASheet = 1_048_575;
    private const long MostCells = 6_000_000;

    /// <summary>
    /// Writes an .xlsx file that reads back as the same problem, in place of any file at the path. A problem without
    /// names gets the numbers from 1. The layout goes into the sheet Assignment, and is the start if it is legal.
    /// Today's goes into the sheet Today; with a <see cref="Problem.MoveLimit"/>, that is the limit's own.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The problem is too large for a workbook, a layout is not one of it, or the file cannot be written.
    /// </exception>
    public static void Write(
        string path, Problem problem, IReadOnlyList<int>? layout = null, IReadOnlyList<int>? today = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        IReadOnlyList<string> facilities = Wording.NamesOrNumbers(problem.FacilityNames, problem.FacilityCount);
        var places = new PlaceSheets(problem);
        CheckSize(path, problem, places.NeedsDistances);

        List<(string, IReadOnlyList<object[]>)> sheets = [("Flows", Flows(problem, facilities)), .. places.Sheets()];
        List<object[]> settings = [.. Settings(problem), .. places.Settings()];
        if (problem.PlacementCosts is { } costs)
        {
            sheets.Add(("Costs", [["facility", "location", "cost"], .. Entries(costs, facilities, places.Names)]));
        }

        if (problem.Rules.Count + problem.PairRules.Count > 0)
        {
            object[] titles =
                ["facility", "rule", "location", .. problem.PairRules.Count > 0 ? ["other", "distance"] : (object[])[]];
            sheets.Add(("Rules", [titles, .. Rules(problem, facilities, places), .. PairRules(problem, facilities)]));
        }

        if (ListsFacilities(problem))
        {
            sheets.Add(("Facilities", Facilities(problem, facilities)));
        }

        if (layout is not null)
        {
            sheets.Add((SolutionFile.LayoutSheet, SolutionFile.AssignmentRows(new LayoutSummary(problem, layout))));
            settings.AddRange(problem.BrokenRules(layout) is [] ? [["start", SolutionFile.LayoutSheet]] : []);
        }

        if ((problem.MoveLimit?.From ?? today) is { } current)
        {
            sheets.Add((TodaySheet, SolutionFile.AssignmentRows(new LayoutSummary(problem, current))));
            settings.Add(["current", TodaySheet]);
        }

        if (settings.Count > 0 || layout is not null)
        {
            sheets.Add((SettingsSheet.Title, [["name", "value"], .. settings]));
        }

        WriteWorkbook(path, [.. sheets]);
    }

    private static bool ListsFacilities(Problem problem) => HasSizes(problem) || problem.FacilityGroups is not null;

    /// <summary>Without sharing, capacities are read only if there are sizes.</summary>
    private static bool HasSizes(Problem problem) =>
        problem is { Sizes: not null } or { Capacities: not null, Shares: false };

    private static List<object[]> Facilities(Problem problem, IReadOnlyList<string> names)
    {
        IEnumerable<object[]> rows =
            names.Select((name, i) => Row(name, CellOf(problem.Sizes?[i] ?? 1), problem.FacilityGroups?[i] ?? ""));
        return [Row("name", "size", "group"), .. rows];

        object[] Row(string name, object size, string group) => HasSizes(problem) ? [name, size, group] : [name, group];
    }

    /// <summary>The flows hold those of the groups already.</summary>
    private static List<object[]> Settings(Problem problem)
    {
        (bool Applies, object[] Row)[] settings =
        [
            (problem.Maximize, ["maximize", "yes"]),
            (problem.Shares, ["share", "yes"]),
            (ListsFacilities(problem), ["group-flow", 0]),
            (problem.MoveLimit is not null, ["max-moves", problem.MoveLimit?.Most ?? 0]),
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
        rows.InsertRange(0, roll);

        // A last row with one name twice could pass for a total.
        rows.AddRange(rows.Count > 1 && rows[^1][0].Equals(rows[^1][1]) ? [[names[0], names[^1], 0]] : []);
        return [["from", "to", "weight"], .. rows];
    }

    private static IEnumerable<object[]> Rules(Problem problem, IReadOnlyList<string> facilities, PlaceSheets places) =>
        problem.Rules.GroupBy(rule => rule.Facility).SelectMany(rules =>
            from rule in rules.Any(HasNoRowOfItsOwn) ? [AsOneRule(rules, problem.LocationCount)] : rules.ToArray()
            from place in places.NamesIn(rule)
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
