using static System.FormattableString;

namespace QapSharp.Tables;

/// <summary>Where a cell is: its line or row number, from 1, and its column, from 0.</summary>
internal readonly record struct Spot(int Row, int Column)
{
    private const int Letters = 26;
    private const int MostLetters = 4;

    public static string ColumnName(int column) =>
        (column >= Letters ? ColumnName((column / Letters) - 1) : "") + (char)('A' + (column % Letters));

    /// <summary>The column of a reference such as B3, in capitals.</summary>
    public static int ColumnOf(ReadOnlySpan<char> reference)
    {
        int column = 0;
        for (int i = 0; i < Math.Min(MostLetters, reference.Length) && char.IsAsciiLetterUpper(reference[i]); i++)
        {
            column = (column * Letters) + reference[i] - 'A' + 1;
        }

        return column - 1;
    }

    public override string ToString() => Invariant($"{ColumnName(Column)}{Row}");
}
