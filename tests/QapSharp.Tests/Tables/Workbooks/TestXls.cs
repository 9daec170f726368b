using System.Text;

namespace QapSharp.Tests.Tables;

/// <summary>Writes the records of small .xls files, from cells as <see cref="TestXlsx"/> takes them.</summary>
internal static class TestXls
{
    private const int Start = 0x809, End = 0x0A, SheetEntry = 0x85, Style = 0xE0, Label = 0x204, Blank = 0x201;
    private const int StartOfExcel3 = 0x209, Password = 0x2F;
    private const int Workbook = 0x05, Worksheet = 0x10, Version97 = 0x600, SolidFill = 1 << 10;

    /// <summary>One sheet, with no workbook around it.</summary>
    public static byte[] OfExcel3(string cells) =>
        [.. Record(StartOfExcel3, Words(0, Worksheet, 0)), .. Cells(cells, flags: []), .. Record(End, [])];

    /// <summary>The colour is a number in the palette.</summary>
    public static byte[] OfExcel97(string cells, int colour = 8, bool hasPassword = false)
    {
        byte[] head =
        [
            .. Record(Start, Words(Version97, Workbook, 0, 0, 0, 0, 0, 0)),
            .. hasPassword ? Record(Password, Words(0, 0, 0)) : [],
            .. Record(Style, new byte[20]),
            .. Record(Style, [.. new byte[16], .. Words(SolidFill, colour)]),
        ];
        int sheetOffset = head.Length + EndOfHead(0).Length;
        return
        [
            .. head,
            .. EndOfHead(sheetOffset),
            .. Record(Start, Words(Version97, Worksheet, 0, 0, 0, 0, 0, 0)),
            .. Cells(cells, flags: [0]),
            .. Record(End, []),
        ];

        static byte[] EndOfHead(int offset) =>
            [.. Record(SheetEntry, [.. Words(offset, 0, 0), 5, 0, .. "Floor"u8]), .. Record(End, [])];
    }

    private static IEnumerable<byte> Cells(string cells, byte[] flags) =>
        from line in cells.Split('\n').Index()
        from cell in line.Item.Split(',').Index()
        where cell.Item != ""
        from part in Cell(cell.Item, line.Index, cell.Index, flags)
        select part;

    private static byte[] Cell(string text, int row, int column, byte[] flags)
    {
        byte[] place = Words(row, column, text.StartsWith(TestXlsx.Filled) ? 1 : 0);
        byte[] shown = Encoding.ASCII.GetBytes(text.TrimStart(TestXlsx.Filled));
        return shown is []
            ? Record(Blank, place)
            : Record(Label, [.. place, .. Words(shown.Length), .. flags, .. shown]);
    }

    private static byte[] Record(int type, byte[] data) => [.. Words(type, data.Length), .. data];

    private static byte[] Words(params int[] words) =>
        [.. words.SelectMany(word => new[] { (byte)word, (byte)(word >> 8) })];
}
