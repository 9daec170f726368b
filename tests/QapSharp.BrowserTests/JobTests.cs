using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace QapSharp.BrowserTests;

/// <summary>
/// Each goes from an empty page and an ordinary list to a layout, adds a late one, loses its server, and prints.
/// </summary>
public class JobTests
{
    private const int MostClicks = 10;

    private static readonly string[] Given = ["Ava", "Ben", "Cleo", "Dev", "Eli", "Fay"];

    private static readonly string[] Families =
        ["Alder", "Birch", "Cedar", "Elm", "Fir", "Hazel", "Larch", "Maple", "Oak", "Pine", "Rowan", "Willow"];

    [Fact]
    public async Task AWedding()
    {
        IEnumerable<string> guests =
            from family in Families.Index()
            from given in Given.Take(2 + (family.Index % 3))
            let feud = (given, family.Item) == ("Ava", "Alder") ? "Ben Ceder" : ""
            select $"{given} {family.Item},{family.Item},{(family.Index % 2 == 0 ? "Bride" : "Groom")},fish,{feud}";
        await using Visit visit = await Visit.Begin();
        await visit.Click("Seating");
        await visit.Picture("wedding-0");
        await visit.Drop(("guests.csv", Lines("Name,Household,Side,Meal,Not with", guests)));
        await visit.Shows("#verdict", "how many tables");
        await visit.Picture("wedding-1");
        await visit.Click("Add tables");
        await visit.Shows("#grid .fault", "Ben Ceder");
        await visit.Picture("wedding-2");
        await visit.Click("Change it to Ben Cedar");
        await visit.Shows("#verdict", "36 guests and 5 tables");
        await visit.Solve();
        Assert.InRange(visit.Clicks, 1, MostClicks);
        await visit.Shows("#wishes", "1 of 1 hold");
        await visit.Picture("wedding-3");
        Dictionary<string, string> first = await Seats(visit);
        Assert.All(first.GroupBy(seat => seat.Key.Split(' ')[1]), family => Assert.Single(
            family.DistinctBy(seat => seat.Value)));
        Assert.NotEqual(first["Ava Alder"], first["Ben Cedar"]);

        await visit.Page.FillAsync("#title", "June wedding");
        await visit.ClickOn(visit.Page.Locator("#picture li", new() { HasText = "Ava Alder" }));
        await visit.Click("Pin");
        await visit.Shows("#pin", "Unpin");
        await visit.Picture("wedding-4");
        await AddLate(visit, "guest", ("Name", "Zoe Yew"), ("Side", "Groom"));
        await visit.KillAndReopen("June wedding");
        await visit.Shows("#tray", "Zoe Yew");
        await visit.Shows("#picture .pinned", "Ava Alder");
        await visit.Picture("wedding-5");
        await FitIn(visit);

        Dictionary<string, string> last = await Seats(visit);
        Assert.Equal(["Zoe Yew"], last.Except(first).Select(seat => seat.Key));
        Assert.DoesNotMatch("facilit|location|flow", await visit.Page.InnerTextAsync("body"));
        await Assertions.Expect((await visit.Handout("Wall plan")).Locator("h1")).ToHaveTextAsync("June wedding");
        await Assertions.Expect((await visit.Handout("Place cards")).Locator(".place-card")).ToHaveCountAsync(37);
    }

