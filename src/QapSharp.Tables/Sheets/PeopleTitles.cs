namespace QapSharp.Tables;

/// <summary>The usual titles in a list of people, as <see cref="Titles.Key"/> spells them, the best first.</summary>
internal static class PeopleTitles
{
    public static readonly string[] PlainName = ["name", "facility"], PlainSize = ["size"], PlainGroup = ["group"];

    private static readonly string[] Person =
    [
        "guest", "employee", "student", "pupil", "person", "attendee", "participant", "delegate", "staff", "member",
        "child", "gast", "mitarbeiter", "schüler", "invité", "invitado",
    ];

    public static readonly string[] Name =
    [
        .. PlainName, "fullname", .. Person.Select(word => $"{word}name"), .. Person, "names", "guests", "employees",
        "students", "people", "nom", "nombre", "naam",
    ];

    public static readonly string[] FirstName = ["firstname", "givenname", "forename", "first", "vorname", "prénom"];

    public static readonly string[] LastName =
        ["lastname", "surname", "familyname", "last", "nachname", "apellido", "apellidos"];

    public static readonly string[] Size =
    [
        .. PlainSize, "partysize", "groupsize", "teamsize", "headcount", "numberinparty", "numberofguests",
        "noofguests", "numberofpeople", "seatsneeded", "seats", "pax", "personen",
    ];

    private static readonly string[] Gathering =
    [
        "group", "team", "department", "dept", "household", "family", "party", "squad", "crew", "gruppe", "abteilung",
        "haushalt", "familie", "groupe", "équipe", "famille", "grupo", "equipo", "familia",
    ];

    public static readonly string[] Group =
    [
        .. from word in Gathering from ending in (string[])["", "s", "name", "id", "no", "number"] select word + ending,
    ];

    public static readonly string[] With =
    [
        "with", "together", "togetherwith", "sitwith", "sitswith", "seatwith", "mustsitwith", "keepwith",
        "keeptogether", "keeptogetherwith", "nextto", "sitnextto", "mustbewith", "zusammenmit", "mit", "avec",
    ];

    public static readonly string[] Apart =
    [
        "apart", "notwith", "apartfrom", "keepapart", "keepapartfrom", "awayfrom", "keepawayfrom", "avoid", "separate",
        "separatefrom", "notnextto", "notnear", "nottogether", "donotsitwith", "donotseatwith", "dontsitwith",
        "dontseatwith", "cannotsitwith", "cantsitwith", "mustnotsitwith", "neverwith", "nichtmit", "pasavec",
    ];

    public static readonly string[] Place =
        ["desk", "seat", "table", "location", "room", "place", "office", "position"];

    public static readonly string[] Current =
    [
        "current",
        .. from when in (string[])["current", "present", "todays", "old", "existing"]
           from place in Place
           from ending in (string[])["", "no", "number", "id"]
           select when + place + ending,
        .. Place.SelectMany(place => new[] { $"{place}now", $"{place}today" }),
    ];

    private static readonly string[][] Ticks = [["yes", "no"], ["y", "n"], ["true", "false"], ["ja", "nein"]];

    private static readonly string[] Blanks = ["n/a", "n.a.", "n.a", "#n/a", "none", "(none)", "--", "---", "nan"];

    /// <summary>The row with the most of these titles, down to the first that is as full as any.</summary>
    public static Header? Find(Sheet sheet)
    {
        string[] all = [.. Name, .. FirstName, .. LastName, .. Size, .. Group, .. With, .. Apart, .. Current];
        int comments = sheet.Rows.TakeWhile(Margins.IsComment).Count();
        List<Row> top = [.. sheet.Rows.Skip(comments).Take(Margins.MostTitleRows)];
        int fullest = top.Select(row => row.Filled).DefaultIfEmpty().Max();
        Row? best = top.Take(1 + top.FindIndex(row => row.Filled == fullest))
            .Where(row => Count(row) > 0 && row.Filled >= Math.Min(2, fullest))
            .MaxBy(row => (Count(row), row.Filled));
        Header? list = best is null ? null : Header.At(sheet, sheet.Rows.IndexOf(best));

        // In a list without titles, the first guest's group may be called Family.
        bool isAGuest = list?.TitlesRecur(list.ColumnsWhere(title => Titles.Is(title, Group))) == true;
        return isAGuest && Count(best!) == 1 ? null : list;

        int Count(Row row) => row.Cells.Count(cell => IsNumbered(cell.Text, all));
    }

    /// <summary>A title's key without the number that "Apart 2" has. A year is no such number.</summary>
    public static string Stem(string text)
    {
        const int MostDigits = 2;
        string key = Titles.Key(text), stem = key.TrimEnd("0123456789".ToCharArray());
        return key.Length - stem.Length <= MostDigits ? stem : key;
    }

    public static bool IsNumbered(string text, string[] titles) => titles.Contains(Stem(text));

    /// <summary>Whether a cell only says that there is nothing to say.</summary>
    public static bool IsNothing(Cell cell) =>
        cell.IsBlank || Numerals.IsDash(cell.Text) || Blanks.Contains(cell.Text, StringComparer.OrdinalIgnoreCase);

    public static bool AreTicks(IEnumerable<Cell> cells) =>
        Ticks.Any(words => cells.All(cell => IsNothing(cell) || Titles.Is(cell.Text, words)));

    public static bool AreTitles(string first, string second) =>
        IsNumbered(first, Name) && (IsNumbered(second, With) || Titles.Is(second, ["friend", "partner"]));

    /// <summary>Beside a title of names, the first that only a list of people would have. Otherwise -1.</summary>
    public static int ColumnOfAList(Row row) =>
        row.Cells.Count(cell => IsNumbered(cell.Text, Name)) == 1
        && !row.Cells.Any(cell => Titles.Mentions(cell.Text, Titles.FlowValue))
            ? Array.FindIndex(row.Cells, cell => IsNumbered(cell.Text, Apart) || Titles.Is(cell.Text, Group))
            : -1;
}
