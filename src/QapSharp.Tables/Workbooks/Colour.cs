using System.Globalization;

namespace QapSharp.Tables;

/// <summary>A colour of a cell's fill, with each channel from 0 to 255.</summary>
internal readonly record struct Colour(double Red, double Green, double Blue)
{
    private const int HexDigits = 6;

    // A grey is seldom anything but a wall, while a hue of the same brightness often marks a zone.
    private const double BrightestDarkHue = 130, BrightestDarkGrey = 170, WidestSpreadOfAGrey = 24;

    public static Colour Black => new(0, 0, 0);

    public static Colour White => new(255, 255, 255);

    public bool IsDark => Brightness <= (Spread <= WidestSpreadOfAGrey ? BrightestDarkGrey : BrightestDarkHue);

    // The channels weigh as they do in luma.
    private double Brightness => Math.Sqrt((0.299 * Red * Red) + (0.587 * Green * Green) + (0.114 * Blue * Blue));

    private double Spread => Math.Max(Red, Math.Max(Green, Blue)) - Math.Min(Red, Math.Min(Green, Blue));

    /// <summary>Reads RRGGBB. Any opacity before it is passed over, as Excel does.</summary>
    public static Colour? Parse(string hex) =>
        hex.Length >= HexDigits && int.TryParse(hex[^HexDigits..], NumberStyles.HexNumber, null, out int rgb)
            ? Of(rgb)
            : null;

    public static Colour Of(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    public Colour Towards(Colour other, double share) => new(
        double.Lerp(Red, other.Red, share),
        double.Lerp(Green, other.Green, share),
        double.Lerp(Blue, other.Blue, share));

    /// <summary>A tint runs from -1, which is black, to 1, which is white.</summary>
    public Colour Tinted(double tint) => Towards(tint < 0 ? Black : White, Math.Abs(tint));

    /// <summary>What the eye sees of a pattern in this colour. Patterns are numbered as in an .xls file.</summary>
    public Colour InPattern(int pattern, Colour background) => background.Towards(this, pattern switch
    {
        1 => 1,
        3 or 10 => 0.75,
        2 or (>= 5 and <= 9) => 0.5,
        > 0 => 0.25,
        _ => 0,
    });
}
