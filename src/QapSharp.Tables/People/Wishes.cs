using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the cells that say whom somebody must be with, or apart from.</summary>
internal sealed partial class Wishes(
    PeopleColumns people, List<(Row Row, string Name)> listed, List<GroupColumns> groupings, Draft draft)
{
    private Sheet Sheet => people.List.Sheet;

    /// <summary>"Ann", "Lee, Ann" and "Lee Ann" may all stand for Ann Lee.</summary>
    private ILookup<string, string> Aliases => field ??= (
        from each in listed
        from alias in AliasesOf(each.Row, each.Name).Distinct()
        select (Alias: NameIndex.Fold(alias), each.Name)).ToLookup(each => each.Alias, each => each.Name);

    /// <summary>Gives how many there are.</summary>
    public int Read() =>
        Read(people.With, draft.Builder.KeepTogether) + Read(people.Apart, draft.Builder.KeepApart);

    /// <summary>Whether a column that is passed over holds nothing but names of others in the list.</summary>
    public bool NamesOthers(int column) =>
        listed.FindAll(each => !PeopleTitles.IsNothing(each.Row[column])) is [_, ..] filled
        && filled.TrueForAll(each => !Numerals.IsValue(each.Row[column])
            && draft.Facilities.Resembles(each.Row[column].Text)
            && NameIndex.Fold(each.Row[column].Text) != NameIndex.Fold(each.Name));

    private IEnumerable<string> AliasesOf(Row row, string name)
    {
        int last = people.Names is [_, int second] ? second : people.List.Column(PeopleTitles.LastName);
        (string given, string family) = (row[people.Names[0]].Text, row[last].Text);
        return family.Length == 0 || last == people.Names[0]
            ? [name.Split(' ')[0]]
            : [given, $"{given} {family}", $"{family} {given}", $"{family}, {given}"];
    }

    private int Read(int[] columns, Func<string, string, ProblemBuilder> keep)
    {
        int count = 0;
        foreach ((Row row, string name) in listed)
        {
            foreach (int column in columns.Where(column => !PeopleTitles.IsNothing(row[column])))
            {
                string[] others = [.. NamedIn(row, column).Except([name])];
                count += others.Length > 0
                    ? others.Length
                    : throw Sheet.Error(row, column, $"{Wording.Quote(name)} names nobody but {name}.");
                Array.ForEach(others, other => Sheet.At(row.At(column), () => keep(name, other)));
            }
        }

        return count;
    }

    private string[] NamedIn(Row row, int column)
    {
        // To be apart from one or the other is to be apart from both. To be with either is no rule that we have.
        Regex[] cuts = people.With.Contains(column) ? [Strong(), Weak()] : [Strong(), Weak(), Either()];
        try
        {
            return Sheet.At(row.At(column), () => Named(Sheet.Name(row, column, "name"), cuts).ToArray());
        }
        catch (InvalidInputException error) when (HoldsNoName(column))
        {
            string letter = Spot.ColumnName(column), title = people.List.OwnTitle(column);
            Remedy[] remedies =
            [
                .. people.With.Contains(column)
                    ? [new Remedy("If the column holds groups", "groups", $"{title}={GroupChoice.Together}")]
                    : (Remedy[])[],
                TableRole.Facilities.GiveColumns("To pass it over", $"{ColumnRoles.Unused}={letter}"),
            ];
            throw InvalidInputException.Of(error.Diagnostic with { Remedies = remedies }, error);
        }
    }

    private bool HoldsNoName(int column) =>
        !people.List.CellsOf(column).Any(cell => draft.Facilities.Resembles(cell.Text));

    /// <summary>
    /// People or groups. A name may hold a comma or an "and" itself, so a text is cut only if it names nobody as it is.
    /// </summary>
    private IEnumerable<string> Named(string text, Regex[] cuts)
    {
        if (draft.Facilities.Find(text) is >= 0 and int known)
        {
            return [draft.Facilities.Names[known]];
        }

        string? group = Numerals.IsNumber(new Cell(text))
            ? null
            : groupings.Select(grouping => grouping.Find(text)).FirstOrDefault(name => name is not null);
        string[] alike = [.. Aliases[NameIndex.Fold(text)]];
        return (group, alike) switch
        {
            (not null, []) => [group],
            (null, [_]) => alike,
            (null, []) when cuts is [Regex cut, .. Regex[] finer] =>
                cut.Split(text).Where(part => part.Trim().Length > 0).SelectMany(part => Named(part.Trim(), finer)),
            (null, []) => throw NameIndex.Unknown(text, "name in the list", draft.Facilities.Names),
            _ => throw new InvalidInputException(
                $"{Wording.Quote(text)} could be {alike[0]} or {(group is null ? alike[1] : $"the group {group}")}. "
                + "Give whole names."),
        };
    }

    [GeneratedRegex(@"[;|\r\n]")]
    private static partial Regex Strong();

    [GeneratedRegex(@"[,/&+]|\b(?:and|und)\s")]
    private static partial Regex Weak();

    [GeneratedRegex(@"\b(?:or|oder)\s")]
    private static partial Regex Either();
}
