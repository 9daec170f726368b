using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Rows of a set and a member, such as an order and a product. Each two members of a set gain 1.</summary>
internal sealed class SetsForm(Sheet sheet, Expectation expected)
{
    private const long MostPairs = 100_000_000, MostDistinctPairs = 12_500_000;

    private readonly FlowList flows = new();
    private readonly List<Diagnostic> notes = [];

    public Relation Read()
    {
        (Header found, int set, int member) = SetColumns.Find(sheet, expected, notes);
        Header list = found.CheckWidth().WithoutMargins(notes, row => Margins.IsRemark(row) || IsATotal(row));
        Dictionary<string, SortedDictionary<int, Spot>> sets = [];
        foreach (Row row in list.Body)
        {
            string name = NameIndex.Fold(sheet.Name(row, set, "set"));
            sets.TryAdd(name, []);
            sets[name].TryAdd(flows.Name(sheet.Name(row, member, "member"), row.At(member)), row.At(member));
        }

        foreach (((int first, int second), (int count, Spot spot)) in CountPairs(sets.Values))
        {
            flows.Add(first, second, count, spot);
        }

        list.NoteUnused(notes, set, member);
        return flows.ToRelation(Reading.OfList(list, TableForm.Sets, notes, ("set", set), ("member", member)));

        bool IsATotal(Row row) => ReferenceEquals(row, found.Body[^1]) && Titles.IsTotal(row[row.FirstFilled].Text);
    }

    private Dictionary<(int, int), (int Count, Spot Spot)> CountPairs(ICollection<SortedDictionary<int, Spot>> sets)
    {
        if (sets.Sum(set => (long)set.Count * (set.Count - 1) / 2) > MostPairs)
        {
            throw sheet.Error($"the sets are past the limit of {Wording.Count(MostPairs, "pair")} in all.");
        }

        Dictionary<(int, int), (int Count, Spot Spot)> pairs = [];
        foreach (KeyValuePair<int, Spot>[] members in sets.Select(set => set.ToArray()))
        {
            for (int second = 1; second < members.Length; second++)
            {
                for (int first = 0; first < second; first++)
                {
                    (int, int) pair = (members[first].Key, members[second].Key);
                    pairs[pair] = (pairs.GetValueOrDefault(pair).Count + 1, members[second].Value);
                }

                if (pairs.Count > MostDistinctPairs)
                {
                    throw sheet.Error($"the sets are past the limit of {Wording.Count(MostDistinctPairs, "flow")}.");
                }
            }
        }

        return pairs;
    }
}
