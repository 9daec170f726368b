using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the rows of a list whose columns of names are known.</summary>
internal sealed partial class ListReader(Header whole, Ends ends, Expectation expected)
{
    private readonly Sheet sheet = whole.Sheet;
    private readonly List<Diagnostic> notes = [];

    public Relation Read()
    {
        Header list = whole.WithoutMargins(notes, IsRemark).CheckWidth();
        CheckWidthWithoutTitles(list);
        bool endsInATotal = list.Body.Count > 1 && MayBeATotal(list);
        int value = new ValueColumn(endsInATotal ? list.With(list.Body[..^1]) : list, ends, expected).Find();
        if (value == Ends.NoValue && !expected.IsSparse)
        {
            throw sheet.Error(
                list.SpotOf(list.Width), $"the list needs a column of values, titled {expected.ValueTitles[0]}.");
        }

        NumberReader numbers = expected.Numbers(sheet, list.Body.Select(row => (row, value)));
        List<Row> rows = endsInATotal && IsATotal(list, value, numbers) ? list.Body[..^1] : list.Body;
        NameColumn froms = new(sheet, ends.From), tos = new(sheet, ends.To);
        List<Entry> entries = rows.ConvertAll(row => new Entry(
            froms.IndexOf(row), tos.IndexOf(row), value == Ends.NoValue
                ? 1
                : numbers.Read(row, value), row.At(value == Ends.NoValue ? ends.To : value)));

        numbers.NoteUnit(notes);
        NoteColumns(list, value);
        TableForm form = value == Ends.NoValue ? TableForm.Pairs : TableForm.List;
        Reading reading = Reading.OfList(
            list.With(sheet with { Advice = null }),
            form,
            notes,
            (expected.FromTitles[0], ends.From),
            (expected.ToTitles[0], ends.To),
            (expected.ValueTitles[0], value));
        bool hasPlainTitles =
            Titles.Is(list.Title(ends.From), Titles.PlainFrom) && Titles.Is(list.Title(ends.To), Titles.PlainTo);
        return new Relation(
            reading, froms.Labels, tos.Labels, entries)
        { NamesToFirst = ends.To < ends.From && !hasPlainTitles };
    }

    /// <summary>
    /// A comment that a separator has split is a remark too, unless it starts with a name from the list.
    /// </summary>
    private bool IsRemark(Row row)
    {
        string first = row[row.FirstFilled].Text;
        bool isProse = Margins.IsComment(row) || first.Contains(": ", StringComparison.Ordinal);
        if (Margins.IsRemark(row) || !isProse || (row.Filled > 2 && Numerals.IsValue(row.Cells[^1])))
        {
            return Margins.IsRemark(row);
        }

        bool pairsHaveValues = whole.Width - whole.Left > 2;
        bool isSpacedComment = first is ['#' or '%', ' ', ..] or ['/', '/', ..];
        return (pairsHaveValues || isSpacedComment)
            && !row.Cells.Skip(2).Any(Numerals.IsValue)
            && !IsNamedElsewhere(row, first);
    }

    private bool IsNamedElsewhere(Row row, string name) =>
        whole.Body.Exists(
            other => !ReferenceEquals(other, row) && (other[ends.From].Text == name || other[ends.To].Text == name));

    /// <summary>A cell beyond those of the first row is the sign of a separator inside a name or number.</summary>
    private void CheckWidthWithoutTitles(Header list)
    {
        int width = Math.Max(list.Body.FirstOrDefault()?.Cells.Length ?? 0, ends.Both.Max() + 1);
        bool lacksItsValue = width == list.Left + 2;
        if (list.Row is null
            && ends.Value is null
            && list.Body.Find(row => row.Cells.Length > width + (lacksItsValue ? 1 : 0)) is { } wide)
        {
            throw sheet.Error(
                wide,
                wide.Cells.Length - 1,
                "the rows above have no cell here. Put quotes around a cell that holds the separator.");
        }
    }

    /// <summary>A total lacks a name, or has the same word twice, which no other row has.</summary>
    private bool MayBeATotal(Header list)
    {
        Row last = list.Body[^1];
        string[] words = [.. ends.Names([last]).Where(word => word.Length > 0).Distinct()];
        return ends.Names([last]).Contains("") || (words is [string word] && !IsNamedElsewhere(last, word));
    }

    private bool IsATotal(Header list, int value, NumberReader numbers)
    {
        Row last = list.Body[^1];
        bool addsUp = !last[value].IsBlank && Sums.Holds(numbers, last[value], list.CellsOf(value).SkipLast(1));
        bool saysTotal = last.Cells.Any(cell => Titles.Is(cell.Text, Titles.Total));
        bool cannotBeAPair = ends.Names([last]).Contains("");
        bool isTotal = cannotBeAPair ? addsUp || saysTotal : addsUp && (saysTotal || list.Body.Count > 2);
        if (isTotal)
        {
            string reason = addsUp ? "is the sum of the others" : "is no pair, though it is not the sum of the others";
            notes.Add(sheet.Say(last.At(last.FirstFilled), $"the last row {reason}, and was left out as a total."));
        }

        return isTotal;
    }

    private void NoteColumns(Header list, int value)
    {
        list.NoteUnused(notes, ends.From, ends.To, value);
        if (value == Ends.NoValue && expected.Form != TableForm.Links)
        {
            notes.Add(sheet.Say("the pairs have no values, so each weighs 1."));
        }

        bool isForeign = Titles.Mentions(list.Title(value), expected.ForeignTitles) && ends.Value is null;
        if (list.Row is not null && (ends.AreAssumed || isForeign))
        {
            int[] used = value == Ends.NoValue ? ends.Both : [.. ends.Both, value];
            string[] uses = [expected.FromTitles[0], expected.ToTitles[0], expected.ValueTitles[0]];
            notes.Add(sheet.Say(
                $"{Wording.List([.. used.Select(list.Describe)])} were read as {Wording.List(uses[..used.Length])}."));
        }
    }

    /// <summary>Numbers the spellings in one column.</summary>
    private sealed partial class NameColumn(Sheet sheet, int column)
    {
        private readonly Dictionary<string, int> indices = [];

        public List<Label> Labels { get; } = [];

        public int IndexOf(Row row)
        {
            string name = sheet.Name(row, column, "name");
            if (!indices.TryGetValue(name, out int index))
            {
                indices[name] = index = Labels.Count;
                Labels.Add(new Label(Plain(name), row.At(column)));
            }

            return index;
        }

        /// <summary>By default NumPy writes the node 3 as 3.000000000000000000e+00.</summary>
        private static string Plain(string name) =>
            LongExponent().IsMatch(name) && Decimals.TryParse(name, out decimal number)
                ? Decimals.Format(number)
                : name;

        [GeneratedRegex(@"^[0-9]\.[0-9]{6,}e\+[0-9]{2}$")]
        private static partial Regex LongExponent();
    }
}
