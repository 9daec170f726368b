using QapSharp.Common;
using static QapSharp.Tables.TableWriter;

namespace QapSharp.Tables;

/// <summary>
/// The list of facilities as its user gave it, with the settings that read it back. Rows may be added.
/// </summary>
internal sealed class FacilitySheet(Problem problem, IReadOnlyList<string> names)
{
    private readonly Statement statement = problem.Statement;

    public bool IsNeeded => HasSizes || statement is not { Groupings: [], Wishes: [], Details: [] };

    /// <summary>Without sharing, capacities are read only if there are sizes.</summary>
    private bool HasSizes => problem is { Sizes: not null } or { Capacities: not null, Shares: false };

    /// <summary>Each grouping's title, as a column and the setting can hold it.</summary>
    private List<string> GroupTitles => field ??= Distinct(statement.Groupings.Select(grouping =>
        grouping.Title.Replace(',', ' ').Replace('=', ' ').Trim() is var title
        && Titles.Key(title).Length > 0 && !IsReserved(title) ? title : $"group by {title}"));

    public List<object[]> Rows()
    {
        List<(string Title, Func<int, object> Cell)> columns = [("name", i => names[i])];
        columns.AddRange(HasSizes ? [("size", i => CellOf(problem.Sizes?[i] ?? 1))] : []);
        foreach ((Grouping grouping, string title) in statement.Groupings.Zip(GroupTitles))
        {
            columns.AddRange(Numbered(
                title, grouping.Groups.SelectMany(group => group.Members.Select(member => (member, group.Name)))));
        }

        columns.AddRange(Numbered("with", WishesOf(PairRuleKind.Together)));
        columns.AddRange(Numbered("not with", WishesOf(PairRuleKind.Apart)));
        foreach (Detail detail in statement.Details.Where(detail => !detail.IsRead))
        {
            bool wouldBeRead = IsReserved(detail.Title)
                || Titles.Is(detail.Title, PeopleTitles.PlainGroup)
                || GroupTitles.Select(Titles.Key).Contains(PeopleTitles.Stem(detail.Title));
            string title = wouldBeRead ? $"listed {detail.Title}" : detail.Title;
            columns.Add((title, i => detail.Texts.GetValueOrDefault(names[i], "")));
        }

        IEnumerable<object[]> rows = names.Select((_, i) => columns.Select(column => column.Cell(i)).ToArray());
        return [[.. columns.Select(column => column.Title)], .. rows];
    }

    public IEnumerable<object[]> Settings()
    {
        IEnumerable<string> choices = statement.Groupings.Zip(GroupTitles, (grouping, title) =>
            $"{title}={(grouping.IsTogether ? GroupChoice.Together : Decimals.Format(grouping.Flow))}");
        return IsNeeded ? [["groups", string.Join(',', choices.DefaultIfEmpty(GroupChoice.None))]] : [];
    }

    private static bool IsReserved(string title) => PeopleTitles.IsNumbered(
        title,
        [
            .. PeopleTitles.Name, .. PeopleTitles.Size, .. PeopleTitles.With, .. PeopleTitles.Apart,
            .. PeopleTitles.Current, GroupChoice.None,
        ]);

    private static List<string> Distinct(IEnumerable<string> titles)
    {
        HashSet<string> keys = [];
        return [.. titles.Select((title, k) => keys.Add(Titles.Key(title)) ? title : $"{Spot.ColumnName(k)} {title}")];
    }

    /// <summary>As many columns as anyone has entries, so that no cell needs to be cut.</summary>
    private static IEnumerable<(string, Func<int, object>)> Numbered(
        string title, IEnumerable<(int Owner, string Text)> entries)
    {
        ILookup<int, string> own = entries.ToLookup(entry => entry.Owner, entry => entry.Text);
        return Enumerable.Range(0, own.Select(texts => texts.Count()).DefaultIfEmpty().Max()).Select(Column);

        (string, Func<int, object>) Column(int k) =>
            (k == 0 ? title : $"{title} {Wording.Number(k + 1)}", i => own[i].ElementAtOrDefault(k) ?? "");
    }

    private IEnumerable<(int, string)> WishesOf(PairRuleKind kind) =>
        statement.Wishes.Where(wish => wish.Kind == kind).Select(wish => (wish.Facility, wish.Other));
}
