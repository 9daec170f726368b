namespace QapSharp.Cli.Options;

/// <summary>Keeps the password of a Redis address out of messages and the names of files.</summary>
internal static class Passwords
{
    private const string AfterScheme = "://";

    public static string Mask(string text)
    {
        int scheme = text.IndexOf(AfterScheme, StringComparison.Ordinal), at = text.LastIndexOf('@');
        return scheme >= 0 && at > scheme ? $"{text[..(scheme + AfterScheme.Length)]}***{text[at..]}" : text;
    }

    /// <summary>
    /// Refuses an address with a login anywhere but after its option, before anything can cut, split or save it.
    /// </summary>
    public static void RefuseStray(string[] args)
    {
        for (int k = 0; k < args.Length; k++)
        {
            bool isInItsPlace = (k > 0 && args[k - 1] == ClusterOptions.Name)
                || args[k].StartsWith($"{ClusterOptions.Name}=", StringComparison.Ordinal)
                || args[k].StartsWith($"{ClusterOptions.Name}:", StringComparison.Ordinal);
            if (!isInItsPlace && Mask(args[k]) != args[k])
            {
                string place =
                    k > 0 && args[k - 1].StartsWith("--", StringComparison.Ordinal) ? $", not after {args[k - 1]}" : "";
                throw new InvalidInputException(
                    $"The address '{Mask(args[k])}' belongs after {ClusterOptions.Name}{place}.");
            }
        }
    }
}
