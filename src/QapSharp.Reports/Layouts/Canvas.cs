using System.Numerics;

namespace QapSharp.Reports;

/// <summary>How a location is marked: a box of this size, with its facility's name or number in this font. A font of 0 gives a bare dot.</summary>
internal sealed record Marker(double Width, double Height, double Font, bool ShowsNames, bool ShowsLocation);

/// <summary>Points fitted to a page, with the largest markers that do not overlap there.</summary>
internal sealed record Canvas(double Width, double Height, Complex[] Points, Marker Marker, bool Nudged)
{
    public const int LongestLabel = 18;

    private const double CharacterWidth = 0.6, Gap = 3;
    private const int MostLabelled = 600, NudgingRounds = 300;

    /// <summary>Points that have no true place, or that coincide, may be nudged apart.</summary>
    public static Canvas Fit(Complex[] points, double width, Scene scene, bool pointsAreExact)
    {
        int n = points.Length, digits = $"{scene.Facilities.Count}".Length;
        int name = Math.Min(LongestLabel, scene.Facilities.Max(text => text.Length)), place = Math.Min(LongestLabel, scene.Locations.Max(text => text.Length));
        Marker[] named = scene.Problem.FacilityNames is null ? [] : [Named(14, true), Named(12, true), Named(10.5, true), Named(10.5, false)];
        Marker[] numbered = [Numbered(13), Numbered(11), Numbered(9.5)];
        foreach (Marker marker in n > MostLabelled ? [] : named.Concat(numbered))
        {
            Canvas canvas = Scale(points, width, marker);
            if (!canvas.Overlaps().Any())
            {
                return canvas;
            }

            // A roomy page can take the nudging; a crowded one would lose its shape.
            bool roomy = n * (marker.Width + Gap) * (marker.Height + Gap) < (marker == numbered[^1] ? 0.6 : 0.22) * width * width;
            if (roomy && (!pointsAreExact || marker == numbered[^1] || (marker.ShowsNames && canvas.Overlaps().Count() <= n / 4)))
            {
                return canvas.Nudge();
            }
        }

        double dot = Math.Clamp(0.35 * width / Math.Sqrt(n), 2, 10);
        return Scale(points, width, new Marker(dot, dot, 0, false, false));

        Marker Named(double font, bool withLocation) =>
            new(10 + (CharacterWidth * font * Math.Max(name, withLocation ? 0.8 * place : 0)), 7 + (font * (withLocation ? 2 : 1)), font, true, withLocation);

        Marker Numbered(double font) => new(Math.Max(font + 7, 5 + (CharacterWidth * font * digits)), font + 7, font, false, false);
    }

    private static Canvas Scale(Complex[] points, double width, Marker marker)
    {
        (double left, double top) = (points.Min(point => point.Real), points.Min(point => point.Imaginary));
        (double across, double down) = (points.Max(point => point.Real) - left, points.Max(point => point.Imaginary) - top);
        double room = width - marker.Width - 12, scale = across + down == 0 ? 0 : Math.Min(room / across, Math.Min(1.2 * width, 760) / down);

        // A corridor needs room above and below for its curved flows.
        double height = Math.Max((scale * down) + marker.Height + 40, 0.28 * width);
        var origin = new Complex((width - (scale * across)) / 2, (height - (scale * down)) / 2);
        return new Canvas(width, height, Array.ConvertAll(points, point => origin + (scale * (point - new Complex(left, top)))), marker, false);
    }

    private IEnumerable<(int First, int Second)> Overlaps()
    {
        for (int i = 0; i < Points.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (Math.Abs(Points[i].Real - Points[j].Real) < Marker.Width + Gap && Math.Abs(Points[i].Imaginary - Points[j].Imaginary) < Marker.Height + Gap)
                {
                    yield return (i, j);
                }
            }
        }
    }

    private Canvas Nudge()
    {
        var random = new RandomSource(0);
        for (int round = 0; round < NudgingRounds && Overlaps().Any(); round++)
        {
            foreach ((int i, int j) in Overlaps())
            {
                Complex apart = Points[i] - Points[j] + Complex.FromPolarCoordinates(1, 7 * random.NextDouble());
                Complex push = Complex.FromPolarCoordinates(1.5, new Complex(apart.Real / Marker.Width, apart.Imaginary / Marker.Height).Phase);
                (Points[i], Points[j]) = (Inside(Points[i] + push), Inside(Points[j] - push));
            }
        }

        double margin = (Marker.Height / 2) + 20, top = Points.Min(point => point.Imaginary) - margin;
        return new Canvas(Width, Points.Max(point => point.Imaginary) + margin - top, Array.ConvertAll(Points, point => point - new Complex(0, top)), Marker, true);

        Complex Inside(Complex point) => new(Math.Clamp(point.Real, (Marker.Width / 2) + 2, Width - (Marker.Width / 2) - 2), point.Imaginary);
    }
}
