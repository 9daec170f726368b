namespace QapSharp.Ui;

/// <summary>Settles what a newly given list is, so that no later edit changes how it is read.</summary>
internal static class FirstLook
{
    private static readonly string[] OfLists =
    [
        "name", "names", "guest", "guests", "pupil", "pupils", "student", "students", "child", "children", "class",
        "staff", "people", "employees", "list", "namen", "gäste", "schüler", "nom", "noms", "nombre", "nome", "naam",
    ];

    /// <summary>The next step, or null once all is settled.</summary>
    public static Inputs? At(NameList list, Inputs inputs)
    {
        bool isAsGiven = list.Choice.Roles.IsEmpty && inputs.FileOf(list.Choice.Table).Edits.IsEmpty;
        if (isAsGiven && inputs.Job != Job.Workshop && IsSplitWithinNames(list, inputs))
        {
            string[][] names = [.. list.Grid.Rows.Select(words => new[] { string.Join(' ', words).Trim() })];
            return inputs.With(list.Choice.Table, Grid.Of(names));
        }

        return list.Choice.Roles.IsEmpty && MayLackTitles(list) && BeginsWithAName(list) ? WithTitles(list, inputs)
            : list.Settled() is var settled && settled.Roles.Count > list.Choice.Roles.Count ? inputs.With(settled)
            : null;
    }

    public static bool MayLackTitles(NameList list) => list.Outline.TitleRow is not null
        && list.Columns.All(column => column.Usual == Roles.Unused && !NameList.Mentions(column, OfLists));

    /// <summary>They go above the row that was taken for them.</summary>
    public static Inputs WithTitles(NameList list, Inputs inputs)
    {
        int row =
            list.Outline.TitleRow ?? 1, ofNames = list.Having(Roles.OfNames).FirstOrDefault(list.Columns[0].Index);
        Grid titles = list.Columns.Aggregate(Grid.Of(), (cells, column) =>
            cells.With(1, column.Index, column.Index == ofNames ? "Name" : $"Column {column.Letter}"));
        return inputs.With(list.Choice.Table, list.Grid.WithRows(titles.Rows, after: row - 1));
    }

    /// <summary>Only single spaces part its cells.</summary>
    private static bool IsSplitWithinNames(NameList list, Inputs inputs) => list.Columns.Length > 1
        && inputs.FileOf(list.Choice.Table).Bytes is { } bytes
        && !bytes.AsSpan().ContainsAny("\t;,|"u8)
        && bytes.AsSpan().IndexOf("  "u8) < 0;

    /// <summary>No title comes again in its own column.</summary>
    private static bool BeginsWithAName(NameList list) => list.Columns.Length == 1
        || list.Columns.Any(column => list.Outline.Rows.Any(row => list.Grid[row, column.Index] == column.Title));
}
