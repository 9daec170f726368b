using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>A rectangle by its edges, so that neighbours share theirs exactly.</summary>
internal readonly record struct Rect(double Left, double Bottom, double Right, double Top)
{
    public double Width => Right - Left;

    public double Height => Top - Bottom;

    public double Area => Width * Height;

    /// <summary>With an aisle on its right and above it. Such rectangles may touch.</summary>
    public static Rect WithAisle(Box box, double aisle) => new(box.X, box.Y, box.Right + aisle, box.Top + aisle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overlaps(in Rect other) =>
        other.Left < Right && Left < other.Right && other.Bottom < Top && Bottom < other.Top;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rect Within(in Rect other) => new(
        double.MaxNative(Left, other.Left),
        double.MaxNative(Bottom, other.Bottom),
        double.MinNative(Right, other.Right),
        double.MinNative(Top, other.Top));

    /// <summary>Mirrored in the diagonal.</summary>
    public Rect Transposed() => new(Bottom, Left, Top, Right);

    /// <summary>What is left of it, as rectangles that do not overlap.</summary>
    public IEnumerable<Rect> Without(Rect other)
    {
        Rect hole = Within(other);
        Rect[] parts = Overlaps(other)
            ?
            [
                this with { Right = hole.Left },
                this with { Left = hole.Right },
                hole with { Bottom = Bottom, Top = hole.Bottom },
                hole with { Bottom = hole.Top, Top = Top },
            ]
            : [this];
        return parts.Where(part => part is { Width: > 0, Height: > 0 });
    }
}
