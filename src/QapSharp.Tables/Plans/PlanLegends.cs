namespace QapSharp.Tables;

/// <summary>Finds the legends and remarks of a plan, with the samples of signs that they show.</summary>
internal sealed class PlanLegends(List<Mark> marks, NameStyle style)
{
    private const int WordsOfASentence = 5;

    public List<Mark> Find()
    {
        List<Mark> entries = [.. marks.Where(IsRemark).Union(SignsWithTheirMeaning())];
        CellRange plan = marks.Except(entries).Box();
        ILookup<bool, Mark> byPlace = entries.ToLookup(entry => entry.Range.Meets(plan));

        // Within the plan, a word beside a wall may well be a name.
        IEnumerable<Mark> inside = byPlace[true].Where(entry => ExplainsASign(entry.Text));
        IEnumerable<Mark> block = entries.Count == 0 ? [] : BlockOf(entries);
        return [.. byPlace[false].Union(inside).Union(block)];
    }

    private static bool ExplainsASign(string text) =>
        text.Split('=') is [string sign, string meaning] && CaptionWords.Explains(meaning, sign.Trim());

    private bool IsRemark(Mark mark) =>
        mark.IsName && !style.IsLikeTheOthers(mark.Text) && (CaptionWords.IsRemark(mark.Text) || IsSentence(mark.Text));

    private bool IsSentence(string text) =>
        CaptionWords.CountWords(text) >= WordsOfASentence
        && (text.EndsWith('.') || (style.IsNumbered && style.IsStrange(text)));

    /// <summary>
    /// Entries over two or three cells, such as # and "wall". A location named Lift may stand beside a lift, so that
    /// is an entry only if walls have one too.
    /// </summary>
    private List<Mark> SignsWithTheirMeaning()
    {
        List<Mark[]> entries = [];
        foreach ((int index, Mark sign) in marks.Index().Where(at => at.Item.Kind is MarkKind.Wall or MarkKind.Lift))
        {
            int length = marks.ElementAtOrDefault(index + 1)?.Text is "=" or ":" ? 3 : 2;
            if (marks.ElementAtOrDefault(index + length - 1) is { IsName: true } meaning
                && meaning.First == sign.First with { Column = sign.Last.Column + length - 1 }
                && !meaning.Text.Any(char.IsDigit)
                && CaptionWords.Explains(meaning.Text, sign.Text))
            {
                entries.Add([.. marks.GetRange(index, length)]);
            }
        }

        bool isALegend = entries.Exists(entry => entry[0].Kind == MarkKind.Wall || entry[1].Text.StartsWith('='));
        return isALegend ? [.. entries.SelectMany(entry => entry)] : [];
    }

    /// <summary>All that stands with the entries, past a blank row or column from the plan.</summary>
    private List<Mark> BlockOf(List<Mark> entries)
    {
        Spot corner = entries.Box().First;
        List<Mark> below = marks.FindAll(mark => mark.Last.Row >= corner.Row - 1);
        List<Mark> beside = marks.FindAll(mark => mark.Last.Column >= corner.Column - 1);
        return below.Box().First.Row == corner.Row && IsLegend(below) ? below
            : beside.Box().First.Column == corner.Column && IsLegend(beside) ? beside
            : [];

        bool IsLegend(List<Mark> block) =>
            entries.Contains(block[0])
            && marks.Except(block).Any(mark => mark.IsName)
            && !block.Exists(mark => mark.Text.Any(char.IsDigit) && style.IsLikeTheOthers(mark.Text));
    }
}
