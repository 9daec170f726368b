using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Takes from a plan what is written about it, with a note on each kind.</summary>
internal sealed class PlanCaptions(Sheet sheet, NameStyle style, Action<Diagnostic> note)
{
    public List<Mark> WithoutTitles(List<Mark> marks) => Without(
        marks, new PlanTitles(marks, style).Find(), "as the plan's title. To keep a location, put a dot beside it");

    public List<Mark> WithoutLegends(List<Mark> marks) =>
        Without(marks, new PlanLegends(marks, style).Find(), "as a legend or a remark");

    public List<Mark> WithoutCutOffTexts(List<Mark> marks) =>
        Without(marks, CutOffTexts.Find(marks, style, sheet), "as text outside the walls");

    private List<Mark> Without(List<Mark> marks, List<Mark> captions, string reason)
    {
        List<Mark> texts = captions.FindAll(mark => mark.IsName);
        List<Mark> rest = [.. marks.Except(captions)];
        if (texts.Count == 0 || !rest.Exists(mark => mark.IsName))
        {
            return marks;
        }

        string quoted = Wording.QuotedList(texts.Select(mark => mark.Text));
        note(sheet.Say(texts[0].First, $"{quoted} {(texts.Count == 1 ? "was" : "were")} left out, {reason}."));
        return rest;
    }
}
