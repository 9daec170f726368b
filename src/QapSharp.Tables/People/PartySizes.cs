using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// A list may have a row for each member of a household, with the whole household's size on each. Taken as they stand,
/// those would seat everyone several times.
/// </summary>
internal static class PartySizes
{
    private static readonly string[] OfParties = ["household", "family", "party", "haushalt", "familie", "famille"];

    /// <summary>Each row's own size. A party's first row takes the seats of any members who have no row.</summary>
    public static Dictionary<Row, decimal> Own(
        Dictionary<Row, decimal> written, Header list, int column, List<GroupColumns> groupings, List<Diagnostic> notes)
    {
        foreach (GroupColumns grouping in groupings.Where(IsOfParties))
        {
            Row[][] parties =
            [
                .. from row in list.Body
                   group row by grouping.GroupsIn(row).FirstOrDefault() into party
                   where party.Key is not null && party.Count() > 1 && party.Any(written.ContainsKey)
                   select party.ToArray(),
            ];
            if (parties.Length > 0 && parties.All(party => SizeOf(party) >= party.Length))
            {
                notes.Add(list.Sheet.Say(
                    list.SpotOf(column),
                    $"{list.Describe(column)} was taken as the size of a whole "
                    + $"{Wording.Quote(grouping.Choice.Column)}, and not of each of its rows.",
                    TableRole.Facilities.GiveColumns("For each row", $"size={Spot.ColumnName(column)}")));
                Dictionary<Row, decimal> own =
                    written.ExceptBy(parties.SelectMany(rows => rows), row => row.Key).ToDictionary();
                Array.ForEach(parties, party => own[party[0]] = SizeOf(party)!.Value - (party.Length - 1));
                return own;
            }
        }

        return written;

        // "Team size" speaks of the column Team.
        bool IsOfParties(GroupColumns grouping) => grouping.Choice.IsTogether
            || Titles.Mentions(grouping.Choice.Column, OfParties)
            || Titles.Key(list.Title(column)) == $"{Titles.Key(grouping.Choice.Column)}size";

        decimal? SizeOf(Row[] party) =>
            party.Where(written.ContainsKey).Select(row => written[row]).Distinct().ToArray() is [decimal only]
                ? only
                : null;
    }
}