    [Fact]
    public async Task AnOfficeMove()
    {
        const string Floor = """
            Second floor plan,,,,,,,,
            #,#,#,#,#,#,#,#,#
            #,D1,D2,D3,,D4,D5,D6,#
            #,D7,D8,D9,,D10,D11,D12,#
            #,,,,,,,,#
            #,D13,D14,D15,,#,#,,#
            #,D16,D17,D18,,#,WC,,#
            #,#,#,#,#,#,#,#,#
            """;
        string[] teams = ["Sales", "Design", "Finance"];
        IEnumerable<string> staff = Enumerable.Range(0, 15).Select(k => $"{Person(k)};{teams[k % 3]};D{k + 1}");
        await using Visit visit = await Visit.Begin();
        await visit.Drop(("staff.csv", Lines("Name;Team;Current desk", staff)), ("level 2.csv", Floor));
        await visit.Shows("#verdict", "15 people and 18 desks");
        await visit.Picture("office-1");
        await visit.Solve();
        Assert.InRange(visit.Clicks, 1, MostClicks);
        await visit.Shows("#figures", "3 of 3 teams together");
        await Assertions.Expect(visit.Page.Locator("#figures")).ToContainTextAsync(new Regex(@"Saved[1-9]\.\d m"));
        await visit.Picture("office-2");
        Dictionary<string, string> first = await Seats(visit);

        await AddLate(visit, "person", ("Name", "Zoe Yew"), ("Team", "Design"));
        await visit.KillAndReopen("staff");
        string free = Enumerable.Range(1, 18).Select(k => $"D{k}").Except(first.Values).First();
        await visit.Carry("#tray li", $"#picture g:has(title:text-is('{free} is empty'))");
        await visit.Shows("#tip", $"Zoe Yew to {free}");
        await visit.Picture("office-3");
        await visit.Page.Mouse.UpAsync();
        await visit.Shows("#selected-place", $"at {free}");

        Assert.Equal([KeyValuePair.Create("Zoe Yew", free)], (await Seats(visit)).Except(first));
        int movers = Enumerable.Range(0, 15).Count(k => first[Person(k)] != $"D{k + 1}");
        await Assertions.Expect((await visit.Handout("those who move")).Locator("tbody tr"))
            .ToHaveCountAsync(movers + 1);
        await visit.Handout("Wall plan");
        await visit.Click("Set-up");
        await visit.Click("level 2.csv");
        await visit.Shows("#grid .landmark", "WC");
        await visit.Picture("office-4");
    }

    [Fact]
    public async Task AClassroomOnATablet()
    {
        IEnumerable<string> pupils = Enumerable.Range(0, 22)
            .Select(k => $"{Person(k)}\t{(k % 2 == 0 ? "girl" : "boy")}\t{(k is 0 or 4 ? Person(k + 1) : "")}");
        await using Visit visit = await Visit.Begin(onATablet: true);
        await visit.Click("Classroom");
        await visit.Drop(("class 4b.txt", Lines("Child\tGender\tChatters with", pupils)));
        await visit.Choose("What Gender is", "Spread them out");
        await visit.Choose("What Chatters with is", "Must not sit with");
        await visit.Picture("classroom-1");
        await visit.Click("Add desks");
        await visit.Shows("#verdict", "22 pupils and 24 desks");
        await visit.Type("The landmark’s name", "Board");
        await visit.ClickOn(visit.Page.Locator("#grid td[data-row='1'][data-column='3']"));
        await visit.Shows("#grid .landmark", "Board");
        await visit.Picture("classroom-2");
        await visit.Solve();
        Assert.InRange(visit.Clicks, 1, MostClicks);
        await visit.Shows("#wishes", "2 of 2 hold");
        Dictionary<string, string> first = await Seats(visit);
        Assert.True(Steps(first[Person(0)], first[Person(1)]) > 1);

        await visit.Page.Locator("#picture g[data-facility='2']").TapAsync();
        await visit.Choose("A new rule", "next to");
        await visit.Type("which pupil", Person(9));
        await visit.Click("Add rule");
        await visit.Shows("#rules", $"{Person(2)} next to {Person(9)}");
        await visit.Picture("classroom-3");
        await AddLate(visit, "pupil", ("Child", "Zoe Yew"));
        await visit.KillAndReopen("class 4b");
        await FitIn(visit);

        Dictionary<string, string> last = await Seats(visit);
        Assert.Equal((23, 1), (last.Count, Steps(last[Person(2)], last[Person(9)])));
        await visit.Click("Zoom in");
        await visit.Shows("#zoom", "125%");
        await visit.Picture("classroom-4");

        static int Steps(string desk, string other) => Math.Abs(desk[0] - other[0]) + Math.Abs(desk[1] - other[1]);
    }

