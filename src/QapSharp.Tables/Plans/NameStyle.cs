using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>How the names in a plan are made, to tell a text that is none of them.</summary>
internal sealed partial class NameStyle
{
    private readonly Dictionary<string, int> namesOfShape;
    private readonly bool titlesAreNames;

    public NameStyle(List<Mark> marks)
    {
        List<string> names = [.. marks.Where(mark => mark.IsName).Select(mark => mark.Text)];
        namesOfShape = names.CountBy(ShapeOf).ToDictionary();
        int numbered = names.Count(name => name.Any(char.IsDigit) && IsLikeTheOthers(name));
        IsNumbered = numbered > 1 && 2 * numbered >= names.Count;

        // As in a plan of a building from the side, whose locations are its floors.
        titlesAreNames = 2 * names.Count(name => !IsCode(name) && CaptionWords.IsTitle(name)) > names.Count;
    }

    /// <summary>Whether most names are such as D1 or Desk 1.</summary>
    public bool IsNumbered { get; }

    /// <summary>Whether it is such as D1, 2.14 or one character.</summary>
    public static bool IsCode(string text) => Code().IsMatch(text);

    /// <summary>Whether it is a short code, or differs from another name only in numbers or a last letter.</summary>
    public bool IsLikeTheOthers(string text) => IsCode(text) || namesOfShape.GetValueOrDefault(ShapeOf(text)) > 1;

    /// <summary>Whether nothing in the text speaks for a location.</summary>
    public bool IsStrange(string text) => !IsLikeTheOthers(text) && !CaptionWords.NamesAPlace(text);

    public bool IsTitle(string text) => !titlesAreNames && !IsLikeTheOthers(text) && CaptionWords.IsTitle(text);

    private static string ShapeOf(string text) => Number().Replace(text, "0");

    [GeneratedRegex(@"^(.|\p{L}{0,3}[-_.#]?\d{1,5}([-_./]\d{1,3})?\p{L}?)$")]
    private static partial Regex Code();

    [GeneratedRegex(@"\d+|(?<= )\p{L}$")]
    private static partial Regex Number();
}
