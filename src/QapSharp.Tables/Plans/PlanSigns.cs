using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Tells the signs for walls, lifts and open floor from names. On a keyboard, X and . are names.</summary>
internal static partial class PlanSigns
{
    private static readonly string[] Dots = [".", "·", "_"];

    public static List<Mark> Read(List<Mark> marks, Sheet sheet, Action<Diagnostic> note)
    {
        List<Mark> read = marks.ConvertAll(mark =>
            IsWall(mark.Text) || IsLabelledWall(mark) ? mark with { Kind = MarkKind.Wall }
            : mark.Text == PlanTable.Lift ? mark with { Kind = MarkKind.Lift }
            : mark);
        return ReadDots(ReadCrosses(read, sheet, note), sheet, note);
    }

    /// <summary>One or more of # or of the blocks and lines that fonts have for drawing.</summary>
    public static bool IsWall(string text) => Walls().IsMatch(text);

    /// <summary>Refuses a row that was typed as a picture, such as #D1.D2#.</summary>
    public static void RefuseWallsInNames(List<Mark> marks, Sheet sheet)
    {
        if (marks.Find(mark => mark.IsName && WallInAName().IsMatch(mark.Text)) is { } mixed)
        {
            throw sheet.Error(
                mixed.First,
                $"{Wording.Quote(mixed.Text)} has walls and other text in one cell. Give each its own cell.");
        }
    }

    // In one plain cell, the word may be a name, or belong to a legend.
    private static bool IsLabelledWall(Mark mark) =>
        (mark.IsDark || mark.Range.Area() > 1) && CaptionWords.IsWordForAWall(mark.Text);

    /// <summary>No name is drawn twice, so X is a wall if it repeats, unless the walls are drawn otherwise.</summary>
    private static List<Mark> ReadCrosses(List<Mark> marks, Sheet sheet, Action<Diagnostic> note)
    {
        List<Mark> crosses = marks.FindAll(IsCross);
        bool repeats = crosses.CountBy(cross => cross.Text).Any(cross => cross.Value > 1);
        if (!repeats || marks.Exists(mark => mark.Kind == MarkKind.Wall))
        {
            return marks;
        }

        note(sheet.Say(crosses[0].First, $"{Wording.Quote(crosses[0].Text)} and its like were read as walls."));
        return marks.ConvertAll(mark => IsCross(mark) ? mark with { Kind = MarkKind.Wall } : mark);

        static bool IsCross(Mark mark) => !mark.IsFill && !mark.Text.AsSpan().ContainsAnyExcept('X', 'x');
    }

    private static List<Mark> ReadDots(List<Mark> marks, Sheet sheet, Action<Diagnostic> note)
    {
        List<Mark> dots = marks.FindAll(IsDot);
        bool repeats = dots.CountBy(dot => dot.Text).Any(dot => dot.Value > 1);
        bool hasKeys = marks.Exists(mark => mark is { IsName: true, Text.Length: 1 } && !IsDot(mark));
        if (repeats || !hasKeys)
        {
            return marks.ConvertAll(mark => IsDot(mark) ? mark with { Kind = MarkKind.Floor } : mark);
        }

        // Between commas, open floor needs no sign.
        if (dots.Count > 0 && sheet.Separator == ' ')
        {
            note(sheet.Say(
                dots[0].First,
                $"{Wording.Quote(dots[0].Text)} was read as a key's name. If it is open floor, write \"\" there."));
        }

        return marks;

        static bool IsDot(Mark mark) => Dots.Contains(mark.Text);
    }

    [GeneratedRegex(@"^[#\u2500-\u2590\u2592\u2593■◼⬛]+\uFE0F?$")]
    private static partial Regex Walls();

    [GeneratedRegex(@"^#.*#$|##|\.#(?!\d)|#\.|[\u2500-\u2593]")]
    private static partial Regex WallInAName();
}
