using QapSharp.Studies;
using Spectre.Console;

namespace QapSharp.Cli.Output;

internal static class TerminalTables
{
    private const int UnboundedWidth = 100_000;

    /// <summary>Prints a table as plain text: no cell is read as markup. It is never wrapped, so it pastes as Markdown.</summary>
    public static void Print(this Terminal terminal, TextTable table)
    {
        if (table.Rows.Count == 0)
        {
            return;
        }

        Table grid = new Table().Border(TableBorder.Markdown);
        foreach ((int column, string header) in table.Headers.Index())
        {
            grid.AddColumn(new TableColumn(new Text(Terminal.Safe(header))) { Alignment = column < table.TextColumns ? Justify.Left : Justify.Right, NoWrap = column >= table.TextColumns });
        }

        foreach (IReadOnlyList<string> row in table.Rows)
        {
            grid.AddRow(row.Select(cell => new Text(Terminal.Safe(cell))));
        }

        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(text), Ansi = AnsiSupport.No, Enrichment = new() { UseDefaultEnrichers = false } });
        console.Profile.Width = UnboundedWidth;
        console.Write(grid);
        string[] lines = [table.Title, table.Note, .. text.ToString().Split('\n')];
        terminal.Out.WriteLine();
        foreach (string line in lines.Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            terminal.Out.WriteLine(line.TrimEnd());
        }
    }
}
