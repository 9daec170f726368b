using System.Globalization;
using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace QapSharp.Reports;

internal sealed record ChartAxis(
    string Title, bool Logarithmic = false, double Least = double.NaN, double Most = double.NaN)
{
    /// <summary>Whether it counts things, so that no tick lies between two whole numbers.</summary>
    public bool IsWhole { get; init; }
}

/// <summary>A line chart as inline SVG. <paramref name="id"/> keeps its clip paths apart from those of the page's other charts.</summary>
internal sealed partial class Chart(string id, ChartAxis horizontal, ChartAxis vertical)
{
    private const int Width = 570, Height = 370;

    // Okabe and Ito's colours, which people with colour blindness can tell apart.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    private readonly PlotModel model = new() { Culture = CultureInfo.InvariantCulture, DefaultFont = "Arial", PlotAreaBorderColor = OxyColors.LightGray, Padding = new(8, 8, 22, 14) };

    // The legend is HTML, since the exporter can only guess how wide a browser will set its text.
    private readonly List<string> legend = [];

    public void Line(string? name, IEnumerable<(double X, double Y)> points, bool markers = false, IEnumerable<(double X, double Low, double High)>? band = null)
    {
        string code = Colours[legend.Count % Colours.Length];
        var colour = OxyColor.Parse(code);
        legend.Add(name is null ? "" : $"<span><i style=\"background:{code}\"></i>{Page.Escape(name)}</span>");
        if (band is not null)
        {
            var area = new AreaSeries { Color = OxyColors.Transparent, Fill = OxyColor.FromAColor(36, colour) };
            area.Points.AddRange(band.Select(point => new DataPoint(point.X, point.High)));
            area.Points2.AddRange(band.Select(point => new DataPoint(point.X, point.Low)));
            model.Series.Insert(0, area);
        }

        // Each line is thinner than the last, so that one that it covers still shows.
        var line = new LineSeries { Color = colour, MarkerType = markers ? MarkerType.Circle : MarkerType.None, MarkerFill = colour, StrokeThickness = Math.Max(1.5, 3.2 - (0.6 * legend.Count)) };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        model.Series.Add(line);
    }

    public string ToSvg()
    {
        model.Axes.Add(ToAxis(horizontal, AxisPosition.Bottom));
        model.Axes.Add(ToAxis(vertical, AxisPosition.Left));
        string svg = SvgExporter.ExportToString(model, Width, Height, isDocument: false).Replace("\"clipPath", $"\"{id}", StringComparison.Ordinal).Replace("#clipPath", $"#{id}", StringComparison.Ordinal);
        return Opening().Replace(svg, $"<svg class=\"chart\" role=\"img\" aria-label=\"{Page.Escape($"{vertical.Title} against {horizontal.Title}")}\" viewBox=\"0 0 {Width} {Height}\">", 1) + $"<p class=\"legend\">{string.Join(' ', legend)}</p>";
    }

    private static Axis ToAxis(ChartAxis spec, AxisPosition position)
    {
        Axis axis = spec.Logarithmic
            ? new RoundLogarithmicAxis()
            : new LinearAxis { IntervalLength = 45, MinimumMajorStep = spec.IsWhole ? 1 : 0 };
        (axis.Position, axis.Title, axis.Minimum, axis.Maximum, axis.MinimumPadding, axis.MaximumPadding) = (position, spec.Title, spec.Least, spec.Most, 0.03, 0.03);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.TickStyle, axis.AxisTitleDistance) = (LineStyle.Solid, OxyColor.Parse("#E6EAEF"), TickStyle.None, position == AxisPosition.Left ? 18 : 8);
        axis.LabelFormatter = value => value.ToString("#,0.######", CultureInfo.InvariantCulture);
        return axis;
    }

    [GeneratedRegex("^.*?<svg[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Opening();

    /// <summary>Labels 1, 2 and 5 times each power of ten, or only the powers where there are many.</summary>
    private sealed class RoundLogarithmicAxis : LogarithmicAxis
    {
        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            double[] steps = ActualMaximum / ActualMinimum > 1500 ? [1] : [1, 2, 5];
            majorLabelValues = majorTickValues = [.. Enumerable.Range(-9, 28).SelectMany(power => steps.Select(step => step * Math.Pow(10, power))).Where(tick => tick >= ActualMinimum && tick <= ActualMaximum)];
            minorTickValues = [];
        }
    }
}
