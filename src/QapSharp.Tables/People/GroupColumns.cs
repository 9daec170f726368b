using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>The groups that one column of a list forms, or several that are numbered.</summary>
internal sealed partial class GroupColumns(Header list, int[] columns, GroupChoice choice)
{
    private const int MostQuoted = 3;

    private static readonly char[] Separators = ['|', ';'];

    public int[] Columns => columns;

    public GroupChoice Choice => choice;

    /// <summary>One that is not in use still wakes if a flow names one of its groups.</summary>
    public bool IsInUse { get; set; }

    public int Count => Spellings.Keys.Count(key => Split(key) is [_]);

    /// <summary>By key, each way in which a cell spells it, the first one first.</summary>
    private Dictionary<string, List<Label>> Spellings => field ??= (
        from row in list.Body
        from column in columns
        where !PeopleTitles.IsNothing(row[column])
        select new Label(list.Sheet.Name(row, column, "group"), row.At(column)))
        .GroupBy(label => Key(label.Text))
        .ToDictionary(alike => alike.Key, alike => alike.DistinctBy(label => label.Text).ToList());

    /// <summary>The group's name as the list first spells it, or null.</summary>
    public string? Find(string name) =>
        Spellings.GetValueOrDefault(Key(name)) is [Label first, ..] && Split(Key(name)) is [_] ? first.Text : null;

    public IEnumerable<string> GroupsIn(Row row) =>
        from column in columns
        where !PeopleTitles.IsNothing(row[column])
        from key in Split(Key(row[column].Text))
        select Spellings[key][0].Text;

    public IEnumerable<Diagnostic> Notes()
    {
        if (Spellings.Values.Where(alike => alike.Count > 1).ToArray() is [List<Label> first, ..] varied)
        {
            string each = string.Join("; ", varied.Take(MostQuoted).Select(Quoted));
            string more = varied.Length > MostQuoted ? $", and so were {varied.Length - MostQuoted} more" : "";
            yield return list.Sheet.Say(first[1].Spot, $"these spellings were each taken as one group: {each}{more}.");
        }

        if (Spellings.Keys.FirstOrDefault(MayBeSeveral) is { } doubtful)
        {
            Label label = Spellings[doubtful][0];
            yield return list.Sheet.Say(
                label.Spot,
                $"{Wording.Quote(label.Text)} was taken as one group. For several, part them with | where each also "
                + $"stands alone, or give each a column: {choice.Column} 1, {choice.Column} 2.");
        }
    }

    /// <summary>Alike for any case, apostrophe, dash or spacing, and for the 7.0 that pandas makes of 7.</summary>
    private static string Key(string name)
    {
        string plain = Dash().Replace(Apostrophe().Replace(name, "'"), "-");
        plain = Spaces().Replace(NameIndex.Fold(plain), " ");
        return plain is [.. string whole, '.', '0'] && whole.All(char.IsAsciiDigit) ? whole : plain;
    }

    private static string Quoted(List<Label> labels) => Wording.QuotedList(labels.Select(label => label.Text));

    private static string[] Parts(string key) =>
        key.Split(Separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private bool MayBeSeveral(string key) =>
        Split(key) is [_]
        && Parts(key.Replace(',', '|').Replace('/', '|')) is [_, _, ..] parts
        && parts.Any(Spellings.ContainsKey);

    private string[] Split(string key) => key.AsSpan().ContainsAny(Separators)
        && Parts(key) is [_, ..] parts
        && parts.All(Spellings.ContainsKey) ? parts : [key];

    [GeneratedRegex("[’‘`´ʼ′]")]
    private static partial Regex Apostrophe();

    [GeneratedRegex(@"\s*[-\u2010-\u2015\u2212]\s*")]
    private static partial Regex Dash();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
