using System.Globalization;

namespace QapSharp.Tables;

/// <summary>Finds a list's two columns of names from what they hold.</summary>
internal static class UntitledColumns
{
    private const int SampleRows = 200;
    private const int ColumnsOfAPlainList = 3;

    public static Ends? Find(Header list, Expectation expected)
    {
        Row[] sample = [.. list.Body.Where(row => row.Filled > 1).Take(SampleRows)];
        int width = list.Row?.Cells.Length ?? sample.FirstOrDefault()?.Cells.Length ?? 0;
        int[] columns =
        [
            .. from column in Enumerable.Range(0, width)
               where Array.Exists(sample, row => !row[column].IsBlank) && !ValueColumn.IsIdentifier(list, column)
               select column,
        ];
        int[] worded = Array.FindAll(columns, column => !Margins.IsMostlyValues(sample.Select(row => row[column])));
        int[] names = worded.Length == 2 ? worded
            : columns.Length <= ColumnsOfAPlainList ? columns
            : WithSharedNames(sample, worded);
        return names.Length < 2 ? null : Directed(list, names[0], names[1], expected);
    }

    public static Evidence Weigh(Header list, Ends ends, Expectation expected)
    {
        Row[] sample = [.. list.Body.Where(row => row.Filled > 1).Take(SampleRows)];
        int numberedEnds = ends.Both.Count(column => Margins.IsMostlyValues(sample.Select(row => row[column])));
        if (numberedEnds == 0)
        {
            return Evidence.Likely;
        }

        // Words beside numbers are more likely a list that lacks a column, and no name is a sum of money.
        bool lacksAColumn = numberedEnds == 1 && list.Width - list.Left == 2;
        bool hasAmounts = ends.Names(sample).Any(name => Numerals.SplitUnit(name).Unit.Any(IsCurrencySign));
        if (lacksAColumn || hasAmounts)
        {
            return Evidence.Remote;
        }

        // Pairs have no values to show that their first row is titles.
        bool hasTitles = list.Row is not null || !ends.Both.Any(column => Numerals.IsValue(list.Body[0][column]));
        if (numberedEnds == 1 || (!hasTitles && list.Body.Count > ColumnsOfAPlainList))
        {
            return Evidence.Possible;
        }

        bool isGraph = LooksLikeAGraph(hasTitles && list.Row is null ? sample[1..] : sample, ends, expected);
        return hasTitles ? (isGraph ? Evidence.Likely : Evidence.Possible)
            : isGraph ? WeighAgainstAMatrix(list, ends, expected)
            : Evidence.Remote;
    }

    private static bool IsCurrencySign(char sign) => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;

    /// <summary>Three rows of three numbers have the shape of a matrix too.</summary>
    private static Evidence WeighAgainstAMatrix(Header list, Ends ends, Expectation expected)
    {
        bool joinsThreeLocations =
            expected.Role == TableRole.Distances && ends.Names(list.Body).Distinct().Count() == list.Body.Count;
        return MatrixCut.Of(list.Body, list.Left, list.Width - list.Left).HasEmptyDiagonal ? Evidence.Remote
            : joinsThreeLocations ? Evidence.Likely
            : Evidence.Possible;
    }

    /// <summary>Whole numbers that recur, with none paired with itself.</summary>
    private static bool LooksLikeAGraph(Row[] rows, Ends ends, Expectation expected)
    {
        string[] names = [.. ends.Names(rows)];
        bool areWhole = Array.TrueForAll(names, name => name.Length > 0 && name.All(char.IsAsciiDigit));
        bool recur = rows.Length == 1 || names.Distinct().Count() < names.Length;
        return areWhole
            && recur
            && (!expected.IsSquare || Array.TrueForAll(rows, row => row[ends.From] != row[ends.To]));
    }

    /// <summary>The columns that have names in common, if only two do.</summary>
    private static int[] WithSharedNames(Row[] sample, int[] worded)
    {
        int[] sharing = Array.FindAll(
            worded, one => worded.Any(other => other != one && NamesIn(one).Intersect(NamesIn(other)).Any()));
        return sharing.Length == 2 ? sharing : [];

        IEnumerable<string> NamesIn(int column) =>
            sample.Select(row => row[column].Text).Where(text => text.Length > 0);
    }

    /// <summary>One known title is enough to give the direction.</summary>
    private static Ends Directed(Header list, int first, int second, Expectation expected)
    {
        bool forwards = Titles.Mentions(list.Title(first), expected.FromWords)
            || Titles.Mentions(list.Title(second), expected.ToWords);
        bool backwards = Titles.Mentions(list.Title(first), expected.ToWords)
            || Titles.Mentions(list.Title(second), expected.FromWords);
        return backwards && !forwards
            ? new Ends(second, first)
            : new Ends(first, second) { AreAssumed = forwards == backwards };
    }
}
