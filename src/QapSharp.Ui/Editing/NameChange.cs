using System.Globalization;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

internal enum Kind
{
    Facility,
    Location,
}

/// <summary>
/// Gives a facility or a location another name, or with null removes it, in every table that names it.
/// </summary>
internal sealed record NameChange(Kind Kind, string Name, string? To)
{
    private static readonly string[] OfFacilities = ["facility", "other", "from", "to", "stop", "member"];
    private static readonly string[] OfLocations = ["name", "location", "from", "to"];

    public Scenario ApplyTo(Scenario scenario)
    {
        Reading reading = scenario.Reading;
        Check(reading);
        Inputs inputs = reading.Inputs;
        foreach (TableInUse table in reading.Tables.Where(
            table => table.Cells is not null && MayName(table.Choice.Use)))
        {
            Grid before = inputs.GridOf(table.Choice.Table);
            Grid after = table.Choice.Use == Use.Facilities && reading.List is { } list
                ? InTheList(list)
                : In(table, before);
            int firstChanged =
                1 + before.Rows.Zip(after.Rows).TakeWhile(pair => pair.First.SequenceEqual(pair.Second)).Count();
            inputs = firstChanged > before.Rows.Count ? inputs : inputs.With(table.Choice.Table, after, firstChanged);
        }

        return scenario.With(inputs, scenario.Work.After(this));
    }

    private static bool AreAlike(string first, string second) => NameIndex.Fold(first) == NameIndex.Fold(second);

    private static bool IsANumber(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out _);

    private bool IsMeant(string text) => AreAlike(text, Name);

    private bool MayName(Use use) => use is Use.Facilities or Use.Rules or Use.Costs or Use.Today or Use.Layout
        || (Kind == Kind.Facility ? use == Use.Flows : use is Use.Locations or Use.Distances or Use.Plan);

    private void Check(Reading reading)
    {
        IEnumerable<string> known = Kind == Kind.Location
            ? (reading.Draft as LocationDraft)?.Problem.LocationNames ?? []
            : reading.Draft?.Names ?? reading.List?.Outline.Rows.Select(reading.List.NameIn) ?? [];
        if (To is not null && (To.Length == 0 || known.Any(other => other != Name && AreAlike(other, To))))
        {
            throw new InvalidInputException(To.Length == 0
                ? "A name cannot be empty. Type the new one over it, or remove its row."
                : $"{To} is there already.");
        }

        bool isMadeByASetting = Kind == Kind.Location
            && reading.Tables.All(table => table.Choice.Use is not (Use.Locations or Use.Distances or Use.Plan));
        if (isMadeByASetting || reading.Inputs.Has(Use.Qaplib))
        {
            throw new InvalidInputException($"No table has the name {Name}, so it cannot be changed here.");
        }
    }

    private Grid InTheList(NameList list)
    {
        if (Kind == Kind.Location)
        {
            return list.Grid.Map((row, column) =>
                list.Having(Roles.Current).Contains(column) && IsMeant(list.Grid[row, column])
                    ? To ?? ""
                    : list.Grid[row, column]);
        }

        // Others may call somebody by a first name that nobody else has.
        string first = Name.Split(' ')[0];
        bool goesByIt = list.Outline.Rows.Count(row => AreAlike(list.NameIn(row).Split(' ')[0], first)) == 1;
        HashSet<int> body = [.. list.Outline.Rows];
        int[] ofOthers = list.Having(Roles.OfOthers);
        Grid grid = list.Grid.Map((row, column) => body.Contains(row) && ofOthers.Contains(column)
            ? Mentions.Replace(list.Grid[row, column], text => IsMeant(text) || (goesByIt && AreAlike(text, first)), To)
            : list.Grid[row, column]);
        grid = new Attendance(list).Companions.Where(each => IsMeant(each.Name))
            .Aggregate(grid, (cells, companion) => cells.With(companion.Row, companion.Column, To ?? ""));
        int own = list.Outline.Rows.FirstOrDefault(row => IsMeant(list.NameIn(row)));
        return (own, To, list.Having(Roles.OfNames)) switch
        {
            (0, _, _) => grid,
            (_, null, _) => grid.WithoutRows(row => row == own),
            (_, _, [int given, int family]) => grid
                .With(own, given, To[..Math.Max(0, To.LastIndexOf(' '))])
                .With(own, family, To[(To.LastIndexOf(' ') + 1)..]),
            (_, _, int[] columns) => grid.With(own, columns[0], To),
        };
    }

    private Grid In(TableInUse table, Grid grid)
    {
        HashSet<(int Row, int Column)> cells = [.. CellsThatName(table, grid)];
        (Use use, TableForm? form) = (table.Choice.Use, table.Account?.Form);
        if (To is not null || use == Use.Plan)
        {
            return grid.Map((row, column) => cells.Contains((row, column)) ? To ?? FloorEdits.Open : grid[row, column]);
        }

        if (form is TableForm.Routes)
        {
            return grid.WithoutCells((row, column) => cells.Contains((row, column)));
        }

        int ofTitles =
            form is TableForm.Matrix ? 1 + grid.Rows.FindIndex(row => row.Count(text => text.Length > 0) > 1) : 0;
        return grid.WithoutCells((_, column) => cells.Contains((ofTitles, column)))
            .WithoutRows(row => row != ofTitles && cells.Any(cell => cell.Row == row));
    }

    private IEnumerable<(int Row, int Column)> CellsThatName(TableInUse table, Grid grid)
    {
        Use use = table.Choice.Use;
        bool hasNamesAnywhere = table.Account is not { Columns.Count: > 0, Form: not TableForm.Routes };
        if (hasNamesAnywhere && use is Use.Flows or Use.Distances or Use.Costs && IsANumber(Name))
        {
            throw new InvalidInputException(
                $"{Name} cannot be told from the numbers in {table.Cells!.Source}. Edit its cells.");
        }

        // A rule on a pair may have its second facility where a location would stand.
        string[] uses = Kind == Kind.Location ? OfLocations : [.. OfFacilities, use == Use.Rules ? "location" : ""];
        int[] named =
            [.. from column in table.Account?.Columns ?? [] where uses.Contains(column.Use) select Grid.ColumnOf(
                column.Letter)];
        return grid.Find((row, column) => IsMeant(grid[row, column]) && MayStandAt(row, column));

        bool MayStandAt(int row, int column) => !hasNamesAnywhere ? named.Contains(column)
            : use is not (Use.Today or Use.Layout)
                || (Kind == Kind.Facility) == grid.Rows[row - 1][..column].All(text => text.Length == 0);
    }
}
