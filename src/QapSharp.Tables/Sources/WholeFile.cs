namespace QapSharp.Tables;

/// <summary>Notes and errors on a whole file, whose sentences name it themselves.</summary>
internal static class WholeFile
{
    public static Diagnostic Say(string path, string sentence, params Remedy[] remedies) =>
        new(sentence) { Source = path, Remedies = remedies };

    public static InvalidInputException Error(string path, string sentence, params Remedy[] remedies) =>
        InvalidInputException.Of(Say(path, sentence, remedies));
}
