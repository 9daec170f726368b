using System.Text;
using System.Text.Unicode;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Turns the bytes of a table into text, in whatever encoding it was saved.</summary>
internal static class TextDecoder
{
    public const int MaxBytes = 256 << 20;

    private const int WesternCodePage = 1252;
    private const int BytesOfTheUtf8Mark = 3;

    public static string Decode(byte[] bytes, string source, Encoding? legacy, Action<Diagnostic>? note)
    {
        if (Workbook.IsOne(bytes))
        {
            throw WholeFile.Error(
                source,
                $"{source} is a workbook or an archive, not a text table. "
                + "Save it as CSV, or as a workbook named .xlsx.");
        }

        (Encoding? encoding, int mark) = TextInput.Detect(bytes, source);
        encoding ??= Utf8.IsValid(bytes) ? Encoding.UTF8 : legacy;
        if (encoding is null || (mark == BytesOfTheUtf8Mark && !Utf8.IsValid(bytes)))
        {
            RefuseBrokenUtf8(Encoding.UTF8.GetString(bytes), source, isMarked: mark > 0);
            encoding = CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
            note?.Invoke(WholeFile.Say(
                source,
                $"{source} is not UTF-8, and was read as Windows-1252.",
                new Remedy("If names look wrong", "encoding")));
        }

        return encoding.GetString(bytes.AsSpan(mark)).TrimStart('\uFEFF').TrimEnd('\x1A');
    }

    /// <summary>Text that is mostly UTF-8 would have its good names garbled under any other encoding.</summary>
    private static void RefuseBrokenUtf8(string text, string source, bool isMarked)
    {
        if (isMarked || text.Count(c => c > 127) >= 2 * text.Count('\uFFFD'))
        {
            int line = text.AsSpan(0, text.IndexOf('\uFFFD')).Count('\n') + 1;
            throw WholeFile.Error(
                source,
                $"{source}, line {line}: a byte here is not UTF-8, though the file seems to be. "
                + "Save it again as UTF-8.",
                new Remedy("To read it as it is", "encoding"));
        }
    }
}
