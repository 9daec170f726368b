using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>
/// A facility to be placed. Both kinds of limit on its shape come down to a shortest and a longest side.
/// </summary>
internal readonly record struct Department(double Area, double Shortest, double Aisle)
{
    // Less than this share of the area may be missing by rounding.
    public const double Rounding = 1e-10;

    public double Longest { get; } = Area / Shortest;

    /// <summary>The least floor that it takes with its aisles, which is as a square.</summary>
    public double Need => Area + (Aisle * ((2 * Math.Sqrt(Area)) + Aisle));

    /// <summary>One without limits still gets sides that 12 digits can state.</summary>
    public static Department Of(ShapeProblem problem, Facility facility, Hall hall)
    {
        const double ThinnestRatio = 1e8;
        double area = facility.Area!.Value, byRatio = Math.Sqrt(area / (problem.MaxRatioOf(facility) ?? ThinnestRatio));
        return new Department(area, Math.Min(Math.Sqrt(area), Math.Max(byRatio, facility.MinSide ?? 0)), hall.Aisle);
    }

    /// <summary>The area of a free rectangle that it could use. It fits where that reaches its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UseOf(in Rect free) => SideOn(free.Width) * SideOn(free.Height);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SideOn(double length) => double.MinNative(double.MaxNative(0, length - Aisle), Longest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool FitsIn(in Rect free) => UseOf(free) >= (1 - Rounding) * Area;
}
