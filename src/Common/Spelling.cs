using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>Finds the name behind a typing slip.</summary>
[Embedded]
internal static class Spelling
{
    private const int LettersPerSlip = 3;
    private const int MostSlips = 4;
    private const int LettersCompared = 64;

    /// <summary>The candidate whose <paramref name="spell"/> is nearest to the word, if it is near enough.</summary>
    public static string? LikelyMeant(string word, IEnumerable<string> candidates, Func<string, string> spell)
    {
        string? nearest = candidates.MinBy(candidate => Edits(word, spell(candidate)));
        int allowed = Math.Clamp(word.Length / LettersPerSlip, 1, MostSlips);
        return nearest is not null && Edits(word, spell(nearest)) <= allowed ? nearest : null;
    }

    /// <summary>Levenshtein's distance.</summary>
    private static int Edits(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        first = first[..Math.Min(LettersCompared, first.Length)];
        second = second[..Math.Min(LettersCompared, second.Length)];
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char letter in first)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= second.Length; j++)
            {
                int byReplacing = diagonal + (letter == second[j - 1] ? 0 : 1);
                int byInsertingOrDeleting = 1 + Math.Min(row[j], row[j - 1]);
                diagonal = row[j];
                row[j] = Math.Min(byReplacing, byInsertingOrDeleting);
            }
        }

        return row[^1];
    }
}
