using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>Chooses what parts the cells of a text plan. Names may have spaces, so those must be asked for.</summary>
internal static partial class PlanSeparator
{
    public const string Usual = ",;\t|";

    public static char Choose(string text, string path, char? given)
    {
        string[] lines = Quoted().Replace(text, "name").Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (given is { } chosen && text.Contains(chosen) && !(chosen == ' ' && PlainlyHaveAnother(lines)))
        {
            return chosen;
        }

        // A comma in a title or a name is on few lines, and has a space after it.
        char best = Usual.MaxBy(mark => (
            lines.Count(line => line.Contains(mark)),
            lines.Sum(line => line.AsSpan().Count(mark) - line.AsSpan().Count($"{mark} ")),
            text.AsSpan().Count(mark)));
        bool hasOnlySpaces = !text.Contains(best) && text.Trim().Contains(' ');
        if (hasOnlySpaces || (MostAre(lines, SpacedPlan.IsRow) && !MostAre(lines, line => line.Contains(best))))
        {
            throw WholeFile.Error(
                path,
                $"{path}: a plan needs commas, semicolons or tabs between its cells.",
                new Remedy("To part them at spaces", "separator", "space"));
        }

        return best;
    }

    /// <summary>A comma that is a key, and no separator, stands between spaces.</summary>
    private static bool PlainlyHaveAnother(string[] lines) => Usual.Any(mark =>
        MostAre(lines, line => line.Split(' ').Any(word => word.Length > 1 && word.Contains(mark))));

    private static bool MostAre(string[] lines, Func<string, bool> holds) => 2 * lines.Count(holds) > lines.Length;

    [GeneratedRegex("""
        "[^"\r\n]*"
        """)]
    private static partial Regex Quoted();
}
