using QapSharp.Common;

namespace QapSharp.Shapes;

/// <summary>Rows from the top down. Flows within a row are arcs above it.</summary>
internal sealed class RowsPanel(Svg svg, ShapeProblem problem, HeavyFlow[] flows, double length) : IPanel
{
    private const double Margin = 56, Depth = 74, Headroom = 64, Footroom = 40;
    private const double Narrowest = 1000, Widest = 4000, UsualWidth = 22;

    private readonly int rows = ((Rows)problem.Site).Count;

    public double Width => (1.5 * Margin) + Span;

    public double Height => (rows * (Headroom + Depth)) + Footroom;

    private double Span => Math.Clamp(UsualWidth * problem.Facilities.Count / rows, Narrowest, Widest);

    public void Draw(IReadOnlyList<Box> placement)
    {
        Box[] boxes = [.. placement.Select(InPixels)];
        foreach (HeavyFlow flow in flows)
        {
            Connect(boxes[flow.First], boxes[flow.Second], flow);
        }

        foreach ((int i, Box box) in boxes.Index())
        {
            (string name, string size) = (problem.Facilities[i].Name, Digits.Show(placement[i].Width));
            double weight = Math.Min(1, box.Width / 4);
            svg.Tagged(i, () => svg.Rectangle(box, Picture.ColourOf(i), Svg.Outline, weight, $"{name}: {size}"));
            svg.Caption(box, Picture.ColourOf(i), name, size);
        }

        for (int row = 1; row <= rows; row++)
        {
            svg.Text(
                $"Row {Wording.Number(row)}", Margin - 8, TopOf(row) + (Depth / 2) + 4, 12, Svg.Faint, anchor: "end");
        }

        svg.Dimension(Margin, boxes.Max(box => box.Right), Height - 12, placement.Max(box => box.Right));
    }

    private static double TopOf(int row) => (row * (Headroom + Depth)) - Depth;

    private Box InPixels(Box box) =>
        new(Margin + (Span * box.X / length), TopOf(box.Row), Span * box.Width / length, Depth);

    private void Connect(Box first, Box second, HeavyFlow flow)
    {
        (Box upper, Box lower) = first.Y <= second.Y ? (first, second) : (second, first);
        double rise = Math.Min(1.8 * Headroom, 20 + (0.4 * Math.Abs(upper.MiddleX - lower.MiddleX)));
        (double from, double to) = (upper.MiddleX, lower.MiddleX);
        FormattableString course = upper.Y == lower.Y
            ? $"M{from:0.#} {upper.Y}Q{(from + to) / 2:0.#} {upper.Y - rise:0.#} {to:0.#} {lower.Y}"
            : (FormattableString)$"M{from:0.#} {upper.Top}L{to:0.#} {lower.Y}";
        svg.Path(course, flow.Colour, flow.Weight, 0.45);
    }
}
