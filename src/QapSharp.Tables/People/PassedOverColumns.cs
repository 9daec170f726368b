using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>The columns of a list that were not read, and the signs that one of them should have been.</summary>
internal sealed class PassedOverColumns(Header list, IEnumerable<int> used)
{
    private const int MostRemedies = 3;

    public int[] Columns { get; } = [.. Enumerable.Range(0, list.Width).Except(used).Where(list.IsFilled)];

    public IEnumerable<Diagnostic> LikelyWishes(Wishes wishes) =>
        from column in Columns
        where wishes.NamesOthers(column)
        select list.Sheet.Say(
            list.SpotOf(column),
            $"{list.Describe(column)} holds names from the list.",
            GiveTheRole("To keep them together", "with", column),
            GiveTheRole("To keep them apart", "apart", column));

    /// <summary>For a problem in which any layout would do.</summary>
    public void RefuseAny()
    {
        if (Columns is [])
        {
            return;
        }

        IEnumerable<Remedy> asGroups =
            from column in Columns.Where(HasRepeats).Take(MostRemedies)
            select AsGroups($"To bring those of one {list.Describe(column)} together", column, flow: 1);
        throw list.Sheet.Error(
            list.SpotOf(Columns[0]),
            "there is nothing to gain, with no flows, groups, costs or rules. "
            + $"These columns were passed over: {Wording.List([.. Columns.Select(list.Describe)])}.",
            [.. asGroups, TableRole.Facilities.GiveColumns("To give a column its role, as in apart=B")]);
    }

    /// <summary>
    /// For flows that name nobody in the list. Each would otherwise be placed twice, under two names.
    /// </summary>
    public void RefuseOneThatHolds(string[] namesInTheFlows, int ofNames)
    {
        NameIndex wanted = NameIndex.Of("facility", namesInTheFlows);
        foreach (int column in Columns.Where(HoldsMost))
        {
            throw list.Sheet.Error(
                list.SpotOf(column),
                $"the flows name nobody under {list.Describe(ofNames)}, but those under {list.Describe(column)}.",
                GiveTheRole("To take those for the names", "name", column),
                AsGroups("To take them for groups", column, flow: 0));
        }

        bool HoldsMost(int column) =>
            2 * list.CellsOf(column).Distinct().Count(cell => wanted.Resembles(cell.Text)) > wanted.Count;
    }

    private bool HasRepeats(int column) =>
        list.CellsOf(column).Where(cell => !cell.IsBlank).CountBy(cell => cell.Text).Any(each => each.Value > 1);

    private Remedy GiveTheRole(string aim, string role, int column) =>
        TableRole.Facilities.GiveColumns(aim, $"{role}={NameFor(column)}");

    private Remedy AsGroups(string aim, int column, int flow) =>
        new(aim, "groups", $"{NameFor(column)}={Wording.Number(flow)}");

    private string NameFor(int column) =>
        list.OwnTitle(column) is [_, ..] title && !title.Contains(',') ? title : Spot.ColumnName(column);
}
