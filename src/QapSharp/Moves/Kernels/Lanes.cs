using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace QapSharp.Moves.Kernels;

/// <summary>The few vector operations that the kernel needs. .NET has no public interface that spans its vector widths.</summary>
internal unsafe interface ILanes<T, TVector>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    static abstract int Count { get; }

    static abstract TVector Load(T* source);

    static abstract void Store(TVector value, T* target);

    static abstract TVector Repeat(T value);

    static abstract TVector Add(TVector left, TVector right);

    static abstract TVector Subtract(TVector left, TVector right);

    static abstract TVector MultiplyAdd(TVector left, TVector right, TVector addend);

    static abstract TVector ShiftLeft(TVector value, int bits);

    static abstract TVector Min(TVector left, TVector right);

    /// <summary>The lesser of least and candidate in the lanes where mark is below limit, and least elsewhere.</summary>
    static abstract TVector MinWhereBelow(TVector least, TVector candidate, TVector mark, TVector limit);

    static abstract TVector Max(TVector left, TVector right);

    /// <summary>The least of the lanes.</summary>
    static abstract T Least(TVector value);

    /// <summary>A bit for each lane in which value is at most limit.</summary>
    static abstract ulong AtMost(TVector value, TVector limit);

    /// <summary>Whether the processor has <see cref="MultiplyHalves"/>.</summary>
    static abstract bool MultipliesHalves { get; }

    /// <summary>In each lane of 32 bits, the product of the low halves plus that of the high ones.</summary>
    static abstract TVector MultiplyHalves(TVector left, TVector right);
}

internal readonly unsafe struct Lanes128<T> : ILanes<T, Vector128<T>>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    public static int Count => Vector128<T>.Count;

    public static bool MultipliesHalves => Sse2.IsSupported;

    public static Vector128<T> Load(T* source) => Vector128.Load(source);

    public static void Store(Vector128<T> value, T* target) => value.Store(target);

    public static Vector128<T> Repeat(T value) => Vector128.Create(value);

    public static Vector128<T> Add(Vector128<T> left, Vector128<T> right) => left + right;

    public static Vector128<T> Subtract(Vector128<T> left, Vector128<T> right) => left - right;

    public static Vector128<T> MultiplyAdd(Vector128<T> left, Vector128<T> right, Vector128<T> addend) => (left * right) + addend;

    public static Vector128<T> ShiftLeft(Vector128<T> value, int bits) => value << bits;

    public static Vector128<T> Min(Vector128<T> left, Vector128<T> right) => Vector128.Min(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> MinWhereBelow(Vector128<T> least, Vector128<T> candidate, Vector128<T> mark, Vector128<T> limit) =>
        Vector128.Min(
            least, Vector128.ConditionalSelect(Vector128.LessThan(mark, limit), candidate, Repeat(T.MaxValue)));

    public static Vector128<T> Max(Vector128<T> left, Vector128<T> right) => Vector128.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Least(Vector128<T> value)
    {
        value = Vector128.Min(value, Vector128.Shuffle(value.AsInt64(), Vector128.Create(1L, 0L)).As<long, T>());
        return Vector128.Min(value, Vector128.Create(value[1])).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost(Vector128<T> value, Vector128<T> limit) =>
        Vector128.LessThanOrEqual(value, limit).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> MultiplyHalves(Vector128<T> left, Vector128<T> right) =>
        Sse2.MultiplyAddAdjacent(left.AsInt16(), right.AsInt16()).As<int, T>();
}

internal readonly unsafe struct Lanes256<T> : ILanes<T, Vector256<T>>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    public static int Count => Vector256<T>.Count;

    public static bool MultipliesHalves => Avx2.IsSupported;

    public static Vector256<T> Load(T* source) => Vector256.Load(source);

    public static void Store(Vector256<T> value, T* target) => value.Store(target);

    public static Vector256<T> Repeat(T value) => Vector256.Create(value);

    public static Vector256<T> Add(Vector256<T> left, Vector256<T> right) => left + right;

    public static Vector256<T> Subtract(Vector256<T> left, Vector256<T> right) => left - right;

    public static Vector256<T> MultiplyAdd(Vector256<T> left, Vector256<T> right, Vector256<T> addend) => (left * right) + addend;

    public static Vector256<T> ShiftLeft(Vector256<T> value, int bits) => value << bits;

    public static Vector256<T> Min(Vector256<T> left, Vector256<T> right) => Vector256.Min(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> MinWhereBelow(Vector256<T> least, Vector256<T> candidate, Vector256<T> mark, Vector256<T> limit) =>
        Vector256.Min(
            least, Vector256.ConditionalSelect(Vector256.LessThan(mark, limit), candidate, Repeat(T.MaxValue)));

    public static Vector256<T> Max(Vector256<T> left, Vector256<T> right) => Vector256.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Least(Vector256<T> value) => Lanes128<T>.Least(Vector128.Min(value.GetLower(), value.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost(Vector256<T> value, Vector256<T> limit) =>
        Vector256.LessThanOrEqual(value, limit).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> MultiplyHalves(Vector256<T> left, Vector256<T> right) =>
        Avx2.MultiplyAddAdjacent(left.AsInt16(), right.AsInt16()).As<int, T>();
}

internal readonly unsafe struct Lanes512<T> : ILanes<T, Vector512<T>>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    public static int Count => Vector512<T>.Count;

    public static bool MultipliesHalves => Avx512BW.IsSupported;

    public static Vector512<T> Load(T* source) => Vector512.Load(source);

    public static void Store(Vector512<T> value, T* target) => value.Store(target);

    public static Vector512<T> Repeat(T value) => Vector512.Create(value);

    public static Vector512<T> Add(Vector512<T> left, Vector512<T> right) => left + right;

    public static Vector512<T> Subtract(Vector512<T> left, Vector512<T> right) => left - right;

    public static Vector512<T> MultiplyAdd(Vector512<T> left, Vector512<T> right, Vector512<T> addend) => (left * right) + addend;

    public static Vector512<T> ShiftLeft(Vector512<T> value, int bits) => value << bits;

    public static Vector512<T> Min(Vector512<T> left, Vector512<T> right) => Vector512.Min(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> MinWhereBelow(Vector512<T> least, Vector512<T> candidate, Vector512<T> mark, Vector512<T> limit) =>
        Vector512.ConditionalSelect(Vector512.LessThan(mark, limit), Vector512.Min(least, candidate), least);

    public static Vector512<T> Max(Vector512<T> left, Vector512<T> right) => Vector512.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Least(Vector512<T> value) => Lanes256<T>.Least(Vector256.Min(value.GetLower(), value.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost(Vector512<T> value, Vector512<T> limit) =>
        Vector512.LessThanOrEqual(value, limit).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> MultiplyHalves(Vector512<T> left, Vector512<T> right) =>
        Avx512BW.MultiplyAddAdjacent(left.AsInt16(), right.AsInt16()).As<int, T>();
}
