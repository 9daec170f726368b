using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Picks a list's column of values from those beside its names.</summary>
internal sealed class ValueColumn(Header list, Ends ends, Expectation expected)
{
    private const int SampleRows = 200, MostOffered = 4;

    // Weights of 1, 2, 3 are common in a first try.
    private const int RowsOfANumbering = 6;

    /// <summary>Whether a column only numbers or dates the rows.</summary>
    public static bool IsIdentifier(Header list, int column)
    {
        string title = list.Title(column);
        bool numbersTheRows =
            list.Row is not null && Titles.Is(title, Titles.RowNumber) && Numerals.CountUp(list.CellsOf(column));
        bool isUnnamedIndex =
            list.Row is not null && column == list.Left && title.Length == 0 && list.Width - column > 3;
        return Titles.Is(title, Titles.Identifier) || numbersTheRows || isUnnamedIndex;
    }

    /// <summary>Gives <see cref="Ends.NoValue"/> for a list of pairs alone.</summary>
    public int Find()
    {
        if (ends.Value is { } chosen)
        {
            return expected.Form == TableForm.Pairs ? Ends.NoValue : chosen;
        }

        if (expected.Form == TableForm.Pairs)
        {
            return Ends.NoValue;
        }

        if (list.Column(expected.ValueTitles) is >= 0 and int titled && !ends.Both.Contains(titled))
        {
            return titled;
        }

        int[] others = [.. Enumerable.Range(0, list.Width).Except(ends.Both).Where(MayHoldValues)];
        int[] numeric = Array.FindAll(others, column => Margins.IsMostlyValues(list.CellsOf(column).Take(SampleRows)));
        int[] candidates = numeric.Length > 0 ? numeric : others;
        candidates = Prefer(candidates, column => Titles.Mentions(list.Title(column), expected.ValueTitles));
        candidates = Prefer(candidates, column => !Titles.Mentions(list.Title(column), expected.ForeignTitles));
        return candidates switch
        {
            [] => Ends.NoValue,
            [int only] => Checked(only),
            _ => throw Several(candidates),
        };
    }

    private static int[] Prefer(int[] columns, Predicate<int> better) =>
        Array.Exists(columns, better) ? Array.FindAll(columns, better) : columns;

    private bool MayHoldValues(int column)
    {
        string title = list.Title(column);
        bool isFirstAndCountsUp =
            column < ends.Both.Min() && list.Body.Count > 2 && Numerals.CountUp(list.CellsOf(column));
        bool isIdentifier = IsIdentifier(list, column) || isFirstAndCountsUp || Titles.WordsOf(title) is [.., "id"];
        bool isRemarks =
            Titles.Mentions(title, Titles.Remark) && !Margins.IsMostlyValues(list.CellsOf(column).Take(SampleRows));
        return list.IsFilled(column) && !isIdentifier && !isRemarks;
    }

    private string Letters(params int[] value) => string.Join(',', ends.Both.Concat(value).Select(Spot.ColumnName));

    private int Checked(int column)
    {
        bool isTitledAsValues = list.Row is null || Titles.Mentions(list.Title(column), expected.ValueTitles);
        bool mayBeRowNumbers = list.Body.Count >= RowsOfANumbering && Numerals.CountUp(list.CellsOf(column));
        return isTitledAsValues || !mayBeRowNumbers || expected.Form == TableForm.List || !expected.IsFlows
            ? column
            : throw (list.Sheet with { Advice = null }).Error(
                list.SpotOf(column),
                $"two forms fit, since {list.Describe(column)} counts up.",
                expected.Role.GiveForm("For a list with these values", TableForm.List),
                expected.Role.GiveForm("For pairs that are only numbered", TableForm.Pairs));
    }

    private InvalidInputException Several(int[] columns) => list.Sheet.Error(
        list.SpotOf(columns[1]),
        $"any of {Wording.List([.. columns.Select(list.Describe)])} could hold the values.",
        [.. columns.Take(MostOffered).Select(Choosing)]);

    private Remedy Choosing(int column) => expected.Role.GiveColumns($"For {list.Describe(column)}", Letters(column));
}
