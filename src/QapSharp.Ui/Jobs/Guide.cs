using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>Gives the reader the settings of a guided job, and says in the job's terms what is still wanting.</summary>
internal sealed class Guide(Job job, Inputs inputs, NameList? list, string? sourceOfTheList)
{
    private const string CostOfAFloor = "10", OfWishes = "the wishes";

    public static string[] SettingsOfSites { get; } =
        ["hall", "aisle", "max-ratio", "rows", "clearance", "row-distance"];

    private bool HasPlaces => job == Job.Workshop
        ? inputs.Settings.ContainsKey("hall") || inputs.Settings.ContainsKey("rows")
        : inputs.Has(Use.Locations, Use.Plan, Use.Distances) || inputs.Settings.ContainsKey("grid");

    private bool ListsReceivers => list?.Having(Roles.Sends) is [_, ..];

    /// <summary>The remedies that a guided job takes unasked, since nobody means to seat a guest in the WC.</summary>
    public static bool IsEvident(Remedy remedy) => remedy is { Setting: "landmarks" or "maximize", Value: not null };

    /// <exception cref="InvalidInputException">Something that the job needs is not there yet.</exception>
    public Fields Settings()
    {
        Vocabulary words = Vocabulary.Of(job);
        string? lack = list is null && !inputs.Has(Use.Flows) ? $"Add your list of {words.Many}."
            : list?.Having(Roles.OfNames) is [] ? "Choose Name in the menu above the column of names."
            : job != Job.Workshop ? (HasPlaces ? null : LackOfPlaces())
            : list?.Having(Roles.Area, Roles.Length) is [] ? "Choose Area or Length in the menu above that column."
            : !HasPlaces ? LackOfPlaces()
            : inputs.Has(Use.Flows) == ListsReceivers ? FaultOfFlows()
            : null;
        if (lack is not null)
        {
            throw new InvalidInputException(lack);
        }

        (bool Applies, string Name, string? Value)[] defaults =
        [
            (job == Job.Seating, "share", Remedy.Yes),
            (job == Job.Seating, "maximize", Remedy.Yes),
            (job != Job.Workshop && list is not null, "groups", list?.Groups()),
            (inputs.Plans.Count() > 1, "floor-cost", CostOfAFloor),
        ];
        return Fields.Empty
            .AddRange(defaults.Where(each => each.Applies).ToDictionary(each => each.Name, each => each.Value!))
            .SetItems(WithoutErasedLandmarks(inputs.Settings));
    }

    /// <summary>Adds the tables that the job makes itself.</summary>
    public Settings Complete(Settings settings)
    {
        var cells = settings.Options.Cells!.ToDictionary();
        TableFiles files = settings.Files;
        if (list is not null && ListsReceivers)
        {
            const string OfFlows = "(what the list sends)";
            cells[OfFlows] = new ListedFlows(list, sourceOfTheList).Rows();
            cells[list.Choice.Table] = list.Grid.Cleared(list.Having(Roles.Sends, Roles.Amount)).Rows;
            files = files with { Flows = OfFlows };
        }

        Attendance? attendance = list is null ? null : new(list);
        if (attendance is { ChangesTheList: true })
        {
            cells[list!.Choice.Table] = attendance.ToGrid().Rows;
        }

        // Without any table of rules, a list that has no groups yet would be refused.
        cells[OfWishes] = [OwnRules.Titles, .. attendance?.Rules() ?? []];
        files = files with { MoreRules = [.. files.MoreRules ?? [], OfWishes] };
        return settings with { Files = files, Options = settings.Options with { Cells = cells } };
    }

    private Fields WithoutErasedLandmarks(Fields settings)
    {
        IEnumerable<string> drawn =
            inputs.Plans.SelectMany(plan => inputs.GridOf(plan.Table).Rows).SelectMany(row => row);
        string kept =
            string.Join(',', FloorEdits.LandmarksIn(settings).Intersect(drawn, StringComparer.OrdinalIgnoreCase));
        return kept.Length == 0 ? settings.Remove(FloorEdits.Landmarks) : settings.SetItem(FloorEdits.Landmarks, kept);
    }

    private string LackOfPlaces() => job switch
    {
        Job.Seating => "Now say how many tables there are, and choose Add tables.",
        Job.Workshop => "Now give the size of the hall, or the number of rows.",
        _ => "Now add rows of desks, or drop a floor that is drawn in cells.",
    };

    private string FaultOfFlows() => ListsReceivers
        ? "Both the list and another table say what goes where. Set one of the two to “not used”."
        : "Now say what goes where. Drop a from-to chart or routes, or choose Type the flows.";
}
