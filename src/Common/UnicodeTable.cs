using System.Globalization;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>What <see cref="UnicodeForms"/> must know of each character. It is read on first use.</summary>
[Embedded]
internal static class UnicodeTable
{
    private static readonly Dictionary<int, int> CombiningClasses = [];
    private static readonly Dictionary<int, int[]> Canonical = [], Compatible = [];
    private static readonly Dictionary<long, int> Composites = [];

    static UnicodeTable()
    {
        using var table = new StreamReader(typeof(UnicodeTable).Assembly.GetManifestResourceStream("unicode.txt")!);
        while (table.ReadLine() is { } line)
        {
            if (!line.StartsWith('#') && line.Split(';') is [string code, string order, string kind, string parts])
            {
                Add(FromHex(code), int.Parse(order, CultureInfo.InvariantCulture), kind, parts);
            }
        }
    }

    /// <summary>Marks are ordered by it. It is 0 for a letter.</summary>
    public static int CombiningClassOf(int code) => CombiningClasses.GetValueOrDefault(code);

    /// <summary>One step of a character's decomposition, if it has one.</summary>
    public static int[]? PartsOf(int code, bool compatibly) =>
        Canonical.GetValueOrDefault(code) ?? (compatibly ? Compatible.GetValueOrDefault(code) : null);

    public static int? CompositeOf(int first, int second) =>
        Composites.TryGetValue(Pair(first, second), out int composite) ? composite : null;

    private static void Add(int code, int combiningClass, string kind, string decomposition)
    {
        if (combiningClass > 0)
        {
            CombiningClasses[code] = combiningClass;
        }

        if (kind.Length == 0)
        {
            return;
        }

        int[] parts = Array.ConvertAll(decomposition.Split(' '), FromHex);
        (kind == "~" ? Compatible : Canonical)[code] = parts;
        if (kind == "=")
        {
            Composites[Pair(parts[0], parts[1])] = code;
        }
    }

    private static long Pair(int first, int second) => ((long)first << 21) | (uint)second;

    private static int FromHex(string digits) =>
        int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
}
