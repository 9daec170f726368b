using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Columns that are chosen by role, as in name=Guest. Each is given its role as a title, so that the table is then read
/// like any other.
/// </summary>
internal static class ColumnRoles
{
    /// <summary>The role of a column that is to be passed over, whatever its title.</summary>
    public const string Unused = "unused";

    private static readonly string[] Repeatable = ["group", "with", "apart", "stop", Unused];

    private static readonly (string Role, string[] Words)[] Synonyms =
    [
        ("weight", ["flow", "value"]), ("distance", ["length", "value", "weight"]), ("cost", ["value"]),
        ("name", ["facility", "location"]), ("facility", ["name"]), ("capacity", ["seats"]),
        ("with", ["together"]), ("apart", ["notwith"]), ("first-name", ["first"]), ("last-name", ["last"]),
    ];

    /// <summary>The choice as columns in their usual order, or null if it takes <see cref="Retitle"/>.</summary>
    public static IReadOnlyList<string>? InOrder(IReadOnlyList<string>? chosen, TableRole table, TableForm? form)
    {
        string[] roles = RolesOf(table, form);
        if (Parse(chosen, table, form) is not { } byRole)
        {
            return chosen;
        }

        bool hasAnOrder = table is not (TableRole.Facilities or TableRole.Locations or TableRole.Rules);
        bool isWhole = byRole.Length == roles.Length || form is TableForm.Routes or TableForm.Bigrams;
        return hasAnOrder && isWhole
            ? [.. byRole.OrderBy(each => Array.IndexOf(roles, each.Role)).Select(each => each.Column)]
            : null;
    }

    public static Sheet Retitle(Sheet sheet, TableRole table, TableOptions options)
    {
        if (options.ColumnsOf(table) is not null
            || Parse(options.Columns?.GetValueOrDefault(table), table, options.FormOf(table)) is not { } byRole)
        {
            return sheet;
        }

        string[] names = Array.ConvertAll(byRole, each => each.Column);
        Header list = Header.FindChosen(sheet, names) ?? ByLetters(sheet);
        return list.Retitled(list.Chosen(names).Zip(byRole, (column, each) => (column, each.Role)));
    }

    private static string[] RolesOf(TableRole table, TableForm? form) => (table, form) switch
    {
        (_, TableForm.Bigrams) => ["bigram", "count"],
        (_, TableForm.Routes) => ["product", "volume", "stop"],
        (_, TableForm.Sets) => ["set", "member"],
        (TableRole.Flows or TableRole.SecondGraph, _) => ["from", "to", "weight"],
        (TableRole.Distances, _) => ["from", "to", "distance"],
        (TableRole.Costs, _) => ["facility", "location", "cost"],
        (TableRole.Layout, _) => ["facility", "location"],
        (TableRole.Rules, _) => ["facility", "rule", "location", "other", "distance", Unused],
        (TableRole.Locations, _) =>
            ["name", "x", "y", "z", "lat", "lon", "zone", "capacity", "minimum", "count", "floor", Unused],
        _ =>
        [
            "name", "first-name", "last-name", "size", "group", "with", "apart", "current", "length", "area",
            "max-ratio", "min-side", "x", "y", "width", "height", Unused,
        ],
    };

    /// <summary>Null for a choice by position, in which a title may hold an equals sign of its own.</summary>
    private static (string Role, string Column)[]? Parse(
        IReadOnlyList<string>? chosen, TableRole table, TableForm? form)
    {
        string[] roles = RolesOf(table, form);
        string[][] parts = [.. (chosen ?? []).Select(each => each.Split('=', 2, StringSplitOptions.TrimEntries))];
        if (parts.Length == 0 || !(parts.All(each => each.Length == 2) || parts.Any(each => RoleIn(each) is not null)))
        {
            return null;
        }

        (string Role, string Column)[] byRole = Array.ConvertAll(parts, each => RoleIn(each) is { } role
            ? (role, each[1])
            : throw Refuse($"{Wording.Quote(string.Join('=', each))} must be a role and a column, as in {roles[0]}=A"));
        string? twice = byRole.CountBy(each => each.Role).FirstOrDefault(IsRepeatedWrongly).Key;
        return twice is null ? byRole : throw Refuse($"the role {twice} is given twice");

        string? RoleIn(string[] each) => each is [string word, [_, ..]]
            ? Array.Find(roles, role => Titles.Key(role) == Titles.Key(word))
                ?? Array.Find(Synonyms, other => roles.Contains(other.Role) && Titles.Is(word, other.Words)).Role
            : null;

        bool IsRepeatedWrongly(KeyValuePair<string, int> role) =>
            role.Value > 1 && !Repeatable.Contains(role.Key) && (table, role.Key) != (TableRole.Rules, "location");

        InvalidInputException Refuse(string fault) => new(
            $"Among the columns of the {Words.Of(table).Replace('-', ' ')}, {fault}. "
            + $"The roles are {Wording.List(roles)}.");
    }

    /// <summary>The first full row is titles if it has a usual one, or a word above numbers.</summary>
    public static Header ByLetters(Sheet sheet)
    {
        int widest = sheet.Rows.Take(Margins.MostTitleRows).Max(row => Math.Min(row.Filled, 2));
        int top = Math.Max(0, sheet.Rows.FindIndex(row => row.Filled >= widest && !Margins.IsComment(row)));
        Header titled = Header.At(sheet, top);
        string[] usual = [.. PeopleTitles.Name, .. Titles.Name, .. Titles.FromWords, .. Titles.Rule];
        bool hasTitles = titled.Body.Count > 0
            && (titled.ColumnsWhere(title => Titles.Is(title, usual)) is [_, ..]
                || Enumerable.Range(0, titled.Width).Any(HeadsNumbers));
        return hasTitles ? titled : Header.None(sheet, top);

        bool HeadsNumbers(int column) => titled.Row![column] is { IsBlank: false } title
            && !Numerals.IsValue(title)
            && titled.IsFilled(column)
            && Margins.IsMostlyValues(titled.CellsOf(column));
    }
}
