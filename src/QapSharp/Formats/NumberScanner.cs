using System.Runtime.CompilerServices;
using QapSharp.Common;

namespace QapSharp.Formats;

/// <summary>Reads the numbers of a text one by one, and knows the line that each is on.</summary>
internal sealed class NumberScanner(TextReader reader, string source, bool commasSeparate)
{
    private const int LongestNumber = 128;

    private readonly char[] buffer = new char[1 << 16];
    private int position, length, line = 1;
    private bool afterReturn, exhausted, inComment;
    private decimal fraction;

    /// <summary>The line of the current number.</summary>
    public int Line { get; private set; }

    /// <summary>Whether the current number is the first on its line.</summary>
    public bool StartsLine { get; private set; }

    /// <summary>The current number, if it is up to nine plain digits: the common case, which skips decimal arithmetic.</summary>
    public int? Small { get; private set; }

    public decimal Value => Small ?? fraction;

    public InvalidInputException Error(string cause, int? atLine = null) => new($"{source}, line {atLine ?? Math.Max(1, Line)}: {cause}");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (true)
        {
            if (length - position < LongestNumber && !exhausted)
            {
                Refill();
            }

            if (position == length)
            {
                return false;
            }

            char next = buffer[position];
            if (Line == 0 && IsInComment(next))
            {
                afterReturn = false;
                position++;
                continue;
            }

            if (!IsSeparator(next))
            {
                break;
            }

            line += next == '\r' || (next == '\n' && !afterReturn) ? 1 : 0;
            afterReturn = next == '\r';
            position++;
        }

        afterReturn = false;
        StartsLine = line != Line;
        Line = line;
        int start = position, end = start, value = 0;
        while (end < length && (uint)(buffer[end] - '0') <= 9)
        {
            value = (value * 10) + (buffer[end++] - '0');
        }

        position = end;
        Small = value;
        if (end - start > 9 || (end < length && !IsSeparator(buffer[end])))
        {
            ReadGeneral(start);
        }

        return true;
    }

    // A DOS end-of-file mark and a stray byte-order mark are as good as spaces.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSeparator(char c) => c == ' ' || (c is < '0' or > '9' && (char.IsWhiteSpace(c) || c is '\x1A' or '\uFEFF' || (commasSeparate && c == ',')));

    /// <summary>Comments may stand only before the first number.</summary>
    private bool IsInComment(char next)
    {
        bool endsLine = next is '\r' or '\n';
        inComment = !endsLine && (inComment || Comments.IsMarked(buffer.AsSpan(position..length)));
        return inComment;
    }

    private void ReadGeneral(int start)
    {
        while (position < length && !IsSeparator(buffer[position]))
        {
            position++;
        }

        Span<char> text = buffer.AsSpan(start..position);
        text.Replace('\u2212', '-');
        Small = null;
        if (text.Length >= LongestNumber || !Decimals.TryParse(text, out fraction))
        {
            string remedy = text.Contains(',') || text.Contains(';') ? "Put spaces between numbers, and a point before decimals." : "Remove or correct it.";
            bool huge = text.Length < LongestNumber && double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out double parsed) && Math.Abs(parsed) is > 1e28 and < double.PositiveInfinity;
            throw Error(
                huge
                    ? $"{Wording.Quote(text)} is past the limit of 10^18 on a value."
                    : $"{Wording.Quote(text)} is not a number. {remedy}");
        }
    }

    private void Refill()
    {
        buffer.AsSpan(position..length).CopyTo(buffer);
        length -= position;
        position = 0;
        length += reader.ReadBlock(buffer, length, buffer.Length - length);
        exhausted = length < buffer.Length;
    }
}
