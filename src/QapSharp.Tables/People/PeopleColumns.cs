using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Where a list of facilities has its names, sizes, wishes and today's places. A column below 0 is absent.
/// </summary>
internal sealed class PeopleColumns
{
    public const int Absent = -1;

    private const int MostWordsTried = 20;

    private static readonly string[] Plain =
        [.. PeopleTitles.PlainName, .. PeopleTitles.PlainSize, .. PeopleTitles.PlainGroup];

    private readonly bool isPlain, shares;

    /// <summary>It stands alone if there are neither flows nor costs.</summary>
    public PeopleColumns(
        Sheet sheet, TableOptions options, GroupChoice[]? groups, bool standsAlone, List<Diagnostic> notes)
    {
        IReadOnlyList<string>? chosen = options.ColumnsOf(TableRole.Facilities);
        Header found = FindTitles(sheet, chosen, groups);
        List = found.CheckWidth().WithoutMargins(notes, row => found.Width - found.Left > 1 && Margins.IsRemark(row));
        isPlain = sheet.OwnTitles is null && (chosen is not null || Titled(Plain).Length > 0);
        (AreChosen, KeepsItsMeaning, shares) = (chosen is not null, isPlain && !standsAlone, options.Shares);
        ChosenGroups = List.Chosen([.. (groups ?? []).Select(choice => choice.Column)]);
        (With, Apart) = (OfWishes(PeopleTitles.With), OfWishes(PeopleTitles.Apart));
        Current = List.Column(PeopleTitles.Current);
        (Names, Size, Group) = chosen is null ? ByTitles(notes) : InOrder(List.Chosen(chosen));
    }

    public Header List { get; }

    /// <summary>
    /// Whether it is a list with plain titles beside flows or costs. That is a whole problem without its other columns,
    /// so those count only where they plainly must.
    /// </summary>
    public bool KeepsItsMeaning { get; }

    public bool AreChosen { get; }

    /// <summary>One column, or a first name and a last.</summary>
    public int[] Names { get; }

    public int Size { get; }

    /// <summary>The one that is plainly the group.</summary>
    public int Group { get; }

    public int[] ChosenGroups { get; }

    public int[] With { get; }

    public int[] Apart { get; }

    public int Current { get; }

    /// <summary>All but the groups.</summary>
    public (string Use, int Column)[] Uses =>
    [
        .. (Names is [_] ? ["name"] : (string[])["first-name", "last-name"]).Zip(Names),
        ("size", Size),
        .. With.Select(column => ("with", column)),
        .. Apart.Select(column => ("apart", column)),
        ("current", Current),
    ];

    public string NameIn(Row row) => Names is [int first, int last] && !row[first].IsBlank
        ? $"{Name(row, first)} {(row[last].IsBlank ? "" : Name(row, last))}".TrimEnd()
        : Name(row, Names[^1]);

    private static Header FindTitles(Sheet sheet, IReadOnlyList<string>? chosen, GroupChoice[]? groups)
    {
        Header? plain = Header.Find(sheet, Plain), usual = PeopleTitles.Find(sheet);
        return (chosen is null ? null : Header.FindChosen(sheet, chosen))
            ?? (plain is null || usual?.Row!.Filled > plain.Row!.Filled ? usual : plain)
            ?? (groups is [_, ..] ? Header.FindChosen(sheet, [.. groups.Select(choice => choice.Column)]) : null)
            ?? (chosen is not null ? Header.None(sheet, 0) : throw sheet.Error(
                "the facilities need a row of titles: name, with size, group, with and not with as needed.",
                TableRole.Facilities.GiveColumns("To name their columns, as in name=A,group=B")));
    }

    private string Name(Row row, int column) => List.Sheet.Name(row, column, "facility's name");

    private int[] Titled(string[] titles) => List.ColumnsWhere(title => PeopleTitles.IsNumbered(title, titles));

    /// <summary>A column of yes and no names nobody, whatever its title. Under Avoid, there may be nuts.</summary>
    private int[] OfWishes(string[] titles)
    {
        string[] vague = ["avoid", "separate", .. KeepsItsMeaning ? ["with", "mit", "avec"] : (string[])[]];
        return
        [
            .. from column in Titled(titles).Except(ChosenGroups)
               where !PeopleTitles.AreTicks(List.CellsOf(column))
               where !PeopleTitles.IsNumbered(List.Title(column), vague) || SharesAWordWithOthers(column)
               select column,
        ];
    }

