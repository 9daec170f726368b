using System.Globalization;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>Puts users' text into messages, at a length that can be read.</summary>
[Embedded]
internal static class Wording
{
    private const string Ellipsis = "...";
    private const int LongestQuote = 60;
    private const int LongestList = 30;
    private const int ShownOfLongList = 25;

    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length <= LongestQuote ? $"'{text}'" : $"'{text[..(LongestQuote - Ellipsis.Length)]}{Ellipsis}'";

    public static string QuotedList(IEnumerable<string> items) => List([.. items.Select(item => Quote(item))]);

    public static string Number(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>"1 flow" or "1,200 flows".</summary>
    public static string Count(long count, string one, string? several = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? one : several ?? one + "s")}");

    /// <summary>Things without names are called by their numbers, from 1.</summary>
    public static IReadOnlyList<string> NamesOrNumbers(IReadOnlyList<string>? names, int count) =>
        names ?? [.. Enumerable.Range(1, count).Select(number => Number(number))];

    /// <summary>"A, B and C".</summary>
    public static string List(IReadOnlyList<string> items) => items.Count switch
    {
        < 2 => string.Concat(items),
        <= LongestList => $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}",
        _ => $"{string.Join(", ", items.Take(ShownOfLongList))} and {items.Count - ShownOfLongList} more",
    };
}
