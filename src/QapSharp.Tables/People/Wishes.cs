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
        int last = people.List.Column(PeopleTitles.LastName);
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
                Array.ForEach(others, other => keep(name, other));
            }
        }

        return count;
    }

    private string[] NamedIn(Row row, int column)
    {
        try
        {
            return Sheet.At(row.At(column), () => Named(Sheet.Name(row, column, "name"), [Strong(), Weak()]).ToArray());
        }
        catch (InvalidInputException error) when (people.With.Contains(column) && HoldsNoName(column))
        {
            Remedy asGroups = new(
                "If the column holds groups", "groups", $"{people.List.OwnTitle(column)}={GroupChoice.Together}");
            throw InvalidInputException.Of(error.Diagnostic with { Remedies = [asGroups] }, error);
        }
    }

    private bool HoldsNoName(int column) =>
        !people.List.CellsOf(column).Any(cell => draft.Facilities.Resembles(cell.Text));

    /// <summary>
    /// A name may hold a comma or an "and" itself, so a text is cut only if it names nobody as it is.
    /// </summary>
    private IEnumerable<string> Named(string text, Regex[] cuts)
    {
        if (draft.Facilities.Find(text) is >= 0 and int known)
        {
            return [draft.Facilities.Names[known]];
        }

        string[] members = MembersOf(text), alike = [.. Aliases[NameIndex.Fold(text)]];
        return members.Length > 0 ? members
            : alike.Length == 1 ? alike
            : alike.Length > 1 ? throw new InvalidInputException(
                $"{Wording.Quote(text)} could be {string.Join(" or ", alike.Take(3))}. Give the whole name.")
            : cuts is [Regex cut, .. Regex[] finer]
            ? cut.Split(text).Where(part => part.Trim().Length > 0).SelectMany(part => Named(part.Trim(), finer))
            : throw NameIndex.Unknown(text, "name in the list", draft.Facilities.Names);
    }

    private string[] MembersOf(string name) =>
    [
        .. from grouping in groupings
           let spelt = grouping.Find(name)
           where spelt is not null && !Numerals.IsNumber(new Cell(name))
           from each in listed
           where grouping.GroupsIn(each.Row).Contains(spelt)
           select each.Name,
    ];

    [GeneratedRegex(@"[;|\r\n]")]
    private static partial Regex Strong();

    [GeneratedRegex(@"[,/&+]|\b(?:and|or|und)\s")]
    private static partial Regex Weak();
}
