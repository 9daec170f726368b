namespace QapSharp.Tables;

/// <summary>The titles that people give a table of rules, such as Guest 1, Guest 2 and Rule.</summary>
internal static class RuleTitles
{
    private static readonly string[] OfTheRule = [.. Titles.Rule, "constraint", "relation", "relationship", "type"];

    private static readonly string[] OfAPerson =
        [.. from word in PeopleTitles.Name from ending in (string[])["", "a", "b"] select word + ending];

    /// <summary>The sheet with our own titles for those, or as it is.</summary>
    public static Sheet Standardise(Sheet sheet)
    {
        Header? list = Header.Find(sheet, row => row.Filled > 2 && row.Cells.Any(IsTheRulesTitle));
        if (list is null || Header.Find(sheet, Titles.Facility, Titles.Rule) is not null)
        {
            return sheet;
        }

        int[] people =
            [.. list.ColumnsWhere(title => PeopleTitles.IsNumbered(title, OfAPerson)).OrderBy(NumberAtTheEnd)];
        int place = list.ColumnsWhere(title => Titles.Is(title, Titles.Location)) is []
            ? list.ColumnsWhere(title => Titles.Is(title, PeopleTitles.Place)).FirstOrDefault(-1)
            : -1;
        (int Column, string Role)[] roles =
            [.. people.Zip(["facility", "other"]), (list.Column(OfTheRule), "rule"), (place, "location")];
        return people.Length is 1 or 2 ? list.Retitled(roles.Where(role => role.Column >= 0)) : sheet;

        static bool IsTheRulesTitle(Cell cell) => Titles.Is(cell.Text, OfTheRule);

        int NumberAtTheEnd(int column) =>
            Titles.Key(list.Title(column)) is [.., char last] && char.IsAsciiDigit(last) ? last : 0;
    }
}
