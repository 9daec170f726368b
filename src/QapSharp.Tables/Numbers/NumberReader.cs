using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Reads the number cells of one table, under the decimal mark and the unit that the table as a whole shows.
/// It never guesses.
/// </summary>
internal sealed class NumberReader
{
    private readonly Sheet sheet;
    private DecimalMark? mark;
    private string? markClue;
    private (string Unit, string Clue)? measure;

    public NumberReader(Sheet sheet, IEnumerable<(Row Row, int Column)> cells, DecimalMark? given)
    {
        this.sheet = sheet;
        mark = given;
        foreach ((Row row, int column) in cells)
        {
            if (mark is not null && measure is not null)
            {
                break;
            }

            LearnFrom(row, column);
        }
    }

    /// <summary>How to settle a number that could have either decimal mark, where no setting does.</summary>
    public string? ByHand { get; init; }

    public bool DashIsZero { get; init; }

    /// <summary>That of all the cells, or an empty text.</summary>
    public string Unit => measure?.Unit ?? "";

    /// <summary>The cell's number, or null if it is blank.</summary>
    public decimal? Read(Row row, int column)
    {
        Cell cell = row[column];
        if (cell.Facts?.Fault is { } fault)
        {
            throw sheet.Error(row, column, fault);
        }

        decimal? value = cell.IsBlank ? null : cell.Facts?.Number ?? ReadText(row, column);
        return Math.Abs(value ?? 0) <= Decimals.MaxValue
            ? value
            : throw sheet.Error(row, column, $"{Wording.Quote(cell.Text)} is past the limit of 10^18 on a value.");
    }

    public decimal Require(Row row, int column, string what) =>
        Read(row, column) ?? throw sheet.Error(row, column, $"the {what} is missing.");

    /// <summary>For adding cells up: 0 for one that holds nothing, and null for one that is no number.</summary>
    public decimal? Peek(Cell cell)
    {
        decimal? value =
            cell.Facts?.Number ?? Numerals.Parse(Numerals.SplitUnit(cell.Text).Number, mark ?? DecimalMark.Point);
        return value is null && Numerals.IsNothing(cell) ? 0 : Math.Abs(value ?? 0) <= Decimals.MaxValue ? value : null;
    }

    public void NoteUnit(List<Diagnostic> notes)
    {
        if (Unit.Length > 0)
        {
            notes.Add(sheet.Say($"the values are all in {Wording.Quote(Unit)}, and were read as plain numbers."));
        }
    }

    private static string Clue(Row row, int column) => $"{Wording.Quote(row[column].Text)} in cell {row.At(column)}";

    private void LearnFrom(Row row, int column)
    {
        Cell cell = row[column];
        bool mayShowTheMark = mark is null && cell.Text.AsSpan().ContainsAny('.', ',');
        if (cell.Facts is not null || (measure is not null && !mayShowTheMark))
        {
            return;
        }

        (string number, string unit) = Numerals.SplitUnit(cell.Text);
        decimal? withPoint = Numerals.Parse(number, DecimalMark.Point);
        decimal? withComma = Numerals.Parse(number, DecimalMark.Comma);
        if ((withPoint ?? withComma ?? 0) != 0)
        {
            measure ??= (unit, Clue(row, column));
        }

        if (mark is null && withPoint.HasValue != withComma.HasValue)
        {
            mark = withPoint.HasValue ? DecimalMark.Point : DecimalMark.Comma;
            markClue = Clue(row, column);
        }
    }

    private decimal ReadText(Row row, int column)
    {
        (string number, string unit) = Numerals.SplitUnit(row[column].Text);

        // Accounts write 0 as "$ -".
        if (Numerals.IsDash(number) && (DashIsZero || unit.Length > 0))
        {
            return 0;
        }

        decimal value = Numerals.Parse(number, mark ?? DecimalMark.Point) ?? throw NotANumber(row, column, number);
        if (value != 0 && unit != Unit)
        {
            string text = Wording.Quote(row[column].Text);
            throw sheet.Error(
                row, column, $"{text} and {measure?.Clue} differ in unit. Use one unit throughout, or none.");
        }

        // Where commas separate the cells, a lone point is a decimal point.
        bool isOpen = mark is null && (number.Contains(',') || (sheet.Separator != ',' && number.Contains('.')));
        return isOpen ? throw Ambiguous(row, column, value, Numerals.Parse(number, DecimalMark.Comma) ?? 0) : value;
    }

    private InvalidInputException Ambiguous(Row row, int column, decimal withPoint, decimal withComma)
    {
        (string one, string other) = (Decimals.Format(withPoint), Decimals.Format(withComma));
        string cause = $"{Wording.Quote(row[column].Text)} could mean {one} or {other}.";
        return ByHand is not null
            ? sheet.Error(row, column, $"{cause} {ByHand}")
            : sheet.Error(
                row, column, cause, new($"For {one}", "decimal", "point"), new($"For {other}", "decimal", "comma"));
    }

    private InvalidInputException NotANumber(Row row, int column, string number)
    {
        string text = Wording.Quote(row[column].Text);
        if (!Numerals.IsNumber(new Cell(number)))
        {
            return sheet.Error(row, column, $"{text} is not a number. Correct it, or leave out other text.");
        }

        string word = Words.Of(mark ?? DecimalMark.Point);
        string reason = markClue ?? "the chosen decimal mark";
        return sheet.Error(
            row,
            column,
            $"{text} is not a number with a decimal {word}, which {reason} calls for. "
            + "Use one decimal mark throughout.");
    }
}
