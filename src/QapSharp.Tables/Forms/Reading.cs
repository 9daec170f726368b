using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>How a table was read: what becomes its <see cref="TableAccount"/>.</summary>
internal sealed record Reading(Sheet Sheet, TableForm Form, string Description, List<Diagnostic> Notes)
{
    /// <summary>Null for a format without cells.</summary>
    public CellRange? Range { get; init; }

    public IReadOnlyList<TableColumn> Columns { get; init; } = [];

    /// <summary>
    /// Whether asking for its form would give another reading, since that takes the cells as they stand.
    /// </summary>
    public bool FormWouldChangeIt { get; init; }

    /// <summary>Whether their order alone cannot give these columns.</summary>
    public bool ColumnsGoByTitle { get; init; }

    /// <summary>The range, if an option can name it.</summary>
    public CellRange? CellsToName =>
        Sheet.Kind is SheetKind.Worksheet or SheetKind.Text && Range is { First: { Row: > 0, Column: >= 0 } }
            ? Range
            : null;

    /// <summary>The reading of a list. A column below 0 is one that the list lacks.</summary>
    public static Reading OfList(
        Header list, TableForm form, List<Diagnostic> notes, params (string Use, int Column)[] columns) =>
        new(list.Sheet, form, form == TableForm.List ? "list" : $"list of {Words.Of(form)}", notes)
        {
            Range = list.Row is null && list.Body.Count == 0 ? null : list.Range,
            Columns =
            [
                .. from used in columns
                   where used.Column >= 0
                   select new TableColumn(used.Use, Spot.ColumnName(used.Column), list.OwnTitle(used.Column)),
            ],
        };

    public IEnumerable<string> Arguments(TableRole role)
    {
        yield return $"--{role.Setting()}";
        yield return CellsToName is { } range ? $"{Sheet.Address}#{range}" : Sheet.Address;
        bool hasForms = role is not (TableRole.Locations or TableRole.Rules or TableRole.Facilities or TableRole.Plan)
            && Range is not null;
        if (hasForms && !FormWouldChangeIt)
        {
            yield return $"--{role.Setting()}-form";
            yield return Words.Of(Form);
        }

        if (Columns.Count > 0 && Columns[0].Use != "x" && !ColumnsGoByTitle)
        {
            yield return $"--{role.Setting()}-columns";
            yield return string.Join(',', Columns.Select(NameOf));
        }
        else if (Sheet.OwnTitles is not null)
        {
            yield return $"--{role.Setting()}-columns";
            yield return string.Join(',', Columns.Select(column => $"{column.Use}={NameOf(column)}").Concat(Unused()));
        }
    }

    private IEnumerable<string> Unused() => Sheet.OwnTitles!.Keys.Select(Spot.ColumnName)
        .Except(Columns.Select(column => column.Letter))
        .Select(letter => $"{ColumnRoles.Unused}={letter}");

    private string NameOf(TableColumn column)
    {
        bool titlesServe = Columns.All(other => other.Title.Length > 0 && !other.Title.Contains(','))
            && Columns.DistinctBy(other => NameIndex.Fold(other.Title)).Count() == Columns.Count;
        return titlesServe ? column.Title : column.Letter;
    }
}
