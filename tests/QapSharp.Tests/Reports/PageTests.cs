using System.Text.Json;
using QapSharp.Generators;

namespace QapSharp.Tests.Reports;

public sealed class PageTests : IDisposable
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

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(6, true)]
    [InlineData(6, false)]
    [InlineData(150, true)]
    [InlineData(150, false)]
    public void ALayoutIsLegible(int n, bool hasCoordinates)
    {
        int columns = (int)Math.Sqrt(1.5 * n);
        IEnumerable<int> each = Enumerable.Range(0, n);
        string places = hasCoordinates
            ? Table("locations", "name,x,y", each.Select(i => $"Room {i},{i % columns},{i / columns}"))
            : Table("distances", "from,to,distance", from i in each from j in each.Take(i) select $"Room {i},Room {j},{Math.Abs((i % columns) - (j % columns)) + (i / columns) - (j / columns)}");
        Qap.Run(
            "solve", "--flows", Table("flows", "from,to,weight", each.Select(i => $"<b>Team {i},<b>Team {((7 * i) + 1) % n},{1 + (i % 9)}")), hasCoordinates ? "--locations" : "--distances", places,
            "--start", Table("start", "facility,location", each.Select(i => $"<b>Team {i},Room {i}")), "--iterations", "3000", "--seed", "1", "--report", scratch["r.html"]).Succeeded();

        var facts = Browser.Evaluate(scratch["r.html"], LayoutFacts).Deserialize<Dictionary<string, int>>();
        Assert.Equal((2, 2 * n, 0, 0, 0, 0), (facts["pictures"], facts["markers"], facts["markup"], facts["overlaps"], facts["spills"], facts["scrolls"]));
        Assert.True(facts["flows"] >= n && facts["leastText"] >= 9, string.Join(' ', facts));
    }

    [Fact]
    public void AStudyPageDrawsItsFourCharts()
    {
        Qap.Run("study", "lambda", scratch.Write("<b>g.dat", Generator.Grid(16, 0.3, 1)), "--runs", "3", "--iterations", "200", "--seed", "1", "--out", scratch["out"]).Succeeded();
        JsonElement facts = Browser.Evaluate(
            scratch["out/report.html"],
            "[all('.chart').filter(e => e.getBoundingClientRect().height > 250 && e.querySelector('polyline')).length, all('.chart polygon').length, all('section b').length, all('[id]').length - new Set(all('[id]').map(e => e.id)).size]");
        Assert.Equal("[4,8,0,0]", facts.ToString());
    }

    private string Table(string name, string titles, IEnumerable<string> rows) => scratch.Write($"{name}.csv", string.Join('\n', rows.Prepend(titles)));
}
