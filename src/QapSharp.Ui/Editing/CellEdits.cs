using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>A cell's new text, and the text that the user saw there.</summary>
internal sealed record CellEdit(string Table, int Row, int Column, string Text, string? Was = null);

/// <summary>Changes to cells and rows. One that changes or removes a name does so in the other tables too.</summary>
internal sealed class CellEdits(Scenario scenario)
{
    private readonly Reading reading = scenario.Reading;
    private readonly Inputs inputs = scenario.Reading.Inputs;

    public Scenario Set(CellEdit edit)
    {
        (Grid grid, string text) = (inputs.GridOf(edit.Table), edit.Text.Trim());
        if (edit.Was is { } seen && seen != grid[edit.Row, edit.Column])
        {
            throw new InvalidInputException($"Another tab has changed that cell. To put {text} there, type it again.");
        }

        Grid edited = grid.With(edit.Row, edit.Column, text);
        if (NameAt(edit.Table, edit.Row, edit.Column) is not (Kind kind, string name))
        {
            return scenario.With(inputs.With(edit.Table, edited, firstChanged: grid.Rows.Count + 1));
        }

        // The cell is set last, since a new whole name is split at its last space.
        int[] halves = kind == Kind.Facility ? reading.List!.Having(Roles.OfNames) : [edit.Column];
        string renamed = string.Join(' ', halves.Select(column => edited[edit.Row, column])).Trim();
        bool isGone = IsAFloor(edit.Table) && (text.Length == 0 || FloorEdits.IsASign(text));
        Scenario next = new NameChange(kind, name, isGone ? null : renamed).ApplyTo(scenario);
        Grid named = halves.Aggregate(
            next.Reading.Inputs.GridOf(edit.Table), (cells, column) =>
                cells.With(edit.Row, column, edited[edit.Row, column]));
        return next.With(next.Reading.Inputs.With(edit.Table, named));
    }

    public Scenario RemoveRow(string table, int row)
    {
        Grid grid = inputs.GridOf(table);
        (Kind Kind, string Name)? named = Enumerable.Range(0, grid.Rows.ElementAtOrDefault(row - 1)?.Length ?? 0)
            .Select(column => IsAFloor(table) ? null : NameAt(table, row, column))
            .FirstOrDefault(name => name is not null);
        return named is (Kind kind, string name)
            ? new NameChange(kind, name, To: null).ApplyTo(scenario)
            : scenario.With(inputs.With(table, grid.WithoutRows(each => each == row), firstChanged: row));
    }

    /// <summary>The texts are by the letters of the list's columns.</summary>
    public Scenario AddToTheList(Fields texts)
    {
        NameList list = reading.List ?? throw new InvalidInputException("There is no list to add to.");
        var cells = new string[1 + list.Columns.Max(column => column.Index)];
        Array.Fill(cells, "");
        Array.ForEach(list.Columns, column => cells[column.Index] = texts.GetValueOrDefault(column.Letter, "").Trim());
        string name = string.Join(' ', list.Having(Roles.OfNames).Select(column => cells[column])).Trim();
        if (name.Length == 0 || list.Outline.Rows.Any(row => NameIndex.Fold(list.NameIn(row)) == NameIndex.Fold(name)))
        {
            throw new InvalidInputException(name.Length == 0 ? "Give a name." : $"{name} is in the list already.");
        }

        return scenario.With(WithRows(list, [cells]));
    }

    /// <summary>Those of another table who are not in it yet. Its columns go by their titles.</summary>
    public Scenario Append(string table)
    {
        NameList list = reading.List ?? throw new InvalidInputException("There is no list to add to.");
        NameList other = reading.Outlined(new Choice(table, Use.Facilities));
        (int From, int To)[] columns =
        [
            .. from column in other.Columns
               let own = Array.Find(list.Columns, each => NameIndex.Fold(each.Title) == NameIndex.Fold(column.Title))
                   ?? Array.Find(list.Columns, each => each.Role == column.Role && Roles.OfNames.Contains(each.Role))
                   ?? throw new InvalidInputException(
                       $"The list has no column {column.Title}. Give both the same titles.")
               select (column.Index, own.Index),
        ];
        IEnumerable<string[]> rows = other.Outline.Rows
            .ExceptBy(list.Outline.Rows.Select(list.NameIn), other.NameIn)
            .Select(row =>
                columns.Aggregate(Grid.Of(), (cells, k) => cells.With(1, k.To, other.Grid[row, k.From])).Rows[0]);
        (Inputs longer, Upload file) = (WithRows(list, rows), inputs.FileOf(table));
        return scenario.With(file.Addresses is [_] ? longer.Without(file.Name) : longer.With(table, Grid.Of()));
    }

    private Inputs WithRows(NameList list, IEnumerable<string[]> rows) =>
        inputs.With(list.Choice.Table, list.Grid.WithRows(rows, list.LastRow), firstChanged: list.LastRow + 1);

    private bool IsAFloor(string table) =>
        reading.Tables.Any(each => each.Choice.Table == table && each.Choice.Use == Use.Plan);

    /// <summary>The one whose name a cell defines. A name that stands twice is nobody's yet.</summary>
    private (Kind, string)? NameAt(string table, int row, int column)
    {
        if (reading.List is { } list && list.Choice.Table == table && list.Outline.Rows.Contains(row))
        {
            string name = list.NameIn(row);
            bool isOwn = list.Having(Roles.OfNames).Contains(column)
                && name.Length > 0
                && list.Outline.Rows.Count(other => NameIndex.Fold(list.NameIn(other)) == NameIndex.Fold(name)) == 1;
            return isOwn ? (Kind.Facility, name) : null;
        }

        string text = inputs.GridOf(table)[row, column];
        bool definesLocations = reading.Tables.Any(each => each.Choice.Table == table
            && (each.Choice.Use == Use.Plan
                || (each.Choice.Use == Use.Locations
                    && each.Account?.Columns.Any(of =>
                        of.Use == Roles.Name && of.Letter == Grid.LettersOf(column)) == true)));
        return definesLocations && reading.Draft is LocationDraft draft && draft.Problem.LocationNames!.Contains(text)
            ? (Kind.Location, text)
            : null;
    }
}
