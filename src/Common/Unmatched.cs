using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>
/// The locations that hold the nodes of a matching's first graph for which the second has no partner.
/// </summary>
[Embedded]
internal static class Unmatched
{
    private const string Opening = "(unmatched ";

    public static string Name(int number) => $"{Opening}{Wording.Number(number)})";

    public static bool IsName(string location) => location.StartsWith(Opening, StringComparison.Ordinal);
}
