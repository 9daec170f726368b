using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>A column with its role, and the one that the reader would give it unasked.</summary>
internal sealed record ListColumn(int Index, string Letter, string Title, string Role, string Usual);

/// <summary>The list of people or departments, with what each column is.</summary>
internal sealed class NameList
{
    private const int MostInAHousehold = 8;

    private static readonly string[] OfHouseholds =
        ["household", "family", "party", "couple", "haushalt", "familie", "famille", "familia"];

    private static readonly string[] OfCircles =
        ["side", "circle", "relation", "relationship", "connection", "category", "unit", "division", "project"];

    private static readonly string[] OfReplies = ["rsvp", "attending", "attendance", "coming", "reply", "zusage"];
    private static readonly string[] OfCompanions = ["plus", "companion", "begleitung"];
    private static readonly string[] OfHeadcounts = ["adults", "children", "kids", "erwachsene", "kinder"];
    private static readonly string[] OfDesks = ["seat", "desk", "workstation", "platz", "arbeitsplatz"];

    private static readonly string[] OfSurnames =
        ["surname", "lastname", "nachname", "apellido", "apellidos", "cognome", "achternaam"];

    private static readonly string[] OfReceivers = ["to", "next", "supplies", "feeds", "sends"];
    private static readonly string[] OfAmounts = ["amount", "loads", "volume", "trips", "flow", "quantity", "pallets"];

    private readonly Job job;

    public NameList(Choice choice, ListOutline outline, Grid grid, Job job)
    {
        (Choice, Outline, Grid, this.job) = (choice, outline, grid, job);
        Columns =
        [
            .. from column in outline.Columns
               select new ListColumn(Grid.ColumnOf(column.Letter), column.Letter, column.Title, column.Use, column.Use),
        ];
        Columns =
            job == Job.Tables ? Columns : Array.ConvertAll(Columns, column => column with { Role = RoleOf(column) });
    }

    public Choice Choice { get; }

    public ListOutline Outline { get; }

    public Grid Grid { get; }

    public ListColumn[] Columns { get; }

    public int LastRow => Outline.Rows is [.., int last] ? last : Outline.TitleRow ?? 0;

    public int[] Having(params string[] roles) =>
        [.. from role in roles from column in Columns where column.Role == role select column.Index];

    public string NameIn(int row) => string.Join(' ', Having(Roles.OfNames).Select(column => Grid[row, column])).Trim();

    /// <summary>The roles that the reader would not find by itself, as it takes them.</summary>
    public string[] Overrides() =>
    [
        .. from column in Columns
           let isAGroup = Roles.OfGroups.Contains(column.Role)
           where isAGroup ? column.Usual is not (Roles.Group or Roles.Unused) : column.Role != column.Usual
           where column.Role is not (Roles.Sends or Roles.Amount or Roles.Coming or Roles.Brings)
           where column.Role != Roles.Size || column.Index == Having(Roles.Size)[0]
           let isTitled = column.Title.Length > 0 && Columns.Count(other => other.Title == column.Title) == 1
           select $"{(isAGroup ? Roles.Group : column.Role)}={(isTitled ? column.Title : column.Letter)}",
    ];

    /// <summary>The value of the setting "groups".</summary>
    public string Groups() => string.Join(
        ',',
        Columns.Where(column => Roles.OfGroups.Contains(column.Role))
            .Select(column => $"{column.Letter}={WorthOf(column.Role)}")
            .DefaultIfEmpty("none"));

    /// <summary>By letter, what others have in each column, for a newcomer to choose from.</summary>
    public Dictionary<string, string[]> UsualTexts() => Columns.ToDictionary(
        column => column.Letter,
        column => Roles.OfNames.Contains(column.Role) ? []
            : Roles.OfOthers.Contains(column.Role) ? [.. Outline.Rows.Select(NameIn)]
            : TextsIn(column).Distinct().ToArray());

