using System.Text.Json;
using QapSharp.Common;
using QapSharp.Shapes;
using QapSharp.Tables;

namespace QapSharp.Cli.Output;

/// <summary>How a problem was read, as <c>qap check</c> gives it.</summary>
internal static class CheckReport
{
    public static void PrintTables(Terminal terminal, ReadingLog log)
    {
        foreach (TableAccount table in log.Tables)
        {
            terminal.Fact(table.Role.ToString(), table.Range is null ? table.Source : $"{table.Source}, {table.Range}");
            terminal.Fact("  Form", table.ToString());
            PrintAll(
                terminal,
                "  Columns",
                table.Columns.Count == 0 ? [] : [string.Join(", ", table.Columns.Select(Describe))]);
            PrintAll(terminal, "  First", table.FirstValues.Select(values => string.Join(" | ", values)));
            PrintAll(terminal, "  Notes", table.Notes);
            terminal.Fact("  Options", string.Join(' ', table.Arguments.Select(ForAShell)));
            terminal.Out.WriteLine();
        }

        PrintAll(terminal, "Notes", log.Notes.Except(log.Tables.SelectMany(table => table.Notes)));
    }

    public static void PrintSizes(Terminal terminal, int facilities, int? locations, Site? site)
    {
        string places = site switch
        {
            Hall hall => $"a hall of {Decimals.Rounded(hall.Width)} × {Decimals.Rounded(hall.Height)}",
            Rows rows => Wording.Count(rows.Count, "row"),
            _ => Wording.Count(locations ?? 0, "location"),
        };
        terminal.Fact("Problem", $"{Wording.Count(facilities, "facility", "facilities")} in {places}");
    }

    public static string ToJson(int facilities, int? locations, ReadingLog log) => JsonOutput.Object(json =>
    {
        json.WriteNumber("facilities", facilities);
        json.WriteExact("locations", locations);
        json.WriteStartArray("tables");
        foreach (TableAccount table in log.Tables)
        {
            WriteTable(json, table);
        }

        json.WriteEndArray();
        log.WriteNotes(json);
    });

    private static void PrintAll(Terminal terminal, string label, IEnumerable<string> lines)
    {
        foreach ((int index, string line) in lines.Index())
        {
            terminal.Fact(index == 0 ? label : "", line);
        }
    }

    private static string Describe(TableColumn column) =>
        column.Title.Length == 0
            ? $"{column.Use} = {column.Letter}"
            : $"{column.Use} = {column.Letter} {Wording.Quote(column.Title)}";

    private static string ForAShell(string argument) =>
        argument.All(c => char.IsLetterOrDigit(c) || "-_.,:/#".Contains(c)) && !argument.StartsWith('#')
            ? argument
            : $"'{argument.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private static void WriteTable(Utf8JsonWriter json, TableAccount table)
    {
        json.WriteStartObject();
        json.WriteString("table", Words.Of(table.Role));
        json.WriteString("source", table.Source);
        json.WriteString("range", table.Range);
        json.WriteString("form", Words.Of(table.Form));
        json.WriteString("description", table.Description);
        WriteColumns(json, table);
        json.WriteStartObject("counts");
        foreach ((string things, long count) in table.Counts)
        {
            json.WriteNumber(things, count);
        }

        json.WriteEndObject();
        json.WriteStartArray("firstValues");
        foreach (IReadOnlyList<string> values in table.FirstValues)
        {
            json.WriteStrings(values);
        }

        json.WriteEndArray();
        json.WriteStrings("notes", table.Notes);
        json.WriteStrings("options", table.Arguments);
        json.WriteEndObject();
    }

    private static void WriteColumns(Utf8JsonWriter json, TableAccount table)
    {
        json.WriteStartArray("columns");
        foreach (TableColumn column in table.Columns)
        {
            json.WriteStartObject();
            json.WriteString("use", column.Use);
            json.WriteString("letter", column.Letter);
            json.WriteString("title", column.Title);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
