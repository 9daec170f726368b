using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>A change that an error suggests, for one click: what the page is to post, and where.</summary>
internal sealed record Fix(string Label, string Path, object Body);

/// <summary>Puts remedies in the terms of the page, on which settings are fields.</summary>
internal static class Advice
{
    private const string Form = "form", Columns = "columns", Range = "range";

    // A guided job has menus and forms for these.
    private static readonly string[] OfGuidedJobs = ["facilities-columns", "groups", "seating", "grid", "share"];

    public static string InThePagesWords(Diagnostic diagnostic, Inputs inputs) => Vocabulary.Of(inputs.Job).Say(
        (diagnostic with { Remedies = Offered(diagnostic, inputs) }).ToString(remedy =>
            (FieldOf(remedy), ValueOf(remedy)) switch
            {
                (Range, null) => $"{remedy.Aim}, choose a table for the {Label(remedy.Setting)}.",
                (string field, null) => $"{remedy.Aim}, set the {Label(field)}.",
                (string field, string value) => $"{remedy.Aim}, set the {Label(field)} to {value}.",
            }));

    public static string Label(string setting) => setting == "decimal" ? "decimal mark" : setting.Replace('-', ' ');

    public static IEnumerable<Fix> FixesFor(Diagnostic error, Choice? table, Reading reading) =>
    [
        .. table is null ? [] : OfTheCell(error, table, reading),
        .. Offered(error, reading.Inputs).Select(remedy => ToFix(remedy, table, reading.Inputs.Settings)).OfType<Fix>(),
    ];

    /// <summary>Where a guided job may have guessed wrong without any error.</summary>
    public static IEnumerable<Fix> Offers(Reading reading, TableView[] tables) =>
        !reading.Inputs.IsGuided || reading.List is not { } list ? [] :
        [
            .. FirstLook.MayLackTitles(list)
                ? [new Fix($"Row {list.Outline.TitleRow} is a {reading.Words.One}, and not titles", "titles", new { })]
                : (Fix[])[],
            .. from table in tables
               where table is { Choice.Use: Use.Nothing, IsSettings: false, IsEmpty: false }
               select new Fix($"Add {table.Title} to the list", "append", new Named(table.Choice.Table)),
        ];

    private static Remedy[] Offered(Diagnostic diagnostic, Inputs inputs) =>
        [.. diagnostic.Remedies.Where(remedy => !inputs.IsGuided || !OfGuidedJobs.Contains(remedy.Setting))];

    private static IEnumerable<Fix> OfTheCell(Diagnostic error, Choice table, Reading reading)
    {
        if (error.Cell is not (int row, int column))
        {
            yield break;
        }

        string text = reading.Inputs.CellsOf(table.Table)?.Rows
            .FirstOrDefault(line => line.Number == row).Cells?.ElementAtOrDefault(column) ?? "";
        if (error.Misspelling is (string written, string meant)
            && Mentions.Replace(text, part => part == written, meant) is var mended
            && mended != text)
        {
            yield return new(
                $"Change it to {meant}", "cell", new CellEdit(table.Table, row, column, mended, Was: text));
        }

        if (reading.Inputs.IsGuided
            && table.Use == Use.Facilities
            && reading.List?.Columns.FirstOrDefault(each => each.Index == column) is { } faulty
            && (faulty.Role == Roles.Current || Roles.OfOthers.Contains(faulty.Role)))
        {
            yield return new(
                $"Leave out the column {faulty.Title}", "role", new { faulty.Letter, Role = Roles.Unused });
        }
    }

    /// <summary>Null if only the user can tell the value.</summary>
    private static Fix? ToFix(Remedy remedy, Choice? table, Fields settings) =>
        (FieldOf(remedy), ValueOf(remedy)) switch
        {
            (_, null) => null,
            (Form or Columns or Range, _) when table is null => null,
            (Form, string form) => new($"Read as {form}", "table", table with { Form = Words.Parse<TableForm>(form) }),
            (Columns, string columns) => new($"Use the columns {columns}", "table", table with { Columns = columns }),
            (Range, string range) => new($"Use {range}", "table", table with { Range = range }),
            ("decimal", string mark) => new($"Decimal {mark}", "settings", settings.SetItem("decimal", mark)),
            (string name, string value) =>
                new($"Set the {Label(name)} to {value}", "settings", settings.SetItem(name, value)),
        };

    /// <summary>A table's own settings are fields beside it, and its name stands for its range.</summary>
    private static string FieldOf(Remedy remedy) => remedy.Setting.Split('-')[^1] switch
    {
        (Form or Columns) and var field => field,
        _ => Setting.Find(remedy.Setting)?.Example is "TABLE" or "FILE" ? Range : remedy.Setting,
    };

    private static string? ValueOf(Remedy remedy) =>
        FieldOf(remedy) == Range ? remedy.Value?.Split('#')[^1] : remedy.Value;
}
