using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>The marks that start a comment line, in every kind of input.</summary>
[Embedded]
internal static class Comments
{
    public static bool IsMarked(ReadOnlySpan<char> line) => line is ['#' or '%', ..] or ['/', '/', ..];
}
