using System.Text;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>How enum values are spelt in options, JSON and tables: RobustTabu is robust-tabu.</summary>
[Embedded]
internal static class Words
{
    public static string Of(Enum value) => Spell(value.ToString());

    public static string List<T>()
        where T : struct, Enum => string.Join(", ", Array.ConvertAll(Enum.GetNames<T>(), Spell));

    public static T? Parse<T>(string word)
        where T : struct, Enum => Find(Enum.GetNames<T>(), word) is { } name ? Enum.Parse<T>(name) : null;

    /// <summary>The error calls the value <paramref name="what"/>.</summary>
    public static T Require<T>(string word, string what)
        where T : struct, Enum => Parse<T>(word)
            ?? throw new InvalidInputException($"{Wording.Quote(word)} is no {what}. Choose from {List<T>()}.");

    private static string? Find(string[] names, string word) =>
        Array.Find(names, name => Spell(name).Equals(word.Trim(), StringComparison.OrdinalIgnoreCase));

    private static string Spell(string name)
    {
        var word = new StringBuilder();
        foreach (char letter in name)
        {
            if (char.IsUpper(letter) && word.Length > 0)
            {
                word.Append('-');
            }

            word.Append(char.ToLowerInvariant(letter));
        }

        return word.ToString();
    }
}
