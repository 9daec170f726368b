using System.Globalization;
using System.Numerics;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A type of NumPy's values that holds real numbers: b, i, u or f, and its size in bytes.</summary>
internal sealed record NumPyType(char Kind, int Size, bool IsBigEndian)
{
    private const int BitsOfAByte = 8, BitsOfALong = 64;
    private const int LongestFloatText = 32;

    public static NumPyType Parse(string type, Sheet file) => type.TrimStart('<', '>', '|', '=') switch
    {
        ("b1" or "i1" or "i2" or "i4" or "i8" or "u1" or "u2" or "u4" or "u8" or "f2" or "f4" or "f8") and var code =>
            new NumPyType(code[0], code[1] - '0', type[0] == '>'),
        var code => throw file.Error(
            $"the array holds {Describe(code)}, which cannot be read. Save it with astype(float)."),
    };

    /// <summary>Null for NaN and for infinity.</summary>
    public decimal? Read(ReadOnlySpan<byte> bytes)
    {
        ulong bits = 0;
        for (int k = 0; k < Size; k++)
        {
            bits = (bits << BitsOfAByte) | bytes[IsBigEndian ? k : Size - 1 - k];
        }

        int spareBits = BitsOfALong - (BitsOfAByte * Size);
        return (Kind, Size) switch
        {
            ('b', _) => bits == 0 ? 0 : 1,
            ('u', _) => bits,
            ('i', _) => (long)(bits << spareBits) >> spareBits,
            (_, sizeof(double)) => AsTyped(BitConverter.UInt64BitsToDouble(bits)),
            (_, sizeof(float)) => AsTyped(BitConverter.UInt32BitsToSingle((uint)bits)),
            _ => AsTyped(BitConverter.UInt16BitsToHalf((ushort)bits)),
        };
    }

    private static string Describe(string code) => code switch
    {
        "" => "records",
        ['O', ..] => "Python objects, such as a sparse matrix",
        ['c', ..] => "complex numbers",
        ['U' or 'S', ..] => "text",
        _ => $"values of type {Wording.Quote(code)}",
    };

    /// <summary>The shortest decimal that gives the float, so that 0.1 stays 0.1 at any precision.</summary>
    private static decimal? AsTyped<T>(T value)
        where T : IFloatingPointIeee754<T>
    {
        if (!T.IsFinite(value))
        {
            return null;
        }

        if (T.IsInteger(value))
        {
            return long.CreateSaturating(value);
        }

        Span<char> text = stackalloc char[LongestFloatText];
        value.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        return decimal.Parse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
    }
}
