using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>A change that an error suggests, for one click: to the choice for a table, or to the settings.</summary>
internal sealed record Fix(string Label, Choice? Choice = null, Fields? Settings = null);

/// <summary>Puts remedies in the terms of the page, on which settings are fields.</summary>
internal static class Advice
{
    private const string Form = "form", Columns = "columns", Range = "range";

    public static string InThePagesWords(Diagnostic diagnostic) => diagnostic.ToString(remedy =>
        (FieldOf(remedy), ValueOf(remedy)) switch
        {
            (Range, null) => $"{remedy.Aim}, choose a table for the {Label(remedy.Setting)}.",
            (string field, null) => $"{remedy.Aim}, set the {Label(field)}.",
            (string field, string value) => $"{remedy.Aim}, set the {Label(field)} to {value}.",
        });

    public static string Label(string setting) => setting == "decimal" ? "decimal mark" : setting.Replace('-', ' ');

    /// <summary>Null if only the user can tell the value.</summary>
    public static Fix? ToFix(Remedy remedy, Choice? table, Fields settings) => (FieldOf(remedy), ValueOf(remedy)) switch
    {
        (_, null) => null,
        (Form or Columns or Range, _) when table is null => null,
        (Form, string form) => new($"Read as {form}", table with { Form = Words.Parse<TableForm>(form) }),
        (Columns, string columns) => new($"Use the columns {columns}", table with { Columns = columns }),
        (Range, string range) => new($"Use {range}", table with { Range = range }),
        ("decimal", string mark) => new($"Decimal {mark}", Settings: settings.SetItem("decimal", mark)),
        (string name, string value) =>
            new($"Set the {Label(name)} to {value}", Settings: settings.SetItem(name, value)),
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
