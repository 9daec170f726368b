using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

[Embedded]
internal static partial class NumberedNames
{
    private const int DigitsCompared = 20;

    /// <summary>Sorts "Team 2" before "Team 10", also where the runtime has no collation of its own.</summary>
    public static string SortKey(string name) =>
        Digits().Replace(name, number => number.Value.PadLeft(DigitsCompared, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
