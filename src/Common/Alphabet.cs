using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>
/// The order of names in a list: "Émile" comes before "Eva", and "Team 2" before "Team 10". It needs no ICU, so it is
/// the same on every machine.
/// </summary>
[Embedded]
internal static partial class Alphabet
{
    private const int DigitsCompared = 20;
    private const string After = "\uFFFF";

    /// <summary>Sort by it with <see cref="StringComparer.Ordinal"/>.</summary>
    public static string KeyOf(string name)
    {
        string letters = UnicodeForms.Normalise(name, NormalizationForm.FormKD).ToUpperInvariant();
        string plain = string.Concat(letters.Where(letter => !IsAnAccent(letter)).Select(PlaceOf));
        string padded = Digits().Replace(plain, number => number.Value.PadLeft(DigitsCompared, '0'));
        return $"{padded}\0{letters}";
    }

    /// <summary>The marks of other scripts, such as the vowels of Hindi, are part of the spelling.</summary>
    private static bool IsAnAccent(char letter) =>
        letter < '\u0370' && char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;

    /// <summary>These have no decomposition, and their code points lie past the end of their alphabets.</summary>
    private static string PlaceOf(char letter) => letter switch
    {
        'Æ' => "AE",
        'Ð' or 'Đ' => "D",
        'Ħ' => "H",
        'ı' => "I",
        'Ł' => "L",
        'Ø' => "O",
        'Œ' => "OE",
        'ß' or 'ẞ' => "SS",
        'Ґ' => $"Г{After}",
        'Ђ' => $"Д{After}",
        'Є' => $"Е{After}",
        'Ѕ' => $"З{After}",
        'І' or 'Ј' => $"И{After}",
        'Љ' => $"Л{After}",
        'Њ' => $"Н{After}",
        'Ћ' => $"Т{After}",
        'Џ' => $"Ч{After}",
        _ => $"{letter}",
    };

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
