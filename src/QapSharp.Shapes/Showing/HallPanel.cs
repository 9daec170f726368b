namespace QapSharp.Shapes;

/// <summary>A hall with its dimensions. Its y runs upwards.</summary>
internal sealed class HallPanel : IPanel
{
    private const double Margin = 46, Narrowest = 560, RadiusOfAPoint = 5, OpacityOfFlows = 0.55;
    private const int MostInASmallPicture = 30;

    private readonly Svg svg;
    private readonly ShapeProblem problem;
    private readonly Hall hall;
    private readonly HeavyFlow[] flows;
    private readonly Role[] roles;
    private readonly double scale;

    public HallPanel(Svg svg, ShapeProblem problem, Hall hall, HeavyFlow[] flows, bool standsAlone)
    {
        (this.svg, this.problem, this.hall, this.flows, roles) = (svg, problem, hall, flows, Roles.Of(problem));
        bool isLong = hall.Width > 2.5 * hall.Height;
        double enlargement = Math.Pow(Math.Max(1, (double)roles.Length / MostInASmallPicture), 0.4);
        scale = enlargement * Math.Min((standsAlone || isLong ? 1000 : 600) / hall.Width, 700 / hall.Height);
    }

    public double Width => Math.Max(Narrowest, (2 * Margin) + (scale * hall.Width));

    public double Height => (1.5 * Margin) + (scale * hall.Height);

    public void Draw(IReadOnlyList<Box> placement)
    {
        Box walls = InPixels(new Box(0, 0, hall.Width, hall.Height));
        Box[] boxes = [.. placement.Select(InPixels)];
        int[] areas = [.. Enumerable.Range(0, boxes.Length).Where(i => roles[i] != Role.Point)];
        foreach (int i in areas)
        {
            string tip = $"{problem.Facilities[i].Name}: {string.Join(' ', SizesOf(placement[i]))}";
            string fill = roles[i] == Role.Obstacle ? "url(#hatch)" : ColourOf(i);
            svg.Tagged(i, () => svg.Rectangle(boxes[i], fill, Svg.Outline, 1, tip));
        }

        svg.Rectangle(walls, "none", Svg.Ink, 3);
        foreach (HeavyFlow flow in flows)
        {
            (Box from, Box to) = (boxes[flow.First], boxes[flow.Second]);
            FormattableString course = $"M{from.MiddleX:0.#} {from.MiddleY:0.#}L{to.MiddleX:0.#} {to.MiddleY:0.#}";
            svg.Path(course, flow.Colour, flow.Weight, OpacityOfFlows);
        }

        Array.ForEach(
            areas, i => svg.Caption(boxes[i], ColourOf(i), problem.Facilities[i].Name, SizesOf(placement[i])));
        foreach (int i in Enumerable.Range(0, boxes.Length).Except(areas))
        {
            svg.Tagged(i, () => Point(problem.Facilities[i].Name, boxes[i], walls));
        }

        double away = Margin - 8;
        svg.Dimension(walls.X, walls.Right, walls.Top + away, hall.Width);
        svg.Turned(0, 0, () => svg.Dimension(-walls.Top, -walls.Y, walls.X - away + 10, hall.Height));
    }

    private static string[] SizesOf(Box box) =>
        [$"{Short(box.Width)} × {Short(box.Height)}", $"= {Digits.Show(box.Area)}"];

    /// <summary>Three digits.</summary>
    private static string Short(double side) =>
        Digits.Show(side > 0 ? Math.Round(side, Math.Clamp(2 - (int)Math.Floor(Math.Log10(side)), 0, 15)) : 0);

    private string ColourOf(int facility) => roles[facility] switch
    {
        Role.Obstacle => Svg.OfObstacles,
        Role.Fixed => Svg.OfFixed,
        _ => Picture.ColourOf(facility),
    };

    private Box InPixels(Box box) => new(
        Margin + (scale * box.X),
        (Margin / 2) + (scale * (hall.Height - box.Top)),
        scale * box.Width,
        scale * box.Height);

    /// <summary>The name of one on a wall stands outside the hall.</summary>
    private void Point(string name, Box at, Box walls)
    {
        const double Type = 12, Away = RadiusOfAPoint + 3;
        svg.Add($"<circle cx='{at.X:0.#}' cy='{at.Y:0.#}' r='{RadiusOfAPoint}' fill='#d55e00' stroke='#fff'/>");
        (bool isLeft, bool isRight) = (at.X < walls.X + 1, at.X > walls.Right - 1);
        if (isLeft || isRight)
        {
            svg.Turned(
                at.X, at.Y, () => svg.Text(name, at.X, at.Y + (isLeft ? -Away : Away + Type - 2), Type, isBold: true));
            return;
        }

        svg.Text(name, at.X, at.Y + (at.Y > walls.Top - 1 ? Away + Type - 2 : -Away), Type, isBold: true);
    }
}
