using System.Text;

namespace QapSharp.Formats;

/// <summary>How enum values are spelt in options, JSON and tables: RobustTabu is robust-tabu.</summary>
internal static class Words
{
    public static string Of(Enum value)
    {
        var word = new StringBuilder();
        foreach (char c in value.ToString())
        {
            word.Append(char.IsUpper(c) && word.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(c));
        }

        return word.ToString();
    }

    public static string List<T>()
        where T : struct, Enum => string.Join(", ", Array.ConvertAll(Enum.GetValues<T>(), value => Of(value)));

    public static T? Parse<T>(string word)
        where T : struct, Enum
    {
        foreach (T value in Enum.GetValues<T>())
        {
            if (Of(value).Equals(word.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }
}
