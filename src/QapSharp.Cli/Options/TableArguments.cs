using System.CommandLine;
using System.Text;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>The options that say how to read tables.</summary>
internal sealed class TableArguments(Command command)
{
    public const string FormsOfFlows = "matrix, list, pairs, routes or bigrams", FormsOfValues = "matrix or list";

    private readonly List<Offered> offered = [];
    private readonly Option<string> decimalMark = OptionValues.Text(
        "--decimal",
        "MARK",
        $"The tables' decimal mark, where their numbers leave it open: {Words.List<DecimalMark>()}.");

    private readonly Option<string> separator = OptionValues.Text(
        "--separator", "CHAR", "The tables' separator, or tab or space. By default it is detected for each table.");

    private readonly Option<string> encoding = OptionValues.Text(
        "--encoding", "NAME", "The encoding of tables that are not Unicode. By default windows-1252.");

    public static IReadOnlyList<string>? ReadColumns(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>
    /// Adds the options <c>-form</c>, if the table has several <paramref name="forms"/>, and <c>-columns</c>.
    /// </summary>
    public void Offer(TableRole role, string stem, string columns, string? forms = null) => offered.Add(new Offered(
        role,
        forms is null
            ? null
            : command.Add($"{stem}-form", "FORM", $"Its form, where the table leaves that open: {forms}."),
        command.Add($"{stem}-columns", "A,B,C", $"Its columns, by title or letter: {columns}.")));

    public void OfferSpellings() => Array.ForEach([decimalMark, separator, encoding], command.Options.Add);

    public TableOptions Read(ParseResult parsed)
    {
        var options = new TableOptions
        {
            DecimalMark = parsed.Choice<DecimalMark>(decimalMark),
            Separator = ReadSeparator(parsed),
            Encoding = parsed.GetValue(encoding) is { } name ? FindEncoding(name) : null,
        };
        return offered.Exists(table => table.IsGiven(parsed)) ? WithChoices(parsed, options) : options;
    }

    private TableOptions WithChoices(ParseResult parsed, TableOptions options)
    {
        Dictionary<TableRole, TableForm> forms = [];
        Dictionary<TableRole, IReadOnlyList<string>> columns = [];
        foreach (Offered table in offered)
        {
            // The second graph of a matching is read as the first, unless it has options of its own.
            Offered like = table.Role == TableRole.SecondGraph ? offered[0] : table;
            if ((table.ReadForm(parsed) ?? like.ReadForm(parsed)) is { } form)
            {
                forms[table.Role] = form;
            }

            if ((ReadColumns(parsed, table.Columns) ?? ReadColumns(parsed, like.Columns)) is { } names)
            {
                columns[table.Role] = names;
            }
        }

        return options with { Forms = forms, Columns = columns };
    }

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
            bool isNumbered =
                int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), out int codePage);
            return isNumbered ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw OptionValues.Refuse(encoding, name, "an encoding such as windows-1251 or shift_jis");
        }
    }

    private sealed record Offered(TableRole Role, Option<string>? Form, Option<string> Columns)
    {
        public bool IsGiven(ParseResult parsed) => parsed.GetValue(Columns) is not null || ReadForm(parsed) is not null;

        public TableForm? ReadForm(ParseResult parsed) => Form is null ? null : parsed.Choice<TableForm>(Form);
    }
}
