using System.Text;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>
/// Numbers names in the order in which they come. A name matches exactly or, failing that, the only name that is equal
/// when case, outer spaces and Unicode form are ignored.
/// </summary>
[Embedded]
internal sealed class NameIndex(string kind, int capacity = int.MaxValue)
{
    private const int Absent = -1;
    private const int Several = -2;

    private readonly Dictionary<string, int> exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> loose = new(StringComparer.Ordinal);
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

    /// <summary>The error for a name that is not among those known, with the one that was likely meant.</summary>
    public static InvalidInputException Unknown(string name, string kind, IEnumerable<string> known)
    {
        string? meant = Spelling.LikelyMeant(Fold(name), known, Fold);
        string hint = meant is null ? "Check its spelling." : $"Did you mean {Wording.Quote(meant)}?";
        return InvalidInputException.Of(new Diagnostic($"{Wording.Quote(name)} is not a known {kind}. {hint}")
        {
            Misspelling = meant is null ? null : (name, meant),
        });
    }

    /// <summary>The number of this very name, which is added if it is new. Names that differ in case stay apart.</summary>
    public int Add(string name)
    {
        if (FindExact(name) is not Absent and int known)
        {
            return known;
        }

        if (Count == capacity)
        {
            throw new InvalidInputException($"{Wording.Quote(name)} is past the limit of {capacity} {kind} names.");
        }

        if (string.IsNullOrWhiteSpace(name))
        {
            throw new InvalidInputException($"A {kind} needs a name.");
        }

        int number = Count;
        string folded = Fold(name);
        loose[folded] = loose.ContainsKey(folded) ? Several : number;
        exact[Normalise(name, NormalizationForm.FormC)] = number;
        names.Add(name.Trim());
        return number;
    }

    /// <summary>The number of the name that this one matches, which is added if there is none.</summary>
    public int MatchOrAdd(string name) => Find(name) is not Absent and int found ? found : Add(name);

    /// <summary>Gives -1 if the name is not there.</summary>
    public int FindExact(string name) => exact.TryGetValue(name, out int number)
        ? number
        : exact.GetValueOrDefault(Normalise(name, NormalizationForm.FormC), Absent);

    /// <summary>Gives -1 if no name matches, and throws if several do.</summary>
    public int Find(string name)
    {
        if (FindExact(name) is not Absent and int same)
        {
            return same;
        }

        int alike = loose.GetValueOrDefault(Fold(name), Absent);
        return alike == Several ? throw Ambiguous(name) : alike;
    }

    public bool Resembles(string name) => loose.ContainsKey(Fold(name));

    public int Require(string name) =>
        Find(name) is not Absent and int found ? found : throw Unknown(name, kind, names);

    private static string Normalise(string name, NormalizationForm form) => UnicodeForms.Normalise(name, form).Trim();

    private InvalidInputException Ambiguous(string name)
    {
        IEnumerable<string> matches = names.Where(other => Fold(other) == Fold(name));
        string choices = string.Join(" or ", matches.Select(match => Wording.Quote(match)));
        return new InvalidInputException($"{Wording.Quote(name)} could be the {kind} {choices}. Spell it exactly.");
    }
}
