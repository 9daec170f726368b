using System.Buffers.Binary;
using OpenMcdf;

namespace QapSharp.Tables;

/// <summary>
/// The records of an .xls file, each a type, a length and its data. Since Excel 5 they are a stream in a compound file.
/// </summary>
internal sealed class BinaryRecords(byte[] bytes, string path)
{
    private const int EndOfPart = 0x0A;
    private const int HeaderBytes = 4, SectorBytes = 512;

    private readonly byte[] records = IsCompound(bytes) ? Unwrap(bytes, path) : bytes;

    /// <summary>Whether the file is one sheet, and has no list of sheets.</summary>
    public bool IsOneSheet => records is [_, _, _, _, _, _, 0x10, 0, ..];

    public bool IsOfExcel2 => records is [9, 0, ..] or [9, 8, _, _, 0, 2, ..];

    public static bool AreIn(ReadOnlySpan<byte> bytes) => IsCompound(bytes) || IsBare(bytes);

    public static int Word(byte[] data, int offset) => BinaryPrimitives.ReadUInt16LittleEndian(data.AsSpan(offset));

    public static InvalidInputException Encrypted(string path) => WholeFile.Error(
        path, $"{path} is encrypted. Take off its password or its protection, and save it again as .xlsx.");

    /// <summary>The library gets these records alone, since in the file it may take an embedded workbook.</summary>
    public MemoryStream Open() => new(records);

    /// <summary>The records of the part that starts at this offset. A chart is a part within a part.</summary>
    public IEnumerable<(int Type, byte[] Data)> From(int offset)
    {
        int depth = 0;
        do
        {
            int type = Word(records, offset);
            int start = offset + HeaderBytes;
            offset = start + Word(records, offset + 2);
            depth += IsStartOfPart(type) ? 1 : type == EndOfPart ? -1 : 0;
            yield return (type, records[start..offset]);
        }
        while (depth > 0);
    }

    private static bool IsStartOfPart(int type) => type is 0x009 or 0x209 or 0x409 or 0x809;

    private static bool IsCompound(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The start of a part: its type, its length, a version, and the kind workbook or worksheet.</summary>
    private static bool IsBare(ReadOnlySpan<byte> bytes) =>
        bytes is [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, _, _, 0x05 or 0x10, 0, ..];

    private static byte[] Unwrap(byte[] bytes, string path)
    {
        // Some writers leave the last sector short.
        var padded = new MemoryStream([.. bytes, .. new byte[SectorBytes]]);
        using RootStorage file = RootStorage.Open(padded);
        if (file.ContainsEntry("EncryptedPackage"))
        {
            throw Encrypted(path);
        }

        using CfbStream stream = file.OpenStream(file.ContainsEntry("Workbook") ? "Workbook" : "Book");
        var content = new byte[Math.Min(stream.Length, bytes.Length)];
        stream.ReadExactly(content);
        return content;
    }
}
