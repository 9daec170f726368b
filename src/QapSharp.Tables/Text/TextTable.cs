namespace QapSharp.Tables;

/// <summary>Splits a text into cells, in the way that its content or the form asked for calls for.</summary>
internal static class TextTable
{
    public static Sheet Read(string text, string path, TableForm? form, char? separator, Action<Diagnostic> note)
    {
        bool areBigrams = form == TableForm.Bigrams;
        return (areBigrams ? BigramText.Parse(text, path) : null)
            ?? (JsonSheet.IsOne(text) ? new JsonSheet(path, note) { TakesBigrams = areBigrams }.Read(text)
                : AttributeList.IsOne(text) ? AttributeList.Read(text, path)
                : CsvSheet.Parse(text, path, separator));
    }
}
