using System.Net;
using System.Text;
using QapSharp.Studies;

namespace QapSharp.Reports;

/// <summary>Builds a self-contained HTML page. All text is escaped here, and the page may load and run nothing.</summary>
internal sealed class Page(string title)
{
    private readonly StringBuilder body = new($"<h1>{Escape(title)}</h1>\n");

    public static string Escape(string text) => WebUtility.HtmlEncode(string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)));

    public void Paragraph(string text, string style = "note") => Add(text.Length == 0 ? "" : $"<p class=\"{style}\">{Escape(text)}</p>");

    /// <summary>Headline numbers, side by side.</summary>
    public void Figures(IEnumerable<(string Label, string Value)> figures) =>
        Add($"<div class=\"figures\">{string.Concat(figures.Select(figure => $"<div>{Escape(figure.Label)}<b>{Escape(figure.Value)}</b></div>"))}</div>");

    /// <summary>Lays the sections that <paramref name="add"/> adds side by side, where there is room.</summary>
    public void Columns(Action add)
    {
        Add("<div class=\"columns\">");
        add();
        Add("</div>");
    }

    public void Picture(string heading, string note, string svg) => Section(heading, note, svg);

    public void Table(TextTable table)
    {
        if (table.Rows.Count > 0)
        {
            Section(table.Title, table.Note, $"<div class=\"scroll\"><table><thead>{Row(table.Headers, "th")}</thead><tbody>\n{string.Concat(table.Rows.Select(row => Row(row, "td")))}</tbody></table></div>");
        }

        string Row(IReadOnlyList<string> cells, string tag) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag}{(column < table.TextColumns ? " class=\"text\"" : "")}>{Escape(cell)}</{tag}>"))}</tr>\n";
    }

    public string Finish(string footer)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {body}<footer>{Escape(footer)}</footer>
            </body>
            </html>

            """;
    }

    private void Section(string heading, string note, string markup)
    {
        Add($"<section><h2>{Escape(heading)}</h2>");
        Paragraph(note);
        Add($"{markup}</section>");
    }

    private void Add(string markup) => body.Append(markup).Append('\n');
}
