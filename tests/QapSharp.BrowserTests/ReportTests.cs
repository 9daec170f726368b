using System.Text.Json;
using QapSharp.Generators;

namespace QapSharp.BrowserTests;

public class ReportTests
{
    private const string LayoutFacts = """
        (() => {
          const boxes = all('.layout rect').map(e => e.getBoundingClientRect()), labels = all('.layout text');
          return {
            pictures: all('.layout').length, markers: boxes.length, flows: all('.flow').length, markup: all('section b').length,
            overlaps: boxes.filter((a, i) => boxes.some((b, j) => j < i && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length,
            spills: labels.filter(e => e.getBoundingClientRect().width > e.parentNode.querySelector('rect').getBoundingClientRect().width).length,
            leastText: Math.floor(Math.min(...labels.map(e => e.getBoundingClientRect().height))),
            scrolls: document.documentElement.scrollWidth > innerWidth ? 1 : 0,
          };
        })()
        """;

    private const string StudyFacts = """
        ({
          charts: all('.chart').filter(e => e.getBoundingClientRect().height > 250 && e.querySelector('polyline')).length,
          bands: all('.chart polygon').length,
          markup: all('section b').length,
          repeatedIds: all('[id]').length - new Set(all('[id]').map(e => e.id)).size,
        })
        """;

    private const string PlanFacts = """
        (() => {
          const floors = all('.floors')[0]?.querySelectorAll('svg') ?? [];
          const top = e => Math.round(e.getBoundingClientRect().top);
          const colours =
              all('.seat:not(.empty) rect, .card li:not(.free)').map(e => e.style.fill || e.style.background);
          return {
            titles: all('figcaption').map(e => e.textContent).join(), rows: new Set([...floors].map(top)).size,
            hasWalls: all('.wall').length > 50, colours: new Set(colours).size, members: all('.card li:not(.free)')
                .length,
            curves: all('h2').filter(e => e.textContent.includes('number of moves')).length,
            longFigures: all('.figures b').filter(e => /\.\d{5}/.test(e.textContent)).length,
            scrolls: document.documentElement.scrollWidth > innerWidth,
          };
        })()
        """;

    private static readonly (int N, bool HasCoordinates)[] Cases = [(6, true), (6, false), (150, true), (150, false)];

    // Those of each layout, the two recipes, and the study.
    private static readonly Lazy<JsonElement[]> Facts = new(() => Browser.Evaluate(
    [
        .. Cases.Select(one => (LayoutPage(one.N, one.HasCoordinates), LayoutFacts)),
        (RecipePage("examples/office"), PlanFacts),
        (RecipePage("examples/wedding"), PlanFacts),
        (StudyPage(), StudyFacts),
    ]));

    public static TheoryData<int, bool> Layouts => new(Cases);

    [Theory]
    [MemberData(nameof(Layouts))]
    public void ALayoutIsLegible(int n, bool hasCoordinates)
    {
        var facts = Facts.Value[Array.IndexOf(Cases, (n, hasCoordinates))].Deserialize<Dictionary<string, int>>();

        Assert.Equal((2, 2 * n), (facts["pictures"], facts["markers"]));
        Assert.Equal((0, 0, 0, 0), (facts["markup"], facts["overlaps"], facts["spills"], facts["scrolls"]));
        Assert.True(facts["flows"] >= n && facts["leastText"] >= 9, string.Join(' ', facts));
    }

    [Fact]
    public void AStudyPageDrawsItsFourCharts() =>
        Assert.Equal("""{"charts":4,"bands":8,"markup":0,"repeatedIds":0}""", Facts.Value[^1].ToString());

    [Fact]
    public void AnOfficeHasItsFloorsSideBySideWithWallsColoursAndTheCurve() => Assert.Equal(
        """{"titles":"ground,first,ground,first","rows":1,"hasWalls":true,"colours":7,"members":0"""
            + ""","curves":1,"longFigures":0,"scrolls":false}""",
        Facts.Value[^3].ToString());

    [Fact]
    public void AWeddingListsEveryGuestAtATable() => Assert.Equal(
        """{"titles":"","rows":0,"hasWalls":false,"colours":7,"members":64"""
            + ""","curves":0,"longFigures":0,"scrolls":false}""",
        Facts.Value[^2].ToString());

    private static string RecipePage(string folder)
    {
        using var scratch = new Scratch();
        string recipe = Manual.Recipes().Single(line => line.Contains(folder));
        IEnumerable<string> words = recipe.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(word => word.Contains('/') ? Places.InRepository(word) : word);

        Qap.Run([.. words, "--iterations", "9000", "--seed", "1", "--report", scratch["r.html"]]).Succeeded();
        return File.ReadAllText(scratch["r.html"]);
    }

    private static string LayoutPage(int n, bool hasCoordinates)
    {
        using var scratch = new Scratch();
        int columns = (int)Math.Sqrt(1.5 * n);
        IEnumerable<int> each = Enumerable.Range(0, n);
        IEnumerable<string> flows = each.Select(i => $"<b>Team {i},<b>Team {((7 * i) + 1) % n},{1 + (i % 9)}");
        IEnumerable<string> points = each.Select(i => $"Room {i},{i % columns},{i / columns}");
        IEnumerable<string> walks = from i in each from j in each.Take(i) select $"Room {i},Room {j},{Steps(i, j)}";
        string[] tables =
        [
            .. Table("flows", "from,to,weight", flows),
            .. hasCoordinates ? Table("locations", "name,x,y", points) : Table("distances", "from,to,distance", walks),
            .. Table("start", "facility,location", each.Select(i => $"<b>Team {i},Room {i}")),
        ];

        Qap.Run(["solve", .. tables, "--iterations", "3000", "--seed", "1", "--report", scratch["r.html"]]).Succeeded();
        return File.ReadAllText(scratch["r.html"]);

        int Steps(int i, int j) => Math.Abs((i % columns) - (j % columns)) + (i / columns) - (j / columns);

        string[] Table(string name, string titles, IEnumerable<string> rows) =>
            [$"--{name}", scratch.Write($"{name}.csv", string.Join('\n', rows.Prepend(titles)))];
    }

    private static string StudyPage()
    {
        using var scratch = new Scratch();
        string instance = scratch.Write("<b>g.dat", Generator.Grid(16, 0.3, 1));
        string[] settings = ["--runs", "3", "--iterations", "200", "--seed", "1", "--out", scratch["out"]];

        Qap.Run(["study", "lambda", instance, .. settings]).Succeeded();
        return File.ReadAllText(scratch["out/report.html"]);
    }
}
