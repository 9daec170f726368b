using System.Text;
using QapSharp.Cli.Options;

namespace QapSharp.Cli.Output;

/// <summary>The command's standard streams. It is interactive if standard error is a terminal.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, Func<Stream> OpenInput, bool IsInteractive)
{
    private LossyStream? Output { get; init; }

    /// <summary>No write to it throws, so none can stop a run or keep its files from being saved.</summary>
    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        (LossyStream output, LossyStream error) = LossyStream.OpenStandardStreams();
        return new Terminal(
            new StreamWriter(output, utf8) { NewLine = "\n" },
            TextWriter.Synchronized(new StreamWriter(error, utf8) { AutoFlush = true }),
            Console.OpenStandardInput,
            !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb")
        {
            Output = output,
        };
    }

    /// <summary>Flushes standard output, and says so if any of it was lost.</summary>
    public bool Finish()
    {
        Out.Flush();
        if (Output?.Fault is { } fault)
        {
            Note($"Cannot write to standard output: {fault}.");
        }

        return Output?.Fault is null;
    }

    /// <summary>Spells out control characters, so that a user's text cannot move the cursor or recolour the screen.</summary>
    public static string Safe(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            _ = char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                ? safe.Append(c == '\n' ? "\\n" : FormattableString.Invariant($"\\u{(int)c:X4}"))
                : safe.Append(c);
        }

        return safe.ToString();
    }

    /// <summary>Writes an error or a remark to standard error.</summary>
    public void Note(string message) => Error.WriteLine($"qap: {Safe(Passwords.Mask(message))}");

    /// <summary>Writes one labelled line of a summary.</summary>
    public void Fact(string label, string value) => Out.WriteLine($"{label,-12} {Safe(value)}");
}
