using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Points to texts that were kept as locations, but may be meant as something else.</summary>
internal sealed class PlanDoubts(List<Mark> marks, NameStyle style, Sheet sheet)
{
    private readonly List<Mark> names = marks.FindAll(mark => mark.IsName);

    public List<Diagnostic> Find() =>
    [
        .. Say(MayBeCaptions(), "may be a title, a remark or a sign", TableRole.Plan.GiveTable("To read a range")),
        .. Say(names.FindAll(name => name.IsDark), "has a dark fill, as a wall does"),
        .. Say(names.FindAll(HasASeparator), "may be several cells", new Remedy("To part them", "separator")),
    ];

    private List<Diagnostic> Say(List<Mark> doubtful, string doubt, params Remedy[] remedies)
    {
        if (doubtful is not [Mark first, ..])
        {
            return [];
        }

        string others = Wording.QuotedList(doubtful.Skip(1).Select(mark => mark.Text));
        string cause = $"{Wording.Quote(first.Text)} {doubt}, but was read as a location.";
        string rest = doubtful.Count == 1 ? "" : $" That also holds for {others}.";
        return [sheet.Say(first.First, cause + rest, remedies)];
    }

    private List<Mark> MayBeCaptions()
    {
        CellRange plain = marks.Where(mark => !mark.IsName || IsPlain(mark.Text)).Box();
        bool hasKeys = names.Count(name => name.Text.Length == 1) > 1;
        return names.FindAll(name => IsSign(name.Text) || (!style.IsLikeTheOthers(name.Text) && IsOdd(name)));

        bool IsOdd(Mark name) => IsOddlyWorded(name.Text) || IsHeadline(name) || IsOutside(name);

        bool IsOutside(Mark name) => style.IsNumbered && style.IsStrange(name.Text) && !name.Range.Meets(plain);

        bool IsSign(string text) => !hasKeys && (text is "X" or "x" || !text.Any(char.IsLetterOrDigit));
    }

    // A year is written like a code, but belongs to a title.
    private bool IsPlain(string text) => style.IsLikeTheOthers(text) && !CaptionWords.HintsAtATitle(text);

    private bool IsOddlyWorded(string text) =>
        CaptionWords.IsRemark(text)
        || CaptionWords.MentionsAFloor(text)
        || (style.IsNumbered && CaptionWords.IsPhrase(text));

    /// <summary>Whether the name is alone above all else, and more than that sets it apart.</summary>
    private bool IsHeadline(Mark name)
    {
        if (marks is not [Mark first, Mark next, ..] || name != first || next.First.Row <= name.Last.Row)
        {
            return false;
        }

        bool hasAGapBelow = next.First.Row > name.Last.Row + 1;
        return style.IsNumbered || hasAGapBelow || CaptionWords.CountWords(name.Text) > 1;
    }

    /// <summary>A comma is usual in a name, as in "Smith, Ann", unless spaces part the cells.</summary>
    private bool HasASeparator(Mark name) =>
        sheet.Separator is { } used
        && name.Text.Split([.. PlanSeparator.Usual.Where(mark => mark != used && (mark != ',' || used == ' '))])
            is [{ Length: > 0 }, { Length: > 0 }, ..];
}
