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
    /// names gets the numbers from 1. Groups, wishes and plans stay as they were given. The layout goes into the sheet
    /// Assignment, and is the start if it is legal. Today's goes into the sheet Today; with a
    /// <see cref="Problem.MoveLimit"/>, that is the limit's own.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The problem is too large for a workbook, a layout is not one of it, or the file cannot be written.
    /// </exception>
    public static void Write(
        string path, Problem problem, IReadOnlyList<int>? layout = null, IReadOnlyList<int>? today = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (problem.FurtherTerms.Count > 0)
        {
            throw new InvalidInputException($"Cannot write {path}: a saved workbook cannot take several terms.");
        }

        IReadOnlyList<string> facilities = Wording.NamesOrNumbers(problem.FacilityNames, problem.FacilityCount);
        (Statement statement, PlaceSheets places) = (problem.Statement, new PlaceSheets(problem));
        var list = new FacilitySheet(problem, facilities);
        CheckSize(path, problem, places.NeedsDistances);

        List<(string, IReadOnlyList<object[]>)> sheets =
            [("Flows", Flows(statement, facilities, list.IsNeeded)), .. places.Sheets()];
        List<object[]> settings = [.. Settings(problem), .. list.Settings(), .. places.Settings()];
        if (statement.PlacementCosts is { } costs)
        {
            sheets.Add(("Costs", [["facility", "location", "cost"], .. Entries(costs, facilities, places.Names)]));
        }

        if (problem.Rules.Count + statement.PairRules.Count > 0)
        {
            object[] ofPairs = statement.PairRules.Count > 0 ? ["other", "distance"] : [];
            object[] titles = ["facility", "rule", "location", .. ofPairs];
            sheets.Add(("Rules", [titles, .. Rules(problem, facilities, places), .. PairRules(statement, facilities)]));
        }

        if (list.IsNeeded)
        {
            sheets.Add(("Facilities", list.Rows()));
        }

        if (layout is not null)
        {
            bool isLegal = problem.BrokenRules(layout) is [];
            sheets.Add((SolutionFile.LayoutSheet, Layout(layout, facilities, places.Names)));
            settings.AddRange(isLegal ? [["start", SolutionFile.LayoutSheet]] : []);
        }

        today = today is null ? null : new Solution(problem, today).Permutation;
        if ((problem.MoveLimit?.From ?? today) is { } current)
        {
            sheets.Add((TodaySheet, Layout(current, facilities, places.Names)));
            settings.Add(["current", TodaySheet]);
        }

        if (settings.Count > 0 || layout is not null)
        {
            sheets.Add((SettingsSheet.Title, [["name", "value"], .. settings]));
        }

        WriteWorkbook(path, [.. sheets]);
    }

    private static List<object[]> Layout(
        IReadOnlyList<int> places, IReadOnlyList<string> facilities, IReadOnlyList<string> locations) =>
    [
        ["facility", "location"],
        .. from at in places.Index()
           where at.Item != MoveLimit.Newcomer
           select new object[] { facilities[at.Index], locations[at.Item] },
    ];

    private static List<object[]> Settings(Problem problem)
    {
        (bool Applies, object[] Row)[] settings =
        [
            (problem.Maximize, ["maximize", "yes"]),
            (problem.Shares, ["share", "yes"]),
            (problem.MoveLimit is not null, ["max-moves", problem.MoveLimit?.Most ?? 0]),
        ];
        return [.. settings.Where(setting => setting.Applies).Select(setting => setting.Row)];
    }

    private static IEnumerable<object[]> PairRules(Statement statement, IReadOnlyList<string> facilities) =>
        from rule in statement.PairRules
        let distance = rule.Kind is PairRuleKind.Within or PairRuleKind.Beyond ? CellOf(rule.Distance) : ""
        select new[] { facilities[rule.Facility], Words.Of(rule.Kind), "", facilities[rule.Other], distance };

    private static void CheckSize(string path, Problem problem, bool needsDistances)
    {
        long flows = problem.Statement.Flows.NonZeros().LongCount() + problem.Statement.WideFlows.Count
            + problem.FacilityCount;
        long costs = problem.Statement.PlacementCosts?.NonZeros().LongCount() ?? 0;
        long distances = needsDistances ? (long)problem.LocationCount * problem.LocationCount : 0;
        CheckSize(path, flows, costs, distances);
    }

    internal static void CheckSize(string path, long flows, long costs, long distances)
    {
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
    private static List<object[]> Flows(Statement statement, IReadOnlyList<string> names, bool isListed)
    {
        List<object[]> rows =
        [
            .. Entries(statement.Flows, names, names),
            .. statement.WideFlows.Select(flow => new[] { flow.From, flow.To, CellOf(flow.Weight) }),
        ];
        IEnumerable<object> mentioned = [.. rows.SelectMany(row => row[..2]), .. isListed ? names : []];
        bool namesThemInOrder = mentioned.Intersect(names).SequenceEqual(names);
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
