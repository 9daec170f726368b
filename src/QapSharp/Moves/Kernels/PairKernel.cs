using System.Numerics;

namespace QapSharp.Moves.Kernels;

/// <summary>
/// The loops over a <see cref="PairTable{T}"/>. Their lines are <see cref="Lines{T}"/>. Integers wrap.
/// </summary>
internal abstract unsafe class PairKernel<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    /// <summary>Values per vector, and so the width of the table's bands.</summary>
    public abstract int Width { get; }

    /// <summary>Adds (x[u] − x[v]) · (z[v] − z[u]) to each value.</summary>
    public abstract void Update(PairTable<T> table, T* x, T* z);

    /// <summary>
    /// The same for the bands from one column up to another, and finds their minima in the same pass.
    /// </summary>
    public abstract void Sweep(PairMarks<T> marks, T* x, T* z, Ranking ranking, int from, int to);

    /// <summary>Adds line[v] to each pair of u and v. It may add to cells that are no pair.</summary>
    public abstract void AddLine(PairTable<T> table, int u, T* line);

    /// <summary>Marks each pair of u and v with line[v]. It may overwrite the line.</summary>
    public abstract void StoreMarks(PairMarks<T> marks, int u, T* line);

    /// <summary>The same for surcharges that have not risen. It brings the columns' least keys up to date.</summary>
    public abstract void LowerMarks(PairMarks<T> marks, int u, T* line, int shift);

    /// <summary>
    /// The first v from <paramref name="from"/> on whose pair (u, v) is at most limits[v], or the size.
    /// </summary>
    public abstract int FirstWithin(PairTable<T> table, int u, int from, T* limits);
}
