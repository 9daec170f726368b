using System.Text;
using QapSharp.Common;
using static System.FormattableString;

namespace QapSharp.Shapes;

/// <summary>
/// A drawing in DXF of release 12, which every CAD program reads. Each role has a layer, and so have the labels.
/// </summary>
internal sealed class Dxf
{
    private const string Labels = "LABELS", Walls = "HALL";

    // The width of a letter in its heights, and the share of an outline that a label may take.
    private const double WidthOfALetter = 0.9, ShareOfALabel = 0.8;

    private static readonly (string Name, int Colour)[] Layers =
        [("DEPARTMENT", 5), ("FIXED", 3), ("OBSTACLE", 8), ("POINT", 1), (Walls, 7), (Labels, 7)];

    private readonly StringBuilder text = new();

    public Dxf(ShapeProblem problem, IReadOnlyList<Box> placement)
    {
        Box[] boxes = problem.Site is Rows rows ? WithDepth(placement, rows) : [.. placement];
        double tallestLabel = Math.Sqrt(boxes.Average(box => box.Area)) / 8;
        Write((0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (0, "ENDSEC"));
        Write((0, "SECTION"), (2, "TABLES"), (0, "TABLE"), (2, "LAYER"), (70, Layers.Length));
        Array.ForEach(
            Layers, layer => Write((0, "LAYER"), (2, layer.Name), (70, 0), (62, layer.Colour), (6, "CONTINUOUS")));
        Write((0, "ENDTAB"), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES"));
        if (problem.Site is Hall hall)
        {
            Outline(new Box(0, 0, hall.Width, hall.Height), Walls);
        }

        foreach ((int i, Role role) in Roles.Of(problem).Index())
        {
            string layer = Words.Of(role).ToUpperInvariant();
            if (role == Role.Point)
            {
                Write((0, "POINT"), (8, layer), (10, boxes[i].X), (20, boxes[i].Y), (30, 0));
            }
            else
            {
                Outline(boxes[i], layer);
            }

            Label(problem.Facilities[i].Name, boxes[i], tallestLabel);
        }

        Write((0, "ENDSEC"), (0, "EOF"));
    }

    public override string ToString() => text.ToString();

    /// <summary>Machines have no depth of their own. Row 1 is at the top.</summary>
    private static Box[] WithDepth(IReadOnlyList<Box> placement, Rows rows)
    {
        double pitch = rows.RowDistance > 0 ? rows.RowDistance : 2 * placement.Average(box => box.Width);
        return [.. placement.Select(box => box with { Y = pitch * (rows.Count - box.Row), Height = pitch / 2 })];
    }

    /// <summary>
    /// The format is ASCII, and takes a caret, a backslash or a percent sign for the start of a code.
    /// </summary>
    private static string Escaped(string name) => string.Concat(name.Select(letter =>
        char.IsControl(letter) ? " "
        : letter is > '~' or '^' or '\\' or '%' ? Invariant($"\\U+{(int)letter:X4}")
        : $"{letter}"));

    private void Outline(Box box, string layer)
    {
        const int Closed = 1;
        Write((0, "POLYLINE"), (8, layer), (66, 1), (10, 0), (20, 0), (30, 0), (70, Closed));
        foreach ((double x, double y) in
            new[] { (box.X, box.Y), (box.Right, box.Y), (box.Right, box.Top), (box.X, box.Top) })
        {
            Write((0, "VERTEX"), (8, layer), (10, x), (20, y), (30, 0));
        }

        Write((0, "SEQEND"), (8, layer));
    }

    private void Label(string name, Box box, double tallest)
    {
        const int Centred = 1, Middle = 2, Upright = 90;
        (double along, double across) = (Math.Max(box.Width, box.Height), Math.Min(box.Width, box.Height));
        double fitting = ShareOfALabel * Math.Min(across, along / (WidthOfALetter * name.Length));
        double height = fitting > 0 ? Math.Min(tallest, fitting) : tallest;
        bool isTurned = box.Height > box.Width && height * WidthOfALetter * name.Length > ShareOfALabel * box.Width;
        Write(
            (0, "TEXT"), (8, Labels), (10, box.MiddleX), (20, box.MiddleY), (30, 0), (40, height), (1, Escaped(name)));
        Write((50, isTurned ? Upright : 0), (72, Centred), (11, box.MiddleX), (21, box.MiddleY), (31, 0), (73, Middle));
    }

    private void Write(params (int Code, object Value)[] groups)
    {
        foreach ((int code, object value) in groups)
        {
            text.Append(Invariant($"{code,3}\n{(value is double number ? Digits.Exact(number) : value)}\n"));
        }
    }
}
