using QapSharp.Tables;

namespace QapSharp.Tests.Tables.Lists;

/// <summary>What a saved workbook and an answer keep of a list.</summary>
public sealed class SavedListTests : IDisposable
{
    private const string Guests = "Guest,Household,Side,Meal,Location,Not with\n"
        + "A,Lee,l,fish,=1+1,Fox\nB,Lee,r,,Leeds,\nC,Fox,l,veg,,\nD,Orr,r|l,veg,,";

    private static readonly string[] Wedding =
        ["--groups", "Household=together,Side=2", "--seating", "2x2-3", "--maximize"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AGuestAndATableThatAreAddedToASavedWorkbookFindTheirPlace()
    {
        var first = new Typed($"facilities {Guests}", "groups Household=together,Side=2", "seating 2x2-3", "maximize");
        ProblemWorkbook.Write(scratch["all.xlsx"], first.Problem, Solver.Solve(first.Problem).Permutation);

        (Problem problem, Settings inEffect) = Edited(
            ("Facilities", ["E", "Fox", "l"]),
            ("Facilities", ["F", "Ray", "r"]),
            ("Locations", ["Annex", "2", "1"])).Read();
        (problem, SolveOptions search, _) = inEffect.Prepare(problem);
        Dictionary<string, string> seats = Solver.Solve(problem, search).Assignment.ToDictionary();

        Assert.Equal(["Table 1", "Table 2", "Annex"], problem.LocationNames);
        Assert.Equal((seats["C"], seats["A"]), (seats["E"], seats["B"]));
        Assert.NotEqual(seats["A"], seats["C"]);
        Assert.Equal(2, problem.Flows[0, 4]);
        Assert.Contains(problem.PairRules, rule => rule is { Facility: 0, Kind: PairRuleKind.Apart, Other: 4 });
        Assert.Equal("fish", problem.Statement.Details.Single(detail => detail.Title == "Meal").Texts["A"]);
    }

    [Theory]
    [InlineData("seats.csv")]
    [InlineData("seats.xlsx")]
    public void AnAnswerKeepsTheOtherColumnsAndCanBeImprovedInPlace(string name)
    {
        string[] solve =
            ["solve", "--facilities", scratch.Write("guests.csv", Guests), .. Wedding, "--output", scratch[name]];
        Qap.Run(solve).Succeeded();
        IReadOnlyList<string>[] rows =
            [.. TableReader.ReadCells(scratch[name], TableRole.Layout)[0].Rows.Select(row => row.Cells)];

        Outcome again = Qap.Run([.. solve, "--start", scratch[name]]).Succeeded();

        Assert.Equal(["facility", "location", "Household", "Side", "Meal", "listed Location", "Not with"], rows[0]);
        Assert.Equal(["Lee", "l", "fish", "=1+1", "Fox"], rows[1].Skip(2));
        Assert.DoesNotContain(name, again.Error);
        Assert.Contains("3 of 3 households together", again.Out);
    }

    [Fact]
    public void ALateReplyJoinsASavedAnswerWithoutAMove()
    {
        string[] solve = ["solve", "--facilities", scratch.Write("guests.csv", Guests), .. Wedding];
        Qap.Run([.. solve, "--output", scratch["seats.xlsx"]]).Succeeded();
        scratch.Write("guests.csv", $"{Guests}\nIvy,Ray,r,,,");

        Outcome outcome = Qap.Run([.. solve, "--current", scratch["seats.xlsx"], "--max-moves", "0"]).Succeeded();

        Assert.Contains("0 of 4, and 1 newcomer", outcome.Out);
        Assert.Contains("does not place Ivy", outcome.Error);
    }

    [Fact]
    public void AYesInAWorkbookCanBeTurnedOff()
    {
        ProblemWorkbook.Write(scratch["all.xlsx"], new Typed("flows from,to\nA,B", "grid 5", "maximize").Problem);

        Assert.Equal(4, Qap.Run("solve", scratch["all.xlsx"], "--json").Succeeded().Cost);
        Assert.Equal(1, Qap.Run("solve", scratch["all.xlsx"], "--no-maximize", "--effort", "1", "--json").Cost);
    }

    [Fact]
    public void ASummaryTellsWhoIsTogetherAtDesks()
    {
        Problem problem = new Typed(
            "facilities Name,Family,Sex,Apart\nA,x,f,C\nB,x,f,\nC,y,m,\nD,y,f,",
            "groups Family=1,Sex=-1",
            "grid 5").Problem;

        Assert.Equal(
            [
                ("Groups", "1 of 2 families together"),
                ("Groups", "50% of neighbours have the same sex"),
                ("Rules", "1 of 1 on pairs kept, with neighbours up to 1 apart"),
            ],
            new LayoutSummary(problem, [0, 1, 2, 4]).Figures().Skip(1).Take(3));
    }

    private Settings Edited(params (string Sheet, string[] Row)[] added)
    {
        string path = scratch["all.xlsx"];
        var cells = TableReader.ReadCells(path, TableRole.Flows)
            .Where(sheet => added.Any(row => row.Sheet == sheet.Title))
            .ToDictionary(sheet => $"{path}#{sheet.Title}", IReadOnlyList<IReadOnlyList<string>> (sheet) =>
            [
                .. sheet.Rows.Select(row => row.Cells),
                .. added.Where(row => row.Sheet == sheet.Title).Select(row => row.Row),
            ]);
        return new Settings { Files = new() { Workbook = path }, Options = new() { Cells = cells } };
    }
}
