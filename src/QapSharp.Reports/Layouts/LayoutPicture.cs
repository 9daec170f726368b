using System.Globalization;
using System.Numerics;
using System.Text;
using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>Draws one layout as SVG: a marker at each location, and the heaviest flows as curves.</summary>
internal sealed class LayoutPicture(Scene scene, Canvas canvas, List<Pair> flows)
{
    private const double MostInk = 0.1;

    private readonly Marker marker = canvas.Marker;

    private readonly ShortNames labels = new(
        [.. scene.Facilities, .. scene.Locations],
        text => new StringInfo(text).LengthInTextElements <= Canvas.LongestLabel);

    /// <summary>Facilities whose place differs in <paramref name="other"/> are picked out.</summary>
    public string Draw(int[] places, int[]? other)
    {
        var svg = new StringBuilder(Invariant(
            $"<svg class=\"layout\" role=\"img\" aria-label=\"The layout\" viewBox=\"0 0 {canvas.Width:0} {canvas.Height:0}\" text-anchor=\"middle\" font-size=\"{marker.Font}\" font-family=\"Arial, Helvetica, sans-serif\">\n"));
        double heaviest = flows.Count == 0 ? 1 : Math.Max(1e-300, Math.Abs(flows[0].Flow));

        // Many long flows are drawn thinner, and alike in both pictures, so that they never bury the markers.
        double ink = new[] { places, other ?? places }.Max(layout => flows.Sum(pair => (canvas.Points[layout[pair.First]] - canvas.Points[layout[pair.Second]]).Magnitude * Math.Abs(pair.Flow) / heaviest));
        double thickest = Math.Min(Math.Clamp(marker.Height / 4, 1.5, 9), MostInk * canvas.Width * canvas.Height / Math.Max(1, ink));
        foreach (Pair pair in Enumerable.Reverse(flows))
        {
            svg.Append(Flow(pair, canvas.Points[places[pair.First]], canvas.Points[places[pair.Second]], Math.Abs(pair.Flow) / heaviest, thickest));
        }

        Dictionary<int, int> holders = Scene.Holders(places);
        for (int place = 0; place < canvas.Points.Length; place++)
        {
            int? facility = holders.TryGetValue(place, out int holder) ? holder : null;
            svg.Append(Location(place, facility, moves: facility is { } i && other is not null && other[i] != place));
        }

        return svg.Append("</svg>").ToString();
    }

    private string Flow(Pair pair, Complex from, Complex to, double share, double thickest)
    {
        // A bow towards the middle of the page keeps a long flow off the markers that lie between its ends.
        Complex middle = (from + to) / 2, bow = (to - from) * Complex.ImaginaryOne * 0.24, centre = new(canvas.Width / 2, canvas.Height / 2);
        Complex bend = (middle + bow - centre).Magnitude <= (middle - bow - centre).Magnitude ? middle + bow : middle - bow;
        return Invariant($"<path class=\"{(pair.Flow < 0 ? "flow against" : "flow")}\" d=\"M{from.Real:0.#} {from.Imaginary:0.#}Q{bend.Real:0.#} {bend.Imaginary:0.#} {to.Real:0.#} {to.Imaginary:0.#}\" ")
            + Invariant($"stroke-width=\"{0.7 + (thickest * share):0.#}\" opacity=\"{0.25 + (0.4 * share):0.##}\">")
            + Invariant($"<title>{Page.Escape(scene.Facilities[pair.First])} – {Page.Escape(scene.Facilities[pair.Second])}: {pair.Flow:0.###}</title></path>\n");
    }

    private string Location(int place, int? facility, bool moves)
    {
        Complex at = canvas.Points[place];
        string label = facility is not { } i || marker.Font == 0 ? "" : marker.ShowsNames ? Page.Escape(labels[scene.Facilities[i]]) : Invariant($"{i + 1}");
        string title = facility is { } holder ? $"{scene.Facilities[holder]} at {scene.Locations[place]}" : $"{scene.Locations[place]} is empty";
        string style = facility is null ? "empty" : moves ? "moved" : "kept";
        return $"<g class=\"{style}\"{ILayoutView.Tags(place, facility)} "
            + Invariant($"transform=\"translate({at.Real:0.#} {at.Imaginary:0.#})\">")
            + $"<title>{Page.Escape(title)}</title>"
            + Invariant($"<rect x=\"{-marker.Width / 2:0.#}\" y=\"{-marker.Height / 2:0.#}\" width=\"{marker.Width:0.#}\" height=\"{marker.Height:0.#}\" rx=\"4\"/>")
            + (label.Length == 0 ? "" : Invariant($"<text y=\"{marker.Font * (marker.ShowsLocation ? -0.1 : 0.35):0.#}\">{label}</text>"))
            + (marker.ShowsLocation ? Invariant($"<text class=\"place\" y=\"{marker.Font * (facility is null ? 0.3 : 0.92):0.#}\" font-size=\"{0.8 * marker.Font:0.#}\">{Page.Escape(labels[scene.Locations[place]])}</text>") : "")
            + "</g>\n";
    }
}
