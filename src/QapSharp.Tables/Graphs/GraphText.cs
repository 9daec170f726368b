using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>What the readers of graph formats share: lines of numbers, and nodes that are named from 1.</summary>
internal sealed class GraphText(string source, SheetKind kind = SheetKind.Lines)
{
    public Sheet Sheet { get; } = new(source, kind, []);

    public List<Diagnostic> Notes { get; } = [];

    public static string[] WordsOf(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The lines that are neither blank nor a comment.</summary>
    public static IEnumerable<(int Number, string Text)> FilledLines(string text, string source) =>
        NumberedLines.Of(text, source).Where(line => line.Text.Length > 0 && !Comments.IsMarked(line.Text));

    public static decimal? Number(string word) => word.Contains(',') ? null : Numerals.Parse(word, DecimalMark.Point);

    public void Note(string cause, params Remedy[] remedies) => Notes.Add(Sheet.Say(cause, remedies));

    public InvalidInputException Error(int line, string cause) => Sheet.Error(new Spot(line, 0), cause);

    public int Whole(string word, int line, string what, int least, int most) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
            && value >= least
            && value <= most
            ? value
            : throw Error(
                line, $"the {what} is {Wording.Quote(word)}, and must be a whole number from {least} to {most}.");

    public int Size(string word, int line) =>
        Decimals.TryParse(word, out decimal size) && size > Problem.MaxFormulaSize
            ? throw Error(line, $"{word} nodes are past the limit of {Problem.MaxFormulaSize}.")
            : Whole(word, line, "size", 1, Problem.MaxFormulaSize);

    public decimal Value(string word, int line) => Number(word) switch
    {
        null => throw Error(line, $"{Wording.Quote(word)} is not a number."),
        > Decimals.MaxValue or < -Decimals.MaxValue =>
            throw Error(line, $"{Wording.Quote(word)} is past the limit of 10^18 on a value."),
        decimal value => value,
    };

    public Reading ReadAs(string description) => new(Sheet, TableForm.Matrix, description, Notes);

    public Relation ToRelation(string description, int headerLine, int rows, int columns, IEnumerable<Entry> entries)
    {
        var header = new Spot(headerLine, 0);
        List<Label> froms = Label.Numbered(Enumerable.Repeat(header, rows));
        List<Label> tos = rows == columns ? froms : Label.Numbered(Enumerable.Repeat(header, columns));
        return new Relation(ReadAs(description), froms, tos, entries) { IsNumbered = true };
    }
}
