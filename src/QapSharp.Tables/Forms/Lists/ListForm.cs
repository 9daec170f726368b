using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A list of from, to and a value, or of pairs alone.</summary>
internal sealed class ListForm(Sheet sheet, Expectation expected)
{
    private const string Description = "list";

    /// <summary>The list under titles that say which columns are from and to, if there are such.</summary>
    public (Header List, Ends Ends)? Titled { get; } =
        Margins.Tops(sheet)
            .Select(top => TitledColumns.Find(sheet, top, expected))
            .FirstOrDefault(found => found is not null);

    public Fit[] Fits()
    {
        if (expected.Columns is { } chosen)
        {
            return FitsOfChosenColumns(chosen);
        }

        if (Titled is var (titled, ends))
        {
            return [FitOf(titled, ends, Evidence.Certain)];
        }

        Header list = new UntitledList(sheet, expected).Find();
        if (UntitledColumns.Find(list, expected) is not { } found)
        {
            return [NoEnds(list)];
        }

        Evidence evidence = UntitledColumns.Weigh(list, found, expected);
        return evidence >= Evidence.Possible || expected.Form is not null
            ? WithFirstRowSettled(list, found, evidence)
            :
            [
                Fit.No(
                    Description,
                    Evidence.Remote,
                    list.SpotOf(found.From),
                    "the numbers do not look like names.",
                    AsAList("If they are", list)),
            ];
    }

    private Fit[] FitsOfChosenColumns(IReadOnlyList<string> chosen)
    {
        if (chosen.Count is not (2 or 3))
        {
            throw sheet.Error(
                "a list has two or three columns: from, to and the value.", expected.Role.GiveColumns("To name them"));
        }

        Header list = Header.FindChosen(sheet, chosen) ?? Titled?.List ?? new UntitledList(sheet, expected).Find();
        int[] columns = list.Chosen(chosen);
        var ends = new Ends(columns[0], columns[1]) { Value = columns.Length > 2 ? columns[2] : Ends.NoValue };
        return WithFirstRowSettled(list, ends, Evidence.Certain);
    }

    private Fit[] WithFirstRowSettled(Header list, Ends ends, Evidence evidence)
    {
        if (list.Row is not null || list.Body.Count < 2)
        {
            return [FitOf(list, ends, evidence)];
        }

        Header titled = Header.At(sheet, list.Top);
        var firstRow = new FirstRow(titled, ends, expected);
        string titles = string.Join(',', titled.Row!.FilledCells.Select(cell => cell.Text));
        string quoted = Wording.Quote(titles);
        IEnumerable<int> columns = Enumerable.Range(list.Left, list.Width - list.Left).Take(3);
        Fit asData = FitOf(list, ends, evidence) with
        {
            Description = $"list whose first pair is {quoted}",
            Remedy = expected.Role.GiveColumns("For data", string.Join(',', columns.Select(Spot.ColumnName))),
        };
        Fit asTitles = FitOf(titled, ends, evidence) with
        {
            Description = $"list with the titles {quoted}",
            Remedy = expected.Role.GiveColumns("For titles", titles),
        };
        return firstRow.Judge() switch
        {
            RowVerdict.Titles => [asTitles],
            RowVerdict.Either when expected.Columns is null => [asTitles, asData],
            _ => [FitOf(list, ends, evidence)],
        };
    }

    private Fit FitOf(Header list, Ends ends, Evidence evidence) =>
        new(Description, evidence, source => new ListReader(list.With(source), ends, expected).Read())
        {
            Remedy = AsAList("For a list", list),
        };

    private Remedy AsAList(string aim, Header list) =>
        expected.Role.GiveForm(aim, list.Width - list.Left > 2 ? TableForm.List : TableForm.Pairs);

    private Fit NoEnds(Header list)
    {
        string titles = $"{expected.FromTitles[0]} and {expected.ToTitles[0]}";
        string cause = list.Width - list.Left < 2
            ? $"there is one column, and a list needs two of names, {titles}."
            : $"nothing shows which columns are {titles}. Give them those titles.";
        Remedy[] remedies = list.Width - list.Left < 2 ? [] : [expected.Role.GiveColumns("To name them as they are")];
        bool hasWords =
            !Margins.IsMostlyValues(list.Body.Take(Margins.MostTitleRows).Select(row => row[list.Left + 1]));
        Evidence nearness = hasWords ? Evidence.Near : Evidence.Remote;
        return Fit.No(Description, nearness, list.SpotOf(list.Left), cause, remedies);
    }
}
