using System.Numerics;
using System.Runtime.CompilerServices;

namespace QapSharp.Moves.Kernels;

/// <summary>Inside loops the compiler turns <c>Math.Min</c> into a branch, which data like ours mispredicts half the time.</summary>
internal static class Branchless
{
    /// <summary>For integers only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Min<T>(T left, T right)
        where T : INumber<T>
    {
        long first = long.CreateTruncating(left), second = long.CreateTruncating(right);
        return T.CreateTruncating(first ^ ((first ^ second) & -(second < first ? 1L : 0L)));
    }
}
