namespace QapSharp.Shapes;

/// <summary>
/// Where a facility stands: a rectangle from its lower left corner. In rows, only <see cref="Row"/>, <see cref="X"/>
/// and <see cref="Width"/> count.
/// </summary>
public readonly record struct Box(double X, double Y, double Width, double Height)
{
    /// <summary>Counted from 1. In a hall it is 0.</summary>
    public int Row { get; init; }

    internal double Right => X + Width;

    internal double Top => Y + Height;

    internal double MiddleX => X + (Width / 2);

    internal double MiddleY => Y + (Height / 2);

    internal double Area => Width * Height;

    internal bool IsFinite => double.IsFinite(X + Y + Width + Height) && Width >= 0 && Height >= 0;
}
