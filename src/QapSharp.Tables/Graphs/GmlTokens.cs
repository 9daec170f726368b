namespace QapSharp.Tables;

/// <summary>Splits GML into words, brackets, and strings with their quotes. Comments are left out.</summary>
internal sealed class GmlTokens(string text)
{
    public const string Open = "[", Close = "]", End = "";

    private int position;

    /// <summary>Where the last token ends.</summary>
    public int Line { get; private set; } = 1;

    private ReadOnlySpan<char> Rest => text.AsSpan(position);

    public static bool IsKey(string token) => token is [var first, ..] && (char.IsLetter(first) || first == '_');

    public string Next()
    {
        SkipBlanksAndComments();
        int start = position;
        Advance(Rest switch
        {
            [] => 0,
            ['[' or ']', ..] => 1,
            ['"', .. var quoted] => quoted.IndexOf('"') is >= 0 and int length ? length + 2 : Rest.Length,
            _ => LengthBefore(" \t\r\n[]\""),
        });
        return text[start..position];
    }

    /// <summary>Passes a key and its bracket, and gives how many tokens came first. Null if none is near.</summary>
    public int? SkipToList(string key, int mostTokens)
    {
        string token = Next();
        for (int before = 0; before < mostTokens && token != End; before++)
        {
            bool isTheKey = token.Equals(key, StringComparison.OrdinalIgnoreCase);
            token = Next();
            if (isTheKey && token == Open)
            {
                return before;
            }
        }

        return null;
    }

    private void SkipBlanksAndComments()
    {
        while (Rest is [var first, ..] && (first == '#' || char.IsWhiteSpace(first)))
        {
            Advance(first == '#' ? LengthBefore("\r\n") : 1);
        }
    }

    private int LengthBefore(string stops) => Rest.IndexOfAny(stops) is >= 0 and int length ? length : Rest.Length;

    private void Advance(int length)
    {
        for (int end = position + length; position < end; position++)
        {
            Line += Rest is ['\n', ..] or ['\r', not '\n', ..] ? 1 : 0;
        }
    }
}
