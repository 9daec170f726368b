using System.Text;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>The one place that opens input files and tells how their text is encoded.</summary>
[Embedded]
internal static class TextInput
{
    private const int SampleBytes = 4096;
    private const int ChunkBytes = 1 << 16;

    public static Stream OpenFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InvalidInputException($"{path} is a folder. Name a file.");
        }

        try
        {
            const FileShare WithAnyone = FileShare.ReadWrite | FileShare.Delete;
            return new FileStream(path, FileMode.Open, FileAccess.Read, WithAnyone, bufferSize: 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InvalidInputException($"{path}: there is no such file.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"Cannot read '{path}': {error.Message}", error);
        }
    }

    /// <summary>Reads a whole stream, and refuses one that is past the limit for <paramref name="what"/> it holds.</summary>
    public static byte[] ReadAll(Stream stream, string source, int limit, string what)
    {
        var bytes = new MemoryStream();
        var chunk = new byte[ChunkBytes];
        bool tooLarge = stream.CanSeek && stream.Length > limit;
        while (!tooLarge && stream.Read(chunk) is > 0 and int count)
        {
            bytes.Write(chunk, 0, count);
            tooLarge = bytes.Length > limit;
        }

        return tooLarge
            ? throw new InvalidInputException($"{source} is larger than {limit >> 20} MB, the limit for {what}.")
            : bytes.ToArray();
    }

    /// <summary>Reads a stream as the text that its first bytes say it is, UTF-8 by default. The stream stays open.</summary>
    public static TextReader Open(Stream stream, string source)
    {
        var sample = new byte[SampleBytes];
        int length = stream.ReadAtLeast(sample, sample.Length, throwOnEndOfStream: false);
        (Encoding? encoding, int mark) = Detect(sample.AsSpan(0, length), source);
        var whole = new Rewound(sample.AsMemory(mark..length), stream);
        return new StreamReader(whole, encoding ?? Encoding.UTF8, detectEncodingFromByteOrderMarks: false, ChunkBytes);
    }

    /// <summary>The encoding that the bytes declare or plainly show, if any, and the length of their byte-order mark.</summary>
    public static (Encoding? Encoding, int Mark) Detect(ReadOnlySpan<byte> bytes, string source)
    {
        switch (bytes)
        {
            case [0xEF, 0xBB, 0xBF, ..]: return (Encoding.UTF8, 3);
            case [0xFF, 0xFE, 0, 0, ..]: return (Encoding.UTF32, 4);
            case [0, 0, 0xFE, 0xFF, ..]: return (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4);
            case [0xFF, 0xFE, ..]: return (Encoding.Unicode, 2);
            case [0xFE, 0xFF, ..]: return (Encoding.BigEndianUnicode, 2);
        }

        return (UnmarkedEncoding(bytes[..Math.Min(bytes.Length, SampleBytes)], source), 0);
    }

    private static Encoding? UnmarkedEncoding(ReadOnlySpan<byte> sample, string source)
    {
        int evenZeros = 0, oddZeros = 0, controls = 0;
        for (int i = 0; i < sample.Length; i++)
        {
            evenZeros += sample[i] == 0 && i % 2 == 0 ? 1 : 0;
            oddZeros += sample[i] == 0 && i % 2 == 1 ? 1 : 0;
            controls += sample[i] is < 8 or (> 13 and < 26) ? 1 : 0;
        }

        // UTF-16 without a mark has a zero beside each digit and separator, always on the same side.
        int strayZeros = Math.Min(evenZeros, oddZeros);
        bool isUtf16 = Math.Max(evenZeros, oddZeros) > (sample.Length / 8) + (8 * strayZeros);
        if (isUtf16)
        {
            return oddZeros > evenZeros ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        bool isText = evenZeros + oddZeros == 0 && controls * 16 <= sample.Length;
        return isText
            ? null
            : throw new InvalidInputException(
                $"{source} is a binary file, not text. Unpack it, or save it as plain text.");
    }

    /// <summary>Gives back bytes that were already taken from a stream that cannot seek, and then the rest.</summary>
    private sealed class Rewound(ReadOnlyMemory<byte> taken, Stream rest) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            if (taken.IsEmpty)
            {
                return rest.Read(buffer, offset, count);
            }

            count = Math.Min(count, taken.Length);
            taken[..count].CopyTo(buffer.AsMemory(offset));
            taken = taken[count..];
            return count;
        }

        public override void Flush()
        {
        }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
