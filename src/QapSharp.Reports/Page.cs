using System.Net;
using System.Text;

namespace QapSharp.Reports;

/// <summary>Builds a self-contained HTML page. All text is escaped here, and the page may load and run nothing.</summary>
internal sealed class Page(string title)
{
    private readonly StringBuilder body = new($"<h1>{Escape(title)}</h1>\n");

    public static string Style()
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        return style.ReadToEnd();
    }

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

    /// <summary>
    /// The first row holds the titles. The first <paramref name="textColumns"/> hold words, and the rest numbers.
    /// </summary>
    public void Table(
        string heading,
        string note,
        IReadOnlyList<IReadOnlyList<string>> rows,
        int textColumns,
        bool flowsIntoColumns = false)
    {
        if (rows.Count > 1)
        {
            string head = $"<thead>{Row(rows[0], "th")}</thead>";
            string rest = $"<tbody>\n{string.Concat(rows.Skip(1).Select(row => Row(row, "td")))}</tbody>";
            Section(
                heading,
                note,
                $"<div class=\"{(flowsIntoColumns ? "long" : "scroll")}\"><table>{head}{rest}</table></div>");
        }

        string Row(IReadOnlyList<string> cells, string tag) =>
            $"<tr>{string.Concat(cells.Select((text, column) => Cell(text, column, tag)))}</tr>\n";

        string Cell(string text, int column, string tag) =>
            $"<{tag}{(column < textColumns ? " class=\"text\"" : "")}>{Escape(text)}</{tag}>";
    }

    public string Finish(string footer)
    {
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape(title)}</title>
            <style>
            {Style()}</style>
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
