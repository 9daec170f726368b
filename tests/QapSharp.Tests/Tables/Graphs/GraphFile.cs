using System.Text;
using QapSharp.Tables;

namespace QapSharp.Tests.Tables.Graphs;

/// <summary>What a file gives when it is opened as a table: its relation, if it is a graph, and the notes.</summary>
internal sealed record GraphFile(Relation? Relation, List<string> EarlyNotes)
{
    public string Names => string.Join(' ', Relation!.Froms.Select(label => label.Text));

    public string Notes =>
        string.Join('\n', EarlyNotes.Concat(Relation?.Reading.Notes.Select(note => note.ToString()) ?? []));

    /// <summary>Each pair's sum unless it is 0, as in "a>b=2 b>a=2".</summary>
    public string Values => Describe(Relation!.NamedValues().Select(entry => (entry.From, entry.To, entry.Value ?? 0)));

    public static string Describe(IEnumerable<(string From, string To, decimal Value)> values) => string.Join(
        ' ',
        values.AggregateBy(entry => $"{entry.From}>{entry.To}", 0m, (sum, entry) => sum + entry.Value)
            .Where(pair => pair.Value != 0)
            .Select(pair => FormattableString.Invariant($"{pair.Key}={pair.Value:0.##########}"))
            .Order(StringComparer.Ordinal));

    /// <summary>In the text, a tilde ends a line and a backtick is a double quote.</summary>
    public static GraphFile Of(string text, string name = "g.txt", TableForm? form = null) =>
        Of(Encoding.UTF8.GetBytes(text.Replace('~', '\n').Replace('`', '"')), name, form: form);

    public static GraphFile Of(
        byte[] bytes, string name = "g.txt", TableRole role = TableRole.Flows, TableForm? form = null)
    {
        List<string> notes = [];
        var options = new TableOptions
        {
            Note = notes.Add,
            Contents = new Dictionary<string, byte[]> { [name] = bytes },
            Forms = form is { } given ? new Dictionary<TableRole, TableForm> { [role] = given } : null,
        };
        Relation? graph = new TableOpener(options).Open(name, role).Graph;
        return new GraphFile(graph is null ? null : graph with { Entries = [.. graph.Entries] }, notes);
    }
}
