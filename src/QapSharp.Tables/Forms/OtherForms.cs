using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Points to the forms that a table only has if the user says so.</summary>
internal static class OtherForms
{
    public static Remedy ForFixedPoints { get; } = TableRole.Costs.GiveTable(
        "If the columns are fixed points, such as exits, work out what each facility costs at each location and, "
        + "for that table");

    /// <summary>Runs a step of reading a table of pairs. If it fails, the other forms are worth a try.</summary>
    public static T Suggest<T>(TableRole role, TableOptions options, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException error) when (options.FormOf(role) is null)
        {
            Diagnostic fault = error.Diagnostic;
            throw InvalidInputException.Of(fault with { Remedies = [.. fault.Remedies, .. For(role)] }, error);
        }
    }

    private static Remedy[] For(TableRole role) => role switch
    {
        TableRole.Flows => [role.GiveForm("If it has bigrams, two characters and a count", TableForm.Bigrams)],
        TableRole.Distances =>
        [
            role.GiveForm("If it has links, and a distance is the shortest path", TableForm.Links),
            role.GiveForm("If it has bigrams, two keys and a score", TableForm.Bigrams),
        ],
        _ => [],
    };

    /// <summary>Refuses flows whose titles show them to be something else, and which would pass for pairs.</summary>
    public static void RefuseByTitles(Sheet sheet, Expectation expected)
    {
        if (expected is not { Role: TableRole.Flows, Form: null, Columns: null } || HasEnds(sheet, expected))
        {
            return;
        }

        if (SetColumns.ByTitles(sheet) is var (lines, set, member) && !AreNames(lines, member))
        {
            throw sheet.Error(
                lines.SpotOf(set),
                $"{lines.Describe(set)} and {lines.Describe(member)} are the titles of sets and their members, "
                + "and not of pairs.",
                expected.Role.GiveForm("For a flow between each two members of a set", TableForm.Sets),
                expected.Role.GiveColumns("For pairs after all"));
        }

        if (Header.Find(sheet, row => PeopleTitles.ColumnOfAList(row) >= 0) is { } people)
        {
            int column = PeopleTitles.ColumnOfAList(people.Row!);
            if (!AreNames(people, column))
            {
                throw sheet.Error(
                    people.SpotOf(column),
                    $"{Wording.Quote(people.Title(column))} is a title in a list of people, and not in flows.",
                    TableRole.Facilities.GiveTable("To read that list, in place of these flows"),
                    expected.Role.GiveColumns("For pairs with a flow after all"));
            }
        }
    }

    private static bool HasEnds(Sheet sheet, Expectation expected) => new ListForm(sheet, expected).Titled is not null;

    /// <summary>Departments may be called Orders and Stock, or Person and Team, and their names then recur.</summary>
    private static bool AreNames(Header list, int column) =>
        list.Row!.FilledCells.Any(Numerals.IsValue)
        || list.Body.Exists(row => row.Cells.Any(cell => cell.Text == list.Title(column)))
        || (list.Body.Count == list.Row.Filled && Numerals.IsNothing(list.Body[0][list.Left]));
}
