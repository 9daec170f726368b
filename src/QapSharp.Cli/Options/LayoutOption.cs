using System.CommandLine;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>An option that names a stored layout, with the one that picks its columns.</summary>
internal sealed class LayoutOption
{
    private readonly Option<string> file, columns;

    public LayoutOption(Command command, string name, string description, bool isRequired = false)
    {
        file = command.Add(name, "FILE", description);
        file.Required = isRequired;
        columns = command.Add($"{name}-columns", "A,B", "Its columns, by title or letter: facility, location.");
    }

    public string? Path(ParseResult parsed) => parsed.GetValue(file);

    /// <summary>The path without any sheet or range, if such a file exists.</summary>
    public string? File(ParseResult parsed) =>
        Path(parsed) is { } name && TableReader.FileOf(name) is var path && System.IO.File.Exists(path) ? path : null;

    public Dictionary<TableRole, IReadOnlyList<string>>? Columns(ParseResult parsed) =>
        TableArguments.ReadColumns(parsed, columns) is { } names ? new() { [TableRole.Layout] = names } : null;
}
