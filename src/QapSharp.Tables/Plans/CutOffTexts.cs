using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Finds texts outside a plan's walls from which no walk leads in. They cannot be locations.</summary>
internal static class CutOffTexts
{
    public static List<Mark> Find(List<Mark> marks, NameStyle style, Sheet sheet)
    {
        CellRange walls = marks.Where(mark => mark.Kind == MarkKind.Wall).Box();
        ILookup<bool, Mark> bySuspicion = marks.ToLookup(mark =>
            mark.IsName && !mark.Range.Meets(walls) && !style.IsLikeTheOthers(mark.Text));
        if (walls.Area() == 0 || !bySuspicion.Contains(true))
        {
            return [];
        }

        // Where all names are words, the plan is taken to be on the side of the last.
        List<Mark> starts = [.. bySuspicion[false].Where(mark => mark.IsName || mark.Kind == MarkKind.Lift)];
        HashSet<Spot> reached =
            Walk(marks, starts.Exists(mark => mark.IsName) ? starts : [.. starts, bySuspicion[true].Last()]);
        List<Mark> cutOff = [.. bySuspicion[true].Where(mark => !reached.Contains(mark.First))];
        if (cutOff.Find(mark => !IsCaption(mark.Text, style)) is not { } unclear)
        {
            return cutOff;
        }

        CellRange rest = marks.Except(cutOff).Box();
        string address = $"{sheet.Address}#{rest}";
        throw sheet.Error(
            unclear.First,
            $"no walk leads from {Wording.Quote(unclear.Text)} into the plan. "
            + "If it is a location, leave a gap in the walls.",
            unclear.Range.Meets(rest) ? [] : [TableRole.Plan.GiveTable("To leave it out", address)]);
    }

    private static bool IsCaption(string text, NameStyle style) =>
        CaptionWords.IsPhrase(text)
        || (style.IsStrange(text) && (style.IsNumbered || CaptionWords.HintsAtATitle(text)));

    private static HashSet<Spot> Walk(List<Mark> marks, List<Mark> starts)
    {
        CellRange box = marks.Box();
        HashSet<Spot> walls =
            [.. marks.Where(mark => mark.Kind == MarkKind.Wall).SelectMany(wall => wall.Range.Spots())];
        HashSet<Spot> reached = [.. starts.Select(mark => mark.First)];
        var waiting = new Queue<Spot>(reached);
        while (waiting.TryDequeue(out Spot spot))
        {
            (int row, int column) = spot;
            Spot[] around = [new(row - 1, column), new(row + 1, column), new(row, column - 1), new(row, column + 1)];
            foreach (Spot next in around.Where(next => box.Holds(next) && !walls.Contains(next)))
            {
                if (reached.Add(next))
                {
                    waiting.Enqueue(next);
                }
            }
        }

        return reached;
    }
}
