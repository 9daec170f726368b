using System.CommandLine;
using System.Text;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>The options that say how to read tables.</summary>
internal sealed class TableArguments(Command command)
{
    private readonly Dictionary<TableRole, Option<string>> forms = [], columns = [];
    private readonly Option<string> decimalMark = OptionValues.Text(
        "--decimal", "MARK", $"The tables' decimal mark, where their numbers leave it open: {Words.List<DecimalMark>()}.");

    private readonly Option<string> separator = OptionValues.Text(
        "--separator", "CHAR", "The tables' separator, or tab or space. By default it is detected for each table.");

    private readonly Option<string> encoding = OptionValues.Text(
        "--encoding", "NAME", "The encoding of tables that are not Unicode. By default windows-1252.");

    public static IReadOnlyList<string>? ReadColumns(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>Adds the options <c>-form</c>, if the table has several, and <c>-columns</c>.</summary>
    public void Offer(TableRole role, string stem, string columnNames, params TableForm[] choices)
    {
        if (choices.Length > 0)
        {
            string words = string.Join(", ", choices.Select(form => Words.Of(form)));
            forms[role] = command.Add($"{stem}-form", "FORM", $"Its form, where the table leaves that open: {words}.");
        }

        columns[role] = command.Add($"{stem}-columns", "A,B,C", $"Its columns, by title or letter: {columnNames}.");
    }

    public void OfferSpellings() => Array.ForEach([decimalMark, separator, encoding], command.Options.Add);

    public TableOptions Read(ParseResult parsed)
    {
        Dictionary<TableRole, TableForm> chosenForms = [];
        Dictionary<TableRole, IReadOnlyList<string>> chosenColumns = [];
        foreach (TableRole role in columns.Keys)
        {
            // The second graph of a matching is read as the first, unless it has options of its own.
            TableRole like = role == TableRole.SecondGraph ? TableRole.Flows : role;
            if ((ReadForm(parsed, role) ?? ReadForm(parsed, like)) is { } form)
            {
                chosenForms[role] = form;
            }

            if ((ReadColumns(parsed, columns[role]) ?? ReadColumns(parsed, columns[like])) is { } names)
            {
                chosenColumns[role] = names;
            }
        }

        return new TableOptions
        {
            Forms = chosenForms,
            Columns = chosenColumns,
            DecimalMark = parsed.Choice<DecimalMark>(decimalMark),
            Separator = ReadSeparator(parsed),
            Encoding = parsed.GetValue(encoding) is { } name ? FindEncoding(name) : null,
        };
    }

    private TableForm? ReadForm(ParseResult parsed, TableRole role) =>
        forms.TryGetValue(role, out Option<string>? option) ? parsed.Choice<TableForm>(option) : null;

    private char? ReadSeparator(ParseResult parsed) => parsed.GetValue(separator) switch
    {
        null => null,
        "tab" or "\\t" => '\t',
        "space" => ' ',
        [not ('"' or '\r' or '\n') and char only] => only,
        string other => throw OptionValues.Refuse(separator, other, "one character, or tab or space"),
    };

    private Encoding FindEncoding(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            bool isNumbered = int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), out int codePage);
            return isNumbered ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw OptionValues.Refuse(encoding, name, "an encoding such as windows-1251 or shift_jis");
        }
    }
}
