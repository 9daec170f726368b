namespace QapSharp.Cli.Output;

/// <summary>Drops what cannot be written, as to a full disk or to a terminal that has gone.</summary>
internal sealed class LossyStream(Stream inner) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Why something was dropped, if anything was.</summary>
    public string? Fault { get; private set; }

    /// <summary>
    /// Standard output and standard error. Both are tried before either is held, since an open stream would take the
    /// number of a closed one, and be mistaken for it.
    /// </summary>
    public static (LossyStream Output, LossyStream Error) OpenStandardStreams()
    {
        (bool hasOutput, bool hasError) = (CanOpen(Console.OpenStandardOutput), CanOpen(Console.OpenStandardError));
        return (
            hasOutput ? new(Console.OpenStandardOutput()) : Closed(),
            hasError ? new(Console.OpenStandardError()) : Closed());
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            inner.Write(buffer, offset, count);
        }
        catch (Exception error) when (
            error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // .NET reports a file that is past the user's limit on size as an argument out of range.
            Fault ??= error is IOException ? error.Message.Split(" : '")[0].TrimEnd('.') : "it is closed or too large";
        }
    }

    // The standard streams have no buffer of their own.
    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static LossyStream Closed() => new(Null) { Fault = "it is closed" };

    private static bool CanOpen(Func<Stream> open)
    {
        try
        {
            open().Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
