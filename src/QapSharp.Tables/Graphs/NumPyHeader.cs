using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>What a .npy file says of its array, in a Python dictionary after the version and a length.</summary>
/// <param name="Type">Such as &lt;f8. Empty for an array of records.</param>
/// <param name="IsByColumns">Whether it is in Fortran's order.</param>
/// <param name="Shape">The length of each axis.</param>
/// <param name="DataStart">The offset of the first value.</param>
internal sealed partial record NumPyHeader(string Type, bool IsByColumns, string[] Shape, int DataStart)
{
    private const int NewestVersion = 3;
    private const int LengthStart = 8;
    private const int LongestDictionary = ushort.MaxValue;

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static NumPyHeader Read(byte[] bytes, Sheet file)
    {
        if (bytes.Length < LengthStart + sizeof(uint))
        {
            throw Damaged();
        }

        int version = bytes[Magic.Length];
        (int start, long length) = version switch
        {
            1 => (LengthStart + sizeof(ushort), BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(LengthStart))),
            > 1 and <= NewestVersion =>
                (LengthStart + sizeof(uint), (long)BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(LengthStart))),
            _ => throw file.Error($"it is version {version} of NumPy's format. Only 1 to {NewestVersion} can be read."),
        };
        if (length > Math.Min(LongestDictionary, bytes.Length - start))
        {
            throw Damaged();
        }

        string dictionary = Encoding.Latin1.GetString(bytes, start, (int)length);
        return new NumPyHeader(
            Value(TypeEntry()),
            Value(OrderEntry()) == "True",
            Value(ShapeEntry()).Split([',', ' ', 'L'], StringSplitOptions.RemoveEmptyEntries),
            start + (int)length);

        string Value(Regex entry) =>
            entry.Match(dictionary) is { Success: true } match ? match.Groups[1].Value : throw Damaged();

        InvalidInputException Damaged() => file.Error("the header is damaged. Save the array again with numpy.save.");
    }

    [GeneratedRegex("""['"]descr['"]\s*:\s*(?:['"]([^'"]*)['"]|\[)""")]
    private static partial Regex TypeEntry();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderEntry();

    // Python 2 wrote an L after each length.
    [GeneratedRegex("""['"]shape['"]\s*:\s*\(([0-9, L]*)\)""")]
    private static partial Regex ShapeEntry();
}
