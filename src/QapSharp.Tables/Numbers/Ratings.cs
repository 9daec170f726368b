using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Muther's closeness letters or the user's own words, in place of the numbers of a list or a matrix.
/// </summary>
internal sealed class Ratings
{
    private const string Usual = "A=4,E=3,I=2,O=1,U=0,X=-1";

    private static readonly string[] Title = ["rating", "closeness", "relationship", "relation", "rel"];

    private readonly Dictionary<string, decimal> values = new(StringComparer.OrdinalIgnoreCase);
    private readonly Sheet sheet;
    private readonly int top, left;
    private readonly bool areGiven;

    private Ratings(Sheet sheet, string usual, string? given)
    {
        (this.sheet, areGiven) = (sheet, given is not null);
        top = Math.Max(0, sheet.Rows.FindIndex(row => row.Filled > 1 && !Margins.IsComment(row)));
        left = CellRange.Around(sheet.Rows[top..]).First.Column;
        string[] ratings = $"{usual},{given}".Split(
            ',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        foreach (string rating in ratings)
        {
            values[rating.Split('=')[0].Trim()] =
                rating.Split('=') is [[_, ..], string text] && Decimals.TryParse(text.Trim(), out decimal value)
                ? value
                : throw new InvalidInputException($"The rating {Wording.Quote(rating)} must be like A=16.");
        }
    }

    private IEnumerable<Row> Body => sheet.Rows.Skip(top + 1).Where(row => !Margins.IsComment(row));

    /// <summary>The sheet with numbers for its letters, or null if its values are not letters.</summary>
    public static Sheet? Apply(Sheet sheet, Expectation expected, Action<Diagnostic> note)
    {
        if (expected.Form == TableForm.Pairs || (!expected.IsFlows && expected.Options.Ratings is null))
        {
            return null;
        }

        var ratings = new Ratings(sheet, expected.IsFlows ? Usual : "", expected.Options.Ratings);
        Sheet? rated = ratings.AsAMatrix() ?? ratings.AsAList(expected.Columns);
        if (rated is not null)
        {
            string scale =
                string.Join(", ", ratings.values.Select(rating => $"{rating.Key} = {Decimals.Format(rating.Value)}"));
            note(sheet.Say($"the letters were read as {scale}."));
        }

        return rated;
    }

    private bool IsLetter(Cell cell) => values.ContainsKey(cell.Text);

    /// <summary>
    /// A table of nothing but X marks pairs, and does not set them apart. Among the user's own words, a stray one is a
    /// slip, which is refused at its cell.
    /// </summary>
    private bool AreRatings(IEnumerable<Cell> cells)
    {
        if (!areGiven && !cells.All(cell => cell.IsBlank || Numerals.IsDash(cell.Text) || IsLetter(cell)))
        {
            return false;
        }

        IEnumerable<Cell> words =
            cells.Where(cell => !cell.IsBlank && !Numerals.IsStruckOut(cell.Text) && !Numerals.IsNumber(cell));
        return words.Sum(word => IsLetter(word) ? 1 : -1) > 0;
    }

    private Cell ToNumber(Cell cell) =>
        IsLetter(cell) ? new Cell(Decimals.Format(values[cell.Text]), new CellFacts(values[cell.Text])) : cell;

    private Sheet? AsAMatrix()
    {
        Row edge = sheet.Rows[top];
        HashSet<string> across = [.. edge.Cells.Skip(left + 1).Select(cell => NameIndex.Fold(cell.Text))];
        bool isOne = across.Count > 1 && Body.All(row => row.Cells.Length <= edge.Cells.Length)
            && AreRatings(Body.SelectMany(row => row.Cells.Skip(left + 1)))
            && 2 * Body.Count(row => across.Contains(NameIndex.Fold(row[left].Text))) > Body.Count()
            && Body.DistinctBy(row => row[left].Text).Count() == Body.Count();
        return !isOne ? null : Mapped((row, column) =>
            row == edge || column <= left ? row[column]
            : NameIndex.Fold(edge[column].Text) == NameIndex.Fold(row[left].Text)
            && Numerals.IsStruckOut(row[column].Text)
            ? Cell.Blank
            : ToNumber(row[column]));
    }

    /// <summary>Beside a column of numbers, letters are ratings only if their title or the user says so.</summary>
    private Sheet? AsAList(IReadOnlyList<string>? chosen)
    {
        bool hasChosenColumns = chosen is not null;
        Row first = sheet.Rows[top];
        int[] columns = [.. Enumerable.Range(left, Math.Max(0, first.Cells.Length - left))];
        int[] titled = Array.FindAll(columns, column => Titles.Is(first[column].Text, Title));
        int[] lettered =
            Array.FindAll(columns, column => column >= left + 2 && AreRatings(Body.Select(row => row[column])));
        int[] candidates = titled is [int one] && Body.Any(row => IsLetter(row[one])) ? titled : lettered;
        int[] possible = chosen is null ? candidates : [.. candidates.Except(EndsAmong(chosen))];
        if (possible is not [int rated])
        {
            return null;
        }

        bool hasNumbers =
            Array.Exists(columns, column => column >= left + 2 && Body.Any(row => Numerals.IsNumber(row[column])));
        bool hasWeights =
            first.Cells.Where((_, column) => column != rated).Any(cell => Titles.Is(cell.Text, Titles.FlowValue));
        if (!hasChosenColumns && (hasWeights || (hasNumbers && candidates != titled)))
        {
            return null;
        }

        return Mapped((row, column) => column != rated ? row[column]
            : row == first && !IsLetter(row[column]) && !hasChosenColumns ? new Cell($"weight ({row[column].Text})")
            : ToNumber(row[column]));
    }

    /// <summary>Names may be letters too.</summary>
    private int[] EndsAmong(IReadOnlyList<string> chosen) =>
        [.. (Header.FindChosen(sheet, chosen) ?? Header.None(sheet, top)).Chosen(chosen).Take(2)];

    private Sheet Mapped(Func<Row, int, Cell> cellAt) => sheet with
    {
        Rows =
        [
            .. sheet.Rows[..top],
            .. sheet.Rows[top..].Select(
                row => new Row(
                    row.Number, [.. Enumerable.Range(0, row.WrittenWidth).Select(column => cellAt(row, column))])),
        ],
    };
}
