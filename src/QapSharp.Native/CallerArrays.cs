using System.Runtime.InteropServices;

namespace QapSharp.Native;

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CallerArray(nint Data, long Length, long IsWhole);

/// <summary>
/// The caller's memory. It is read in short pieces under a lock, so the caller can take it back at any moment.
/// </summary>
internal sealed class CallerArrays(CallerArray[] arrays)
{
    private const int PieceLength = 4096;

    private readonly Lock gate = new();
    private bool isClosed;

    public bool IsWhole(int array) => arrays[array].IsWhole != 0;

    public long LengthOf(int array) => arrays[array].Length;

    public void Close()
    {
        lock (gate)
        {
            isClosed = true;
        }
    }

    /// <summary>Gives a function that yields the array's numbers in turn. They must be of its own type.</summary>
    public Func<T> Reader<T>(int array)
        where T : unmanaged
    {
        var piece = new T[Math.Min(PieceLength, LengthOf(array))];
        long read = 0;
        return () =>
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(read, LengthOf(array));
            int offset = (int)(read % PieceLength);
            if (offset == 0)
            {
                Copy(arrays[array], read, piece);
            }

            read++;
            return piece[offset];
        };
    }

    private unsafe void Copy<T>(CallerArray array, long from, T[] piece)
        where T : unmanaged
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isClosed, this);
            new ReadOnlySpan<T>((T*)array.Data + from, (int)Math.Min(piece.Length, array.Length - from)).CopyTo(piece);
        }
    }
}