    public Choice With(string letter, string role)
    {
        if (Roles.MenuFor(job).All(option => option.Key != role) || Columns.All(column => column.Letter != letter))
        {
            throw new InvalidInputException("There is no such column or role.");
        }

        IEnumerable<KeyValuePair<string, string>> displaced =
            from column in Columns
            where Roles.Displaces(role, column.Role)
            select KeyValuePair.Create(column.Letter, Roles.Unused);
        return Choice with { Roles = Settled().Roles.SetItems(displaced).SetItem(letter, role) };
    }

    /// <summary>With the roles as they now are. A column that has none may still get one.</summary>
    public Choice Settled() => Choice with
    {
        Roles = Choice.Roles.SetItems(
            from column in Columns
            where column.Role != Roles.Unused
            select KeyValuePair.Create(column.Letter, column.Role)),
    };

    public static bool Mentions(ListColumn column, string[] words) =>
        Guess.WordsOf(column.Title).Intersect(words).Any();

    private static string WorthOf(string role) => role switch
    {
        Roles.Near => "1",
        Roles.Mixed => "-1",
        _ => Roles.Together,
    };

    private string RoleOf(ListColumn column)
    {
        string role = Choice.Roles.GetValueOrDefault(column.Letter) ?? Likely(column);
        return Roles.MenuFor(job).Any(option => option.Key == role) ? role : Roles.Unused;
    }

    private string Likely(ListColumn column) => column.Usual switch
    {
        Roles.Group when job == Job.Seating && Mentions(column, OfHouseholds) =>
            LargestGroupIn(column) <= MostInAHousehold ? Roles.Together : Roles.Near,
        Roles.Group => Roles.Near,
        _ when Surnames() is not null && column == LikelyNames() => Roles.FirstName,
        _ when column == Surnames() => Roles.LastName,
        not Roles.Unused => column.Usual,
        _ when column == LikelyNames() => Roles.Name,
        _ when job == Job.Seating && Mentions(column, OfReplies) => Roles.Coming,
        _ when job == Job.Seating && (Mentions(column, OfCompanions) || column.Title == "+1") => Roles.Brings,
        _ when job == Job.Seating && Mentions(column, OfHeadcounts) && HoldsCounts(column) => Roles.Size,
        _ when job != Job.Seating && Mentions(column, OfDesks) && HoldsPlaces(column) => Roles.Current,
        _ when job != Job.Workshop => Mentions(column, OfCircles) ? Roles.Near : Roles.Unused,
        _ when Mentions(column, OfAmounts) =>
            Columns.Any(other => other != column && Mentions(other, OfReceivers)) ? Roles.Amount : Roles.Unused,
        _ => Mentions(column, OfReceivers) ? Roles.Sends : Roles.Unused,
    };

    /// <summary>Where no title says so, the first column of words that do not repeat.</summary>
    private ListColumn? LikelyNames() => Columns.Any(column => Roles.OfNames.Contains(column.Usual))
        ? Array.Find(Columns, column => column.Usual == Roles.Name)
        : Array.Find(Columns, column => (LargestGroupIn(column) == 1 || Surnames()?.Index == column.Index + 1)
            && TextsIn(column).Any(text => text.Any(char.IsLetter)));

    private ListColumn? Surnames() => job == Job.Workshop
        ? null
        : Array.Find(Columns, column => column.Usual == Roles.Unused && Mentions(column, OfSurnames));

    private bool HoldsCounts(ListColumn column) =>
        Outline.Rows.All(row => Grid[row, column.Index].All(char.IsAsciiDigit));

    private bool HoldsPlaces(ListColumn column) =>
        LargestGroupIn(column) == 1 && Columns.All(other => other.Usual != Roles.Current);

    private IEnumerable<string> TextsIn(ListColumn column) =>
        Outline.Rows.Select(row => Grid[row, column.Index]).Where(text => text.Length > 1);

    private int LargestGroupIn(ListColumn column) =>
        TextsIn(column).CountBy(text => text).Select(group => group.Value).DefaultIfEmpty().Max();
}
