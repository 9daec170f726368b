using System.Buffers.Binary;
using static QapSharp.Tables.BinaryRecords;

namespace QapSharp.Tables;

/// <summary>Reads the <see cref="Shading"/> of a sheet in an .xls file of Excel 5 or later.</summary>
internal static class BinaryShading
{
    private const int Style = 0xE0, OwnColours = 0x92, ColumnStyle = 0x7D, RowStyle = 0x208;
    private const int Blank = 0x201, Blanks = 0xBE, Label = 0x204, SharedLabel = 0xFD, Formula = 0x06;
    private const int StyleBytesOfExcel5 = 16;

    public static Shading Read(BinaryRecords records, int sheetOffset)
    {
        List<bool> darkStyles = DarkStyles([.. records.From(0)]);
        var shading = new Shading();
        foreach ((int type, byte[] data) in records.From(sheetOffset))
        {
            switch (type)
            {
                // The first and last column, a width, and a style.
                case ColumnStyle when Word(data, 0) <= Word(data, 2):
                    shading.SetColumns(Word(data, 0), Word(data, 2), IsDark(Word(data, 6)));
                    break;

                // A flag tells whether the row has a style.
                case RowStyle when Bits(data, offset: 12, first: 7, count: 1) == 1:
                    shading.SetRow(Word(data, 0) + 1, IsDark(Bits(data, offset: 12, first: 16, count: 12)));
                    break;

                // A row, a column, and a style for each cell. Text counts too, since it may be empty.
                case Blank or Blanks or Label or SharedLabel or Formula:
                    int cells = type == Blanks ? Word(data, data.Length - 2) - Word(data, 2) + 1 : 1;
                    for (int cell = 0; cell < cells; cell++)
                    {
                        var spot = new Spot(Word(data, 0) + 1, Word(data, 2) + cell);
                        shading.SetCell(spot, IsDark(Word(data, 4 + (2 * cell))));
                    }

                    break;
            }
        }

        return shading;

        bool IsDark(int style) => darkStyles.ElementAtOrDefault(style);
    }

    private static List<bool> DarkStyles(List<(int Type, byte[] Data)> workbook)
    {
        // A count, and four bytes for each colour.
        IEnumerable<Colour> own =
            from record in workbook
            where record.Type == OwnColours
            from colour in record.Data[2..].Chunk(4)
            select new Colour(colour[0], colour[1], colour[2]);
        var palette = new Palette([.. own], Palette.FirstChangeable);
        return [.. workbook.Where(record => record.Type == Style).Select(style => HasDarkFill(style.Data, palette))];
    }

    private static bool HasDarkFill(byte[] style, Palette palette)
    {
        (int pattern, int colours) = style.Length == StyleBytesOfExcel5
            ? (Bits(style, offset: 8, first: 16, count: 6), Word(style, 8))
            : (Bits(style, offset: 14, first: 26, count: 6), Word(style, 18));

        // Each colour's number has seven bits.
        (Colour ink, Colour background) = (palette[colours & 0x7F], palette[(colours >> 7) & 0x7F]);
        return pattern > 0 && ink.InPattern(pattern, background).IsDark;
    }

    private static int Bits(byte[] data, int offset, int first, int count) =>
        (BinaryPrimitives.ReadInt32LittleEndian(data.AsSpan(offset)) >> first) & ((1 << count) - 1);
}
