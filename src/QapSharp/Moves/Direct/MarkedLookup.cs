using System.Runtime.CompilerServices;

namespace QapSharp.Moves;

/// <summary>
/// For a sparse graph that is too large for a table: a bit for each pair tells whether it has an entry. That is all
/// there is to know if the entries are equal, and else it spares most searches of a row.
/// </summary>
internal sealed class MarkedLookup : ComputedLookup
{
    // The bits then take 50 MB.
    private const int Largest = 20_000;

    // A shorter row is searched sooner than a bit is fetched from memory.
    private const int LeastMeanDegree = 16;

    private readonly ulong[] marks;
    private readonly int wordsPerRow;
    private readonly long? commonEntry;

    public MarkedLookup(Operand operand)
        : base(operand)
    {
        int[][] partners = operand.Side.FindPartners();
        wordsPerRow = (partners.Length + 63) / 64;
        marks = new ulong[wordsPerRow * partners.Length];
        (long least, long greatest) = (long.MaxValue, long.MinValue);
        for (int row = 0; row < partners.Length; row++)
        {
            foreach (int column in partners[row])
            {
                if (operand[row, column] is not 0 and long entry)
                {
                    marks[(row * wordsPerRow) + (column >> 6)] |= 1UL << column;
                    (least, greatest) = (Math.Min(least, entry), Math.Max(greatest, entry));
                }
            }
        }

        commonEntry = least == greatest ? least : null;
    }

    public static bool Suits(Side side) =>
        side.IsSparse && side.Size <= Largest && side.Profile.NonZeros >= LeastMeanDegree * side.Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override long Change(Links links, int skipped, int from, int to, int[] permutation)
    {
        (int[] partners, long[] weights) = links;
        ReadOnlySpan<ulong> before = marks.AsSpan(from * wordsPerRow, wordsPerRow);
        ReadOnlySpan<ulong> after = marks.AsSpan(to * wordsPerRow, wordsPerRow);
        long sum = 0;
        for (int k = 0; k < partners.Length; k++)
        {
            int item = permutation[partners[k]];
            (long then, long now) = ((long)(before[item >> 6] >> item) & 1, (long)(after[item >> 6] >> item) & 1);
            long change = commonEntry is null
                ? (now == 0 ? 0 : this[to, item]) - (then == 0 ? 0 : this[from, item])
                : now - then;
            sum += partners[k] == skipped ? 0 : weights[k] * change;
        }

        return sum * (commonEntry ?? 1);
    }
}
