using System.Text;
using QapSharp.Formats;

namespace QapSharp.Model;

/// <summary>
/// Numbers names in the order in which they come. A name matches exactly or, failing that, the only name that is equal
/// when case, outer spaces and Unicode form are ignored.
/// </summary>
internal sealed class NameIndex(string kind)
{
    private const int Several = -2;

    private readonly Dictionary<string, int> exact = new(StringComparer.Ordinal), loose = new(StringComparer.Ordinal);
    private readonly List<string> names = [];

    public IReadOnlyList<string> Names => names;

    public int Count => names.Count;

    public static NameIndex Of(string kind, IEnumerable<string> names)
    {
        var index = new NameIndex(kind);
        foreach (string name in names)
        {
            index.Add(name);
        }

        return index;
    }

    public static string Fold(string name) => Normalise(name, NormalizationForm.FormKC).ToUpperInvariant();

    /// <summary>"A, B and C", cut short if the list is long.</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items)
        : items.Count > 30 ? $"{string.Join(", ", items.Take(25))} and {items.Count - 25} more"
        : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>The number of this very name, which is added if it is new. Names that differ in case stay apart.</summary>
    public int Add(string name)
    {
        if (FindExact(name) is >= 0 and int known)
        {
            return known;
        }

        if (string.IsNullOrWhiteSpace(name) || names.Count == Problem.MaxSize)
        {
            throw new InvalidInputException(names.Count == Problem.MaxSize ? $"{TextInput.Quote(name)} is past the limit of {Problem.MaxSize} {kind} names." : $"A {kind} needs a name.");
        }

        string folded = Fold(name);
        loose[folded] = loose.ContainsKey(folded) ? Several : names.Count;
        exact[Normalise(name, NormalizationForm.FormC)] = names.Count;
        names.Add(name.Trim());
        return names.Count - 1;
    }

    /// <summary>The number of the name that this one matches, which is added if there is none.</summary>
    public int MatchOrAdd(string name) => Find(name) is >= 0 and int found ? found : Add(name);

    /// <summary>Gives -1 if the name is not there.</summary>
    public int FindExact(string name) => exact.TryGetValue(name, out int index) ? index : exact.GetValueOrDefault(Normalise(name, NormalizationForm.FormC), -1);

    /// <summary>Gives -1 if no name matches, and throws if several do.</summary>
    public int Find(string name)
    {
        int found = FindExact(name) is >= 0 and int same ? same : loose.GetValueOrDefault(Fold(name), -1);
        return found != Several ? found
            : throw new InvalidInputException($"{TextInput.Quote(name)} could be the {kind} {string.Join(" or ", names.Where(other => Fold(other) == Fold(name)).Select(other => TextInput.Quote(other)))}. Spell it exactly.");
    }

    public bool Resembles(string name) => loose.ContainsKey(Fold(name));

    public int Require(string name) => Find(name) is >= 0 and int found ? found : throw Unknown(name, kind, names);

    public static InvalidInputException Unknown(string name, string kind, IEnumerable<string> known)
    {
        string folded = Fold(name);
        (string? nearest, int distance) = known.Select(other => (other, Edits(folded, Fold(other)))).DefaultIfEmpty().MinBy(candidate => candidate.Item2);
        string hint = nearest is not null && distance <= Math.Max(1, Math.Min(folded.Length, 12) / 3) ? $"Did you mean {TextInput.Quote(nearest)}?" : "Check its spelling.";
        return new InvalidInputException($"{TextInput.Quote(name)} is not a known {kind}. {hint}");
    }

    // Re-encoding replaces half a surrogate pair, on which Normalize would throw.
    private static string Normalise(string name, NormalizationForm form) =>
        Ascii.IsValid(name) ? name.Trim() : Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(name.Replace('\uFFFE', '\uFFFD'))).Normalize(form).Trim();

    /// <summary>Levenshtein's distance, between the first 64 characters.</summary>
    private static int Edits(string first, string second)
    {
        (first, second) = (first[..Math.Min(64, first.Length)], second[..Math.Min(64, second.Length)]);
        int[] row = Permutations.Identity(second.Length + 1);
        for (int i = 1; i <= first.Length; i++)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= second.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + (first[i - 1] == second[j - 1] ? 0 : 1), 1 + Math.Min(row[j], row[j - 1])));
            }
        }

        return row[^1];
    }
}
