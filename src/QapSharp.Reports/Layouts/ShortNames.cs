using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Reports;

/// <summary>Cuts the texts that are too long, so that no two come out alike.</summary>
internal sealed class ShortNames
{
    // A name is known by how it begins, so this much of that always stays.
    private const int Opening = 3;

    private readonly Dictionary<string, string> labels = [];
    private readonly HashSet<string> taken = [];
    private readonly Func<string, bool> fits;

    public ShortNames(IEnumerable<string> texts, Func<string, bool> fits)
    {
        this.fits = fits;
        ILookup<bool, string> byFit = texts.Distinct().ToLookup(fits);
        taken.UnionWith(byFit[true]);
        foreach (IGrouping<string, string[]> alike in byFit[false].Select(Letters).GroupBy(name => Cut(name, 0, "")))
        {
            int shared = alike.Count() == 1 ? 0 : alike.Min(name => name.AsSpan().CommonPrefixLength(alike.First()));
            foreach (string[] name in alike)
            {
                labels[string.Concat(name)] = Distinct(name, from: StartOfTheWord(name, shared));
            }
        }
    }

    public string this[string text] => labels.GetValueOrDefault(text, text);

    private static string[] Letters(string text)
    {
        var letters = new StringInfo(text);
        return [.. Enumerable.Range(0, letters.LengthInTextElements).Select(
            k => letters.SubstringByTextElements(k, 1))];
    }

    /// <summary>A few letters before the first that differs keep it readable.</summary>
    private static int StartOfTheWord(string[] name, int at) =>
        at - name[..at].Reverse().Take(Opening).TakeWhile(letter => letter != " ").Count();

    /// <summary>A number is the last resort.</summary>
    private string Distinct(string[] name, int from)
    {
        string label = Cut(name, from, "");
        for (int number = 2; !taken.Add(label); number++)
        {
            label = Cut(name, from, $"({Wording.Number(number)})");
        }

        return label;
    }

    /// <summary>Its opening, and as much as fits from a letter on.</summary>
    private string Cut(string[] name, int from, string ending)
    {
        (string opening, string[] rest) =
            from > Opening ? ($"{string.Concat(name[..Opening])}…", name[from..]) : ("", name);
        int kept = Enumerable.Range(1, rest.Length).TakeWhile(count => fits(With(count))).LastOrDefault(1);
        return With(Math.Min(kept, rest.Length));

        string With(int count) => opening + string.Concat(rest[..count]) + (count < rest.Length ? "…" : "") + ending;
    }
}
