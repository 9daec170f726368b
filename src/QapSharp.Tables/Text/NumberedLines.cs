namespace QapSharp.Tables;

/// <summary>The lines of a text, from 1, without their outer spaces.</summary>
internal static class NumberedLines
{
    public static IEnumerable<(int Number, string Text)> Of(string text, string source)
    {
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            yield return number <= Sheet.MaxRows ? (number, line.Trim()) : throw Sheet.TooLarge(source);
        }
    }
}