    /// <summary>Names that one person wrote of another also stand in another column, or nearly so.</summary>
    private bool SharesAWordWithOthers(int column)
    {
        string[] others = [.. Enumerable.Range(0, List.Width).Except([column]).SelectMany(WordsIn).Distinct()];
        return WordsIn(column).Intersect(others).Any()
            || WordsIn(column).Take(MostWordsTried).Any(IsNearOne);

        bool IsNearOne(string word) => Spelling.LikelyMeant(word, others, known => known) is not null;

        IEnumerable<string> WordsIn(int k) => List.CellsOf(k).SelectMany(cell => Titles.WordsOf(cell.Text));
    }

    private bool AreDistinct(int column) =>
        List.CellsOf(column).DistinctBy(cell => cell.Text).Count() == List.Body.Count;

    private (int[], int, int) ByTitles(List<Diagnostic> notes)
    {
        (int plainSize, int group) = (List.Column(PeopleTitles.PlainSize), List.Column(PeopleTitles.PlainGroup));
        int size = plainSize != Absent ? plainSize : UsualSize();
        int[] left = [.. Enumerable.Range(0, List.Width).Except([size, group, .. ChosenGroups]).Where(List.IsFilled)];
        return (HalvesOfTheName() ?? [OfWholeNames(left is [] ? [List.Left] : left, notes)], size, group);
    }

    /// <summary>A Name that repeats is the other half of a column of first names or of last names.</summary>
    private int[]? HalvesOfTheName()
    {
        (int whole, int given) = (List.Column(PeopleTitles.Name), List.Column(PeopleTitles.FirstName));
        int last = List.Column(PeopleTitles.LastName);
        (int first, int family) = (given != Absent ? given : whole, last != Absent ? last : whole);
        bool hasWholeNames = whole != Absent && AreDistinct(whole) && List.Sheet.OwnTitles?.ContainsKey(given) != true;
        return family == Absent || first == Absent || first == family || hasWholeNames ? null : [first, family];
    }

    private int OfWholeNames(int[] candidates, List<Diagnostic> notes)
    {
        int plain = List.Column(PeopleTitles.PlainName);
        if (plain != Absent || (isPlain && With.Length + Apart.Length == 0 && AreDistinct(candidates[0])))
        {
            return plain != Absent ? plain : candidates[0];
        }

        string[] titles = [.. PeopleTitles.Name, .. PeopleTitles.FirstName, .. PeopleTitles.LastName];
        if (List.Column(titles) is not Absent and int usual)
        {
            return usual;
        }

        int likely = candidates.Where(AreDistinct)
            .OrderBy(column => Numerals.CountUp(List.CellsOf(column)))
            .FirstOrDefault(candidates[0]);
        notes.Add(List.Sheet.Say(List.SpotOf(likely), $"{List.Describe(likely)} was taken for the names."));
        return likely;
    }

    /// <summary>Shared locations were never right without it. Under Seats, there may be the seats' names.</summary>
    private int UsualSize()
    {
        int column = List.Column(PeopleTitles.Size);
        bool holdsSizes = !Titles.Is(List.Title(column), ["seats"]) || Margins.IsMostlyValues(List.CellsOf(column));
        return holdsSizes && (shares || !KeepsItsMeaning) && !ChosenGroups.Contains(column) ? column : Absent;
    }

    /// <summary>A second column alone is the group if its title says so, or if it holds words.</summary>
    private (int[], int, int) InOrder(int[] columns) => columns switch
    {
        [int only] => ([only], Absent, Absent),
        [int first, int second] when Titles.Is(List.Title(second), PeopleTitles.Group)
            || ChosenGroups.Contains(second)
            || !Margins.IsMostlyValues(List.CellsOf(second)) => ([first], Absent, second),
        [int first, int second] => ([first], second, Absent),
        [int first, int second, int third] => ([first], second, third),
        _ => throw List.Sheet.Error(
            "the chosen columns must be the name, with size and group as needed.",
            TableRole.Facilities.GiveColumns("To give each its role, as in name=A,group=B")),
    };
}
