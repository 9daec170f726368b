using System.Buffers.Binary;
using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>Refuses the formats that are known and cannot be read, and says what to save them as.</summary>
internal static partial class ForeignFormats
{
    private const string SaveAsGraph = "Save it as GraphML, as GML or as an edge list.";

    // Where a zip archive has the length of its first file's name, and that name.
    private const int NameLengthOffset = 26, NameOffset = 30;

    private static readonly string[] MarkupOpenings = ["<?xml", "<!doctype", "<html", "<table", "<graphml"];

    public static void Refuse(ReadOnlySpan<byte> bytes, string path)
    {
        if (IsMatlab(bytes, path))
        {
            throw Error(path, "a MATLAB file", "Save the matrix as CSV with writematrix, or as Matrix Market.");
        }

        if (IsNumPyArchive(bytes))
        {
            throw Error(
                path,
                "a NumPy .npz archive",
                "Save one matrix with numpy.save, or a sparse one with scipy.io.mmwrite.");
        }

        if (bytes is [0x89, (byte)'H', (byte)'D', (byte)'F', ..])
        {
            throw Error(path, "an HDF5 file", "Save one matrix as CSV, or with numpy.save.");
        }

        if (IsPickle(bytes))
        {
            throw Error(path, "a Python pickle", "Save a matrix with numpy.save, or a graph as GraphML.");
        }

        if (bytes.StartsWith("%PDF-"u8))
        {
            throw Error(path, "a PDF", "Give the spreadsheet that it was made from, or copy its table into one.");
        }

        if (IsAPicture(bytes))
        {
            throw Error(path, "a picture", "Type its list into a spreadsheet, or draw its floor in cells.");
        }

        if (IsCompressed(bytes))
        {
            throw Error(path, "compressed with gzip, bzip2, xz or zstd", "Unpack it first.");
        }
    }

    /// <summary>The first line is the first that is neither blank nor a comment.</summary>
    public static void Refuse(string text, string firstLine, string path)
    {
        if (XmlCursor.RootOf(text) == "gexf")
        {
            throw Error(path, "GEXF", SaveAsGraph);
        }

        if (OctaveWorkspace().IsMatch(text))
        {
            throw Error(path, "a MATLAB or Octave workspace of several variables", "Save one matrix with csvwrite.");
        }

        if (PajekStart().IsMatch(firstLine))
        {
            throw Error(path, "a Pajek network", SaveAsGraph);
        }

        if (DotStart().IsMatch(text))
        {
            throw Error(path, "Graphviz DOT", "Save it as GML with gv2gml, or as an edge list.");
        }

        if (Array.Exists(MarkupOpenings, opening => firstLine.StartsWith(opening, StringComparison.OrdinalIgnoreCase)))
        {
            throw Error(path, "a page, or XML other than sound GraphML", "Save it as CSV, as .xlsx or as GraphML.");
        }
    }

    private static InvalidInputException Error(string path, string format, string advice) =>
        WholeFile.Error(path, $"{path} is {format}, which cannot be read. {advice}");

    /// <summary>Version 4 has no signature. It starts with a small number in four bytes, as no text does.</summary>
    private static bool IsMatlab(ReadOnlySpan<byte> bytes, string path) =>
        bytes.StartsWith("MATLAB 5.0 MAT-file"u8)
        || bytes.StartsWith("MATLAB 7.3 MAT-file"u8)
        || (path.EndsWith(".mat", StringComparison.OrdinalIgnoreCase)
            && bytes is [not 0xFF, 0, 0, 0, ..] or [0, 0, 3 or 4, _, ..]);

    private static bool IsNumPyArchive(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.StartsWith("PK\u0003\u0004"u8) || bytes.Length < NameOffset)
        {
            return false;
        }

        int nameEnd = NameOffset + BinaryPrimitives.ReadUInt16LittleEndian(bytes[NameLengthOffset..]);
        return nameEnd <= bytes.Length && bytes[NameOffset..nameEnd].EndsWith(".npy"u8);
    }

    private static bool IsPickle(ReadOnlySpan<byte> bytes) => bytes is [0x80, >= 2 and <= 5, ..];

    private static bool IsCompressed(ReadOnlySpan<byte> bytes)
    {
        bool isGzip = bytes is [0x1F, 0x8B, ..];
        bool isBzip2 = bytes is [(byte)'B', (byte)'Z', (byte)'h', _, .. var block] && block.StartsWith("1AY&SY"u8);
        bool isXz = bytes is [0xFD, .. var rest] && rest.StartsWith("7zXZ"u8);
        bool isZstd = bytes is [0x28, 0xB5, 0x2F, 0xFD, ..];
        return isGzip || isBzip2 || isXz || isZstd;
    }

    private static bool IsAPicture(ReadOnlySpan<byte> bytes)
    {
        bool isPngOrJpeg = bytes is [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..];
        bool isGif = bytes.StartsWith("GIF87a"u8) || bytes.StartsWith("GIF89a"u8);
        bool isTiff = bytes.StartsWith("II*\0"u8) || bytes.StartsWith("MM\0*"u8);
        bool isBitmap = bytes is [(byte)'B', (byte)'M', _, _, _, _, 0, 0, 0, 0, ..];
        bool isWebP = bytes is [(byte)'R', (byte)'I', _, _, _, _, _, _, .. var kind] && kind.StartsWith("WEBP"u8);
        bool isHeif = bytes is [0, 0, _, _, .. var box]
            && (box.StartsWith("ftyphei"u8) || box.StartsWith("ftypavif"u8) || box.StartsWith("ftypmif1"u8));
        return isPngOrJpeg || isGif || isTiff || isBitmap || isWebP || isHeif;
    }

    // One variable is a table under comments. Several would run together.
    [GeneratedRegex(@"\A# Created by Octave(?>[\s\S]*?# name: ){2}")]
    private static partial Regex OctaveWorkspace();

    [GeneratedRegex(@"^\*(?:vertices|network\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PajekStart();

    [GeneratedRegex(
        """
        \A (?> \s+ | (?://|\#) [^\r\n]* | /\* [\s\S]*? \*/ )*
        (?:strict \s+)? (?:di)?graph (?:\s+ (?:\w+ | "[^"]*"))? \s* \{
        # In an edge list from networkx, the brace opens a dictionary.
        (?! \} | ['"] [^'"]* ['"] : )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DotStart();
}
