using System.Text;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>
/// Unicode's normal forms. Without ICU, <see cref="string.Normalize()"/> silently changes nothing, and one name that
/// was typed on two systems would count as two.
/// </summary>
[Embedded]
internal static class UnicodeForms
{
    // A Hangul syllable is a leading consonant, a vowel and perhaps a trailing consonant, and is numbered by them.
    private const int FirstSyllable = 0xAC00, FirstLead = 0x1100, FirstVowel = 0x1161, NoTrail = 0x11A7;
    private const int Leads = 19, Vowels = 21, Trails = 28, Syllables = Leads * Vowels * Trails;

    /// <summary>Half a surrogate pair becomes U+FFFD.</summary>
    public static string Normalise(string text, NormalizationForm form)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        List<int> codes = new(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            Decompose(rune.Value, compatibly: form is NormalizationForm.FormKC or NormalizationForm.FormKD, codes);
        }

        OrderMarks(codes);
        var normal = new StringBuilder(codes.Count);
        foreach (int code in form is NormalizationForm.FormC or NormalizationForm.FormKC ? Compose(codes) : codes)
        {
            normal.Append(new Rune(code).ToString());
        }

        return normal.ToString();
    }

    private static void Decompose(int code, bool compatibly, List<int> codes)
    {
        if ((PartsOfSyllable(code) ?? UnicodeTable.PartsOf(code, compatibly)) is not { } parts)
        {
            codes.Add(code);
            return;
        }

        foreach (int part in parts)
        {
            Decompose(part, compatibly, codes);
        }
    }

    /// <summary>Sorts each run of marks by class. Marks of one class keep their order.</summary>
    private static void OrderMarks(List<int> codes)
    {
        for (int start = 0, end = 0; start < codes.Count; start = ++end)
        {
            while (end < codes.Count && UnicodeTable.CombiningClassOf(codes[end]) > 0)
            {
                end++;
            }

            if (end - start > 1)
            {
                int position = start;
                foreach (int mark in codes[start..end].OrderBy(UnicodeTable.CombiningClassOf))
                {
                    codes[position++] = mark;
                }
            }
        }
    }

    private static List<int> Compose(List<int> codes)
    {
        List<int> composed = new(codes.Count);
        int letter = -1;
        foreach (int code in codes)
        {
            int combiningClass = UnicodeTable.CombiningClassOf(code);
            bool reachesLetter = letter >= 0
                && (letter == composed.Count - 1 || UnicodeTable.CombiningClassOf(composed[^1]) < combiningClass);
            if (reachesLetter && CompositeOf(composed[letter], code) is { } composite)
            {
                composed[letter] = composite;
                continue;
            }

            letter = combiningClass == 0 ? composed.Count : letter;
            composed.Add(code);
        }

        return composed;
    }

    private static int[]? PartsOfSyllable(int code) => (code - FirstSyllable) switch
    {
        < 0 or >= Syllables => null,
        int number when number % Trails is > 0 and int trail => [code - trail, NoTrail + trail],
        int number => [FirstLead + (number / Trails / Vowels), FirstVowel + (number / Trails % Vowels)],
    };

    private static int? CompositeOf(int first, int second)
    {
        (int lead, int vowel) = (first - FirstLead, second - FirstVowel);
        if (lead is >= 0 and < Leads && vowel is >= 0 and < Vowels)
        {
            return FirstSyllable + (((lead * Vowels) + vowel) * Trails);
        }

        (int syllable, int trail) = (first - FirstSyllable, second - NoTrail);
        bool takesATrail = syllable is >= 0 and < Syllables && syllable % Trails == 0;
        return takesATrail && trail is > 0 and < Trails ? first + trail : UnicodeTable.CompositeOf(first, second);
    }
}
