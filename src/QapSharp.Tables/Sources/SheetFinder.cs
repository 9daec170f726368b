using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Finds the sheet of a workbook that holds a table.</summary>
internal static class SheetFinder
{
    public static readonly string[] OfPeople =
        ["guests", "guest", "people", "staff", "employees", "students", "pupils", "attendees", "participants"];

    public static readonly string[] OfPlaces = ["tables", "desks", "rooms", "seats"];

    public static readonly string[] OfShapes = ["departments", "machines", "areas", "lengths", "stations"];

    public static string[] TitlesOf(TableRole role) => role switch
    {
        TableRole.Distances => ["distances", "distance"],
        TableRole.Locations => ["locations", "location"],
        TableRole.Costs => ["costs", "cost"],
        TableRole.Rules => ["rules", "rule"],
        TableRole.Facilities => ["facilities", "facility"],
        TableRole.Plan => ["plan"],
        TableRole.Layout => Titles.AssignmentSheet,
        _ => ["flows", "flow"],
    };

    public static InvalidInputException Lacks(Workbook book, string title, params Remedy[] remedies) => WholeFile.Error(
        book.Path,
        $"{book.Path} has no sheet called {title}. Its sheets are {Wording.List(book.SheetNames)}.",
        remedies);

    /// <summary>The name of the sheet that has the role's title, whatever its case and spacing, or null.</summary>
    public static string? Titled(Workbook book, TableRole role)
    {
        List<string> found = TitlesOf(role)
            .Select(title => book.SheetNames.FindAll(name => Titles.Is(name, [title])))
            .FirstOrDefault(names => names.Count > 0, []);
        return found.Count < 2
            ? found.FirstOrDefault()
            : found.Find(name => !name.AsSpan().ContainsAny('(', '['))
                ?? throw WholeFile.Error(
                    book.Path,
                    $"{book.Path}: it is unclear which of the sheets {Wording.List(found)} is meant. "
                    + "Rename the others.");
    }

    /// <summary>
    /// The name of the only sheet that has the role's title as a word, as "Flow matrix" has, or null.
    /// </summary>
    public static string? Mentioning(Workbook book, TableRole role) =>
        book.SheetNames.FindAll(name => Titles.Mentions(name, TitlesOf(role))) is [string only] ? only : null;

    public static Sheet Named(Workbook book, string name)
    {
        string? found = book.SheetNames.Contains(name)
            ? name
            : book.SheetNames.Find(sheet => NameIndex.Fold(sheet) == NameIndex.Fold(name));
        return book.Read(found ?? throw Lacks(book, Wording.Quote(name)));
    }

    /// <summary>The sheet that is named for the role, or else the only one that is not empty.</summary>
    public static Sheet Pick(Workbook book, TableRole role, Action<Diagnostic> note)
    {
        if ((Titled(book, role) ?? (book.SheetNames is [string only] ? only : null)) is { } plain)
        {
            return book.Read(plain);
        }

        if (Mentioning(book, role) is { } mentioned)
        {
            string others = Wording.List([.. book.SheetNames.Except([mentioned])]);
            note(WholeFile.Say(
                book.Path,
                $"{book.Path}: the sheet {mentioned} was read as the {Words.Of(role).Replace('-', ' ')}, "
                + $"and not {others}."));
            return book.Read(mentioned);
        }

        string[] usual = role switch
        {
            TableRole.Facilities => [.. OfPeople, .. OfShapes],
            TableRole.Locations => OfPlaces,
            TableRole.Plan => ["floor"],
            _ => [],
        };
        if (book.SheetNames.FindAll(name => Titles.Mentions(name, usual)) is [string likely]
            && book.Read(likely) is { Rows: [_, ..] } named)
        {
            return named;
        }

        Sheet[] filled = [.. book.SheetNames.Select(book.Read).Where(sheet => sheet.Rows.Count > 0).Take(2)];
        return filled switch
        {
            [] => throw WholeFile.Error(book.Path, $"{book.Path}: the workbook is empty."),
            [Sheet one] => one,
            _ => throw Lacks(book, TitlesOf(role)[0], role.GiveTable($"To name one, as {filled[0].Address}")),
        };
    }
}
