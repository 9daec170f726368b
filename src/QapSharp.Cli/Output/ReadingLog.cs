using System.Text.Json;
using QapSharp.Tables;

namespace QapSharp.Cli.Output;

/// <summary>The notes of one command, and how its tables were read. Each note is also passed on as it comes.</summary>
internal sealed class ReadingLog(Action<string> show)
{
    private readonly List<TableAccount> tables = [];
    private readonly List<string> notes = [];

    /// <summary>The flows first, though they are read after the places.</summary>
    public IEnumerable<TableAccount> Tables => tables.OrderBy(table => table.Role);

    public IReadOnlyList<string> Notes => notes;

    public void Add(TableAccount table) => tables.Add(table);

    public void Note(string note)
    {
        notes.Add(note);
        show(note);
    }

    public void PrintTables(Terminal terminal)
    {
        bool isMatching = tables.Exists(table => table.Role == TableRole.SecondGraph);
        foreach (TableAccount table in Tables)
        {
            string label = table.Role switch
            {
                TableRole.Flows when isMatching => "First",
                TableRole.SecondGraph => "Second",
                _ => table.Role.ToString(),
            };
            terminal.Fact(label, $"{table.Source}: {table}");
        }
    }

    public void WriteNotes(Utf8JsonWriter json) => json.WriteStrings("notes", notes);
}
