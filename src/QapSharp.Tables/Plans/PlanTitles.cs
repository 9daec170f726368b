namespace QapSharp.Tables;

/// <summary>
/// Finds the titles of a plan: whole lines above it, and single cells outside it. Text that may be a location stays.
/// </summary>
internal sealed class PlanTitles(List<Mark> marks, NameStyle style)
{
    private const int MostLines = 5, HintsOfATitle = 2, NarrowestBanner = 3;

    /// <summary>With the dark fills in their rows, which are a banner and no wall.</summary>
    public List<Mark> Find()
    {
        List<Mark> lines = LinesAbove();
        int lastRow = lines.Box().Last.Row;
        return [.. marks.Where(mark => mark.Last.Row <= lastRow).Union(lines).Union(CellsOutside(lastRow))];
    }

    /// <summary>The last line that is surely a title, all above it, and those below it that go on with it.</summary>
    private List<Mark> LinesAbove()
    {
        List<List<Mark>> rows =
            [.. marks.Where(mark => !mark.IsFill).GroupBy(mark => mark.First.Row, (_, row) => row.ToList())];
        List<List<Mark>> lines = [.. rows.SkipLast(1).Take(MostLines).TakeWhile(MayBeTitle)];
        int sure = lines.FindLastIndex(IsTitle) + 1;
        int further = sure == 0 ? 0 : lines.Skip(sure).TakeWhile(IsSubtitle).Count();
        return [.. lines.Take(sure + further).SelectMany(line => line)];
    }

    private bool MayBeTitle(List<Mark> line) =>
        line.TrueForAll(mark => mark.IsName)
        && (IsTitleInWords(line) || (line is [Mark only] && style.IsStrange(only.Text)));

    private bool IsTitle(List<Mark> line) => IsTitleInWords(line) || Hints(line[0]) >= HintsOfATitle;

    private bool IsTitleInWords(List<Mark> line) => line switch
    {
        [Mark only] => style.IsTitle(only.Text) || IsRemark(only.Text),
        [Mark label, Mark number] when number.Text.All(char.IsDigit) => IsLabelOfAFloor(label.Text, number.Text),
        _ => line.Count(mark => style.IsTitle(mark.Text)) == 1
            && line.TrueForAll(mark => style.IsTitle(mark.Text) || IsDetail(mark.Text)),
    };

    private bool IsRemark(string text) => !style.IsLikeTheOthers(text) && CaptionWords.IsRemark(text);

    /// <summary>As in "Floor:" with 2 in the next cell. Among other plain numbers, the 2 is a location.</summary>
    private bool IsLabelOfAFloor(string label, string number) =>
        CaptionWords.CountWords(label) == 1
        && CaptionWords.IsTitle($"{label} {number}")
        && (label.EndsWith(':') || marks.Count(mark => mark.IsName && mark.Text.All(char.IsDigit)) == 1);

    /// <summary>Such as a date or a wing, which may stand with a title.</summary>
    private bool IsDetail(string text) => style.IsStrange(text) && CaptionWords.HintsAtATitle(text);

    private bool IsSubtitle(List<Mark> line) =>
        line is [Mark only] && style.IsNumbered && (IsDetail(only.Text) || CaptionWords.IsPhrase(only.Text));

    /// <summary>
    /// How many things speak for a title in a text that is alone in its row. Its length counts only among numbered
    /// names, since other names may be as long.
    /// </summary>
    private int Hints(Mark text)
    {
        CellRange below = marks.Where(mark => mark.First.Row > text.Last.Row).Box();
        bool[] hints =
        [
            CaptionWords.HintsAtATitle(text.Text),
            text.Range.Width() >= Math.Max(NarrowestBanner, below.Width()),
            below.First.Row > text.Last.Row + 1,
            style.IsNumbered && CaptionWords.IsPhrase(text.Text),
            style.IsNumbered && CaptionWords.CountWords(text.Text) > 1 && !CaptionWords.MentionsAFloor(text.Text),
        ];
        return hints.Count(hint => hint);
    }

    /// <summary>Titles below a plan of numbered names, or beside it past a blank column.</summary>
    private IEnumerable<Mark> CellsOutside(int lastRowAbove)
    {
        ILookup<bool, Mark> byWording = marks
            .Where(mark => mark.First.Row > lastRowAbove)
            .ToLookup(mark => mark.IsName && style.IsNumbered && style.IsTitle(mark.Text));
        CellRange plan = byWording[false].Box();
        return byWording[true].Where(title => !title.Range.Meets(WithItsSides(plan)));

        static CellRange WithItsSides(CellRange box) => new(
            box.First with { Column = box.First.Column - 1 }, box.Last with { Column = box.Last.Column + 1 });
    }
}
