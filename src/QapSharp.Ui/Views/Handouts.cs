using System.Net;
using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>Pages to print and hand out. Each has the project's title, and nothing of the search.</summary>
internal sealed class Handouts(Project project)
{
    private static readonly string[] StyleSheets = ["report.css", "jobs.css", "handout.css"];

    private readonly Scenario scenario = project.Scenario;
    private readonly Draft draft = project.Scenario.Require();
    private readonly Vocabulary words = project.Scenario.Reading.Words;

    /// <summary>By last name first, where the list has a column of those.</summary>
    private IEnumerable<int> ByName => Enumerable.Range(0, draft.Names.Count)
        .OrderBy(i => Alphabet.KeyOf(LastNames[draft.Names[i]].FirstOrDefault(draft.Names[i])), StringComparer.Ordinal)
        .ThenBy(i => Alphabet.KeyOf(draft.Names[i]), StringComparer.Ordinal);

    private ILookup<string, string> LastNames => field ??= (
        from list in new[] { scenario.Reading.List }.OfType<NameList>()
        from column in list.Having(Roles.LastName)
        from row in list.Outline.Rows
        select (Name: list.NameIn(row), Last: list.Grid[row, column])).ToLookup(each => each.Name, each => each.Last);

    public string Make(string name)
    {
        draft.RequireEveryone();
        (string heading, string body) = name switch
        {
            "plan" => ("Wall plan", Picture.Of(scenario)!.Html),
            "names" => ("List by name", Names()),
            "movers" => ("Who moves", Movers()),
            "place-cards" => ("Place cards", Cards()),
            _ => throw new InvalidInputException("There is no such handout."),
        };
        string title = Text(project.Title), ofScenario = project.Scenarios.Count > 1 ? $", {Text(scenario.Name)}" : "";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}: {heading}</title>
            <style>{string.Concat(StyleSheets.Select(Assets.Text))}</style>
            <script type="module" src="../page/print.js"></script>
            </head>
            <body class="{name}" data-job="{Words.Of(scenario.Reading.Inputs.Job ?? Job.Tables)}">
            <header><h1>{title}</h1><p>{heading}{ofScenario}</p><button hidden>Print</button></header>
            <main>{body}</main>
            </body>
            </html>
            """;
    }

    private static string Text(string? text) => WebUtility.HtmlEncode(text ?? "");

    private static string Table(string[] titles, IEnumerable<string?[]> rows) =>
        $"<div class=\"long\"><table><thead>{Row(titles, "th")}</thead>"
        + $"<tbody>{string.Concat(rows.Select(row => Row(row, "td")))}</tbody></table></div>";

    private static string Row(string?[] cells, string tag) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag} class=\"text\"><bdi>{Text(cell)}</bdi></{tag}>"))}</tr>\n";

    private string Names()
    {
        Whereabouts[] all = Whereabouts.In(draft);
        string ofPlaces = char.ToUpperInvariant(words.Place[0]) + words.Place[1..];
        return Table(["Name", ofPlaces], ByName.Select(i => new[] { all[i].Name, all[i].Place }));
    }

    private string Movers()
    {
        (Whereabouts[] now, Whereabouts[] today) = (Whereabouts.In(draft), Whereabouts.In(draft, isOfToday: true));
        string?[][] rows =
            [.. ByName.Where(i => now[i] != today[i]).Select(
                i => new[] { now[i].Name, today[i].Place ?? "new", now[i].Place })];
        return !draft.HasToday ? throw new InvalidInputException("A list of movers needs today's layout.")
            : rows is [] ? "<p>Nobody moves.</p>"
            : Table(["Name", "From", "To"], rows);
    }

    /// <summary>In the order in which they are laid out.</summary>
    private string Cards()
    {
        Whereabouts[] all = Whereabouts.In(draft);
        return string.Concat(ByName.OrderBy(i => draft.RequireLayout()[i]).Select(i =>
            $"<div class=\"place-card\"><small dir=\"auto\">{Text(project.Title)}</small>"
            + $"<b dir=\"auto\">{Text(all[i].Name)}</b><span dir=\"auto\">{Text(all[i].Place)}</span></div>\n"));
    }
}
