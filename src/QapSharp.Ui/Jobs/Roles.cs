namespace QapSharp.Ui;

/// <summary>An entry of a menu.</summary>
internal sealed record Option(string Key, string Label);

/// <summary>What a column of the list can be. Most are the reader's own roles.</summary>
internal static class Roles
{
    public const string Name = "name", FirstName = "first-name", LastName = "last-name", Unused = "unused";
    public const string With = "with", Apart = "apart", Current = "current", Size = "size", Group = "group";
    public const string Together = "together", Near = "near", Mixed = "mixed", Sends = "sends", Amount = "amount";
    public const string Area = "area", Length = "length", Coming = "coming", Brings = "brings";

    public static readonly string[] OfNames = [Name, FirstName, LastName], OfOthers = [With, Apart, Sends];
    public static readonly string[] OfGroups = [Together, Near, Mixed];

    public static Option[] MenuFor(Job job) => job switch
    {
        Job.Tables => [],
        Job.Workshop =>
        [
            new(Name, "Name"), new(Area, "Area"), new(Length, "Length along a row"),
            new(Sends, "Sends work to"), new(Amount, "How much it sends"),
            new("max-ratio", "Long side ÷ short side, at most"), new("min-side", "Short side, at least"),
            new("x", "Fixed: x"), new("y", "Fixed: y"), new("width", "Fixed: width"), new("height", "Fixed: depth"),
            new(Unused, "Not used"),
        ],
        _ =>
        [
            new(Name, "Name"), new(FirstName, "First name"), new(LastName, "Last name"),
            .. job == Job.Seating ? OfSeating() : [],
            new(Near, "Like to sit together"), new(Mixed, job == Job.Seating ? "Mix them up" : "Spread them out"),
            new(With, "Must sit with"), new(Apart, "Must not sit with"),
            new(Current, $"Today’s {Vocabulary.Of(job).Place}"), new(Unused, "Not used"),
        ],
    };

    /// <summary>Whether a column that takes the first role leaves no room for another with the second.</summary>
    public static bool Displaces(string role, string other) => role == other
        ? role is not (Unused or Size or Brings) && !OfGroups.Contains(role) && !OfOthers.Contains(role)
        : (OfNames.Contains(role) && OfNames.Contains(other) && (role == Name || other == Name))
            || (role, other) is (Area, Length) or (Length, Area);

    private static Option[] OfSeating() =>
    [
        new(Together, "Must share a table"), new(Size, "Seats needed"),
        new(Coming, "Coming? A no is left out"), new(Brings, "Brings a guest"),
    ];
}