    [Fact]
    public async Task AWorkshop()
    {
        const string Departments = """
            Department,Area (m²),Sends to,Loads a day
            Goods in,60,Sawing,40
            Sawing,90,Welding; Turning,20
            Turning,70,Assembly,20
            Welding,80,Painting,20
            Painting,60,Assembly,20
            Assembly,120,Dispatch,40
            Dispatch,50,,
            """;
        await using Visit visit = await Visit.Begin();
        await visit.Drop(("workshop.csv", Departments));
        await visit.Shows("#verdict", "size of the hall");
        await visit.Picture("workshop-1");
        await visit.Type("Width", "30");
        await visit.Type("Depth", "20");
        await visit.Click("Set the hall");
        await visit.Shows("#verdict", "7 departments in a hall of 30 × 20");
        await visit.Solve();
        Assert.InRange(visit.Clicks, 1, MostClicks);
        await visit.Picture("workshop-2");
        await visit.Click("Scenarios");
        await visit.Click("Work on a copy");
        await visit.Shows("#open-scenarios", "Plan B");
        await visit.Carry("#picture [data-facility='0']", "#picture [data-facility='5']");
        await visit.Shows("#tip", "Goods in trades with Assembly");
        await visit.Page.Mouse.UpAsync();
        await visit.Click("Fix here");
        await visit.Shows("#pin", "Release");
        await visit.Picture("workshop-3");
        string place = (await Seats(visit))["Goods in"];

        await AddLate(
            visit, "department", ("Department", "Testing"), ("Area", "30"), ("Sends to", "Dispatch"), ("Loads", "5"));
        await visit.KillAndReopen("workshop");
        await FitIn(visit);

        Dictionary<string, string> last = await Seats(visit);
        Assert.Equal((8, place), (last.Count, last["Goods in"]));
        await visit.Picture("workshop-4");
        await visit.Handout("Wall plan");
        string answer = await visit.Download("The answer");
        Qap.Run("eval", await visit.Download("The whole problem"), "--solution", answer).Succeeded();
        await visit.Click("Scenario: Plan B");
        await visit.Shows("#scenarios", "7 departments in a hall");
        await visit.Picture("workshop-5");
    }

    private static string Person(int number) => $"{Given[number % Given.Length]} {Families[number / 2]}";

    private static string Lines(string titles, IEnumerable<string> rows) => string.Join('\n', rows.Prepend(titles));

    private static async Task AddLate(Visit visit, string word, params (string Title, string Text)[] cells)
    {
        await visit.Click($"Add a {word}");
        foreach ((string title, string text) in cells)
        {
            await visit.Page.Locator("#newcomer label", new() { HasText = title }).First.Locator("input")
                .FillAsync(text);
        }

        await visit.Picture($"late-{word}");
        await visit.Press("Enter");
        await visit.Shows("#tray", cells[0].Text);
    }

    private static async Task FitIn(Visit visit)
    {
        await visit.Click("Fit them in");
        await Assertions.Expect(visit.Page.Locator("#tray")).ToBeHiddenAsync();
        await visit.Shows("#solve", "Solve again");
        await Assertions.Expect(visit.Page.Locator("#breaches")).ToBeEmptyAsync();
    }

    /// <summary>As the handout has them.</summary>
    private static async Task<Dictionary<string, string>> Seats(Visit visit)
    {
        IPage list = await visit.Handout("List by name");
        IReadOnlyList<string> cells = await list.Locator("td").AllInnerTextsAsync();
        await list.CloseAsync();
        return cells.Chunk(2).ToDictionary(row => row[0], row => row[1]);
    }
}
