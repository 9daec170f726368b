namespace QapSharp.Tests.Tables.Lists;

public class PeopleListTests
{
    private const string Tables = "seating 3x4";

    [Theory]
    [InlineData("Employee,Department\nA,x\nB,y\nC,x", "", "A>C 1")]
    [InlineData("No.,Student name,Team\n1,A,7\n2,B,7.0\n3,C,8", "", "A>B 1")]
    [InlineData("Staff\n\nFirst name,Last name,Team\nA,Lee,x\nA,Fox,x", "", "A Lee>A Fox 1")]
    [InlineData("Name,Surname,Family\nA,Lee,x\nA,Fox,x", "", "A Lee>A Fox 1")]
    [InlineData("Name,Vorname,Familie\nLee,A,x\nLee,B,x", "", "A Lee>B Lee 1")]
    [InlineData("Guest,Team,Avoid\nAnn,x,nuts\nBob,x,", "", "Ann>Bob 1")]
    [InlineData("Guest,Team,Apart\nA,x,nuts\nB,x,", "facilities-columns unused=Apart", "A>B 1")]
    [InlineData("Team,Who\nx,A\nx,B\ny,C", "", "A>B 1")]
    [InlineData("Guest,Group 1,Group 2\nA,x,y\nB,y,x\nC,y,", "", "A>B 2, A>C 1, B>C 1")]
    [InlineData("Guest,Group\nA,\"x; y\"\nB,x\nC,Y\nD,x|y", "", "A>B 1, A>C 1, A>D 2, B>D 1, C>D 1")]
    [InlineData("Guest,Group\nA,R|D\nB,R|D\nC,R", "", "A>B 1")]
    [InlineData("Guest,Household\nA,O'Neil – Fox\nB,o’neil-fox\nC,N/A\nD,N/A\nE,—\nF,—", "", "A>B 1")]
    [InlineData("Guest,Team,Side\nA,x,l\nB,x,r\nC,y,r", "groups side=-2.5", "B>C -2.5")]
    [InlineData("Guest,Team,Side\nA,x,l\nB,x,l", "groups Team,C=3", "A>B 4")]
    [InlineData("Gast,Verein\nA,x\nB,x\nTotal,2", "groups Verein=2", "A>B 2")]
    [InlineData("Code,Wing,Who\n9,x,A\n8,x,B", "facilities-columns group=Wing,name=Who", "A>B 1")]
    [InlineData("A,x\nB,x\nC,y", "facilities-columns name=A,group=B", "A>B 1")]
    [InlineData("name,group,Team\nA,x,t\nB,x,u\nC,y,t", "", "A>B 1")]
    public void AListFormsItsGroups(string list, string setting, string flows) =>
        Assert.Equal(flows, new Typed($"facilities {list}", setting, Tables).Flows);

    [Theory]
    [InlineData("", "A>C 5")]
    [InlineData("group-flow 2", "A>C 5, A>B 2")]
    [InlineData("groups Team=3", "A>C 5, A>B 3")]
    public void BesideFlowsAPlainListsTeamsCountOnlyIfAskedFor(string setting, string flows) => Assert.Equal(
        flows,
        new Typed("flows from,to,weight\nA,C,5", "facilities name,Team\nA,x\nB,x\nC,y", setting, "grid 3").Flows);

    [Theory]
    [InlineData("x,x,4", "A>B 4")]
    [InlineData("X,y,4", "A>B 4, A>C 4, B>C 4")]
    [InlineData("C,x,4", "C>A 4, C>B 4")]
    public void AFlowThatNamesAGroupHoldsOnceForEachPair(string row, string flows) => Assert.Equal(
        flows,
        new Typed($"flows from,to,weight\n{row}", "facilities name,Team\nA,x\nB,x|y\nC,y", "group-flow 0", Tables)
            .Flows);

    [Theory]
    [InlineData("Guest,With,Not with\nA,B,C\nB,A,-\nC,,", "A Together B, A Apart C")]
    [InlineData("Guest,Keep apart from\nA,\"B, C and D\"\nB,\nC,\nD,", "A Apart B, A Apart C, A Apart D")]
    [InlineData("Guest,Apart 1,Apart 2\n\"Lee, A\",,\nB,\"Lee, A\",c\nC,,", "B Apart Lee, A, B Apart C")]
    [InlineData(
        "First name,Last name,With\nA,Lee,\nB,Fox,\"Lee, A\"\nC,Orr,B", "B Fox Together A Lee, C Orr Together B Fox")]
    [InlineData("Guest,Household,Not with\nA,Lee,Fox\nB,Fox,\nC,Fox,", "A Apart B, A Apart C")]
    public void WishesBecomeRules(string list, string rules) =>
        Assert.Equal(rules, new Typed($"facilities {list}", Tables).Rules);

    [Theory]
    [InlineData("grid 3x3", "A Within B 1, A Beyond C 1")]
    [InlineData("plan P,,Q,,R\nS,,T,,U", "A Within B 1, A Beyond C 1")]
    [InlineData("locations name,x,y\nP,0,0\nQ,80,0\nR,160,0\nS,400,0", "A Within B 100, A Beyond C 100")]
    [InlineData("locations name,x,zone\nP,0,n\nQ,1,n\nR,2,s", "A Together B, A Apart C")]
    public void WithNeitherSharingNorZonesWishesAreAboutNeighbours(string places, string rules)
    {
        Assert.Equal(rules, new Typed("facilities Pupil,With,Not with\nA,B,C\nB,,\nC,,", places).Rules);
        Assert.EndsWith(
            rules.Split(", ")[1],
            new Typed("facilities Pupil\nA\nB\nC", "rules Pupil 1,Pupil 2,Rule\nA,C,not with", places).Rules);
    }

    [Theory]
    [InlineData("Guest,Party size,With\nA,3,B\nB,1,\nC,,\nTotal,5,", "3 1 1")]
    [InlineData("Guest,Household,Party size\nA,x,2\nB,x,2\nC,y,4", "1 1 4")]
    [InlineData("Guest,Household,Party size\nA,x,2\nB,x,2\nC,y,3\nD,y,", "1 1 2 1")]
    [InlineData("Guest,Household,Party size\nA,x,2\nB,x,1", "2 1")]
    [InlineData("Guest,Team,Party size\nA,x,2\nB,x,2", "2 2")]
    [InlineData("Guest,Team,Party size\nA,x,2\nB,y,1\nTotal x,,2\nTotal y,,1\nTotal,,3", "2 1")]
    [InlineData("Guest,Team,Party size\nA,x,2\nTotal Rewards,x,3", "2 3")]
    public void EachSeatIsCountedOnce(string list, string? sizes) => Assert.Equal(
        sizes, new Typed($"facilities {list}", Tables).Problem.Sizes is { } read ? string.Join(' ', read) : null);

    [Theory]
    [InlineData("Name,Wing\nA,x\nB,x", "", "nothing to gain", "'Wing'", "--groups Wing=1")]
    [InlineData("Guest,Not with\nAnna,Bob\nBobb,", "", "cell B2", "Did you mean 'Bobb'")]
    [InlineData("Guest,Not with\nA,a\nB,", "", "cell B2", "nobody but A")]
    [InlineData("Guest,With\nA Lee,\nA Fox,\nB,A", "", "cell B4", "could be A Lee or A Fox")]
    [InlineData("Guest,Family,Apart\nKim Lee,Lee,\nA,Kim,\nB,Fox,Kim", "", "could be Kim Lee or the group Kim")]
    [InlineData("Guest,With\nA,B or C\nB,\nC,", "", "'B or C' is not a known name")]
    [InlineData("Guest,Party size,Team\nA,1+1,x\nB,two,x", "", "cell B2", "not a number")]
    [InlineData("Guest,Together\nAnn,k7\nBob,k7", "", "--groups Together=together")]
    [InlineData("Guest,Party\nA,2\nB,2", "", "--facilities-columns size=Party", "--groups Party=1")]
    [InlineData("Guest,Team\nA,x\nB,x", "groups Household=1", "Household")]
    [InlineData("Guest,Team\nA,x\nB,x", "groups Team=near", "a number or together")]
    [InlineData("Guest,Team\nA,x\nB,x", "facilities-columns nme=Guest", "'nme=Guest'", "The roles are name")]
    [InlineData("Guest,Team,Apart\nA,x,B\nB,x,", "groups Team=together", "A apart from B, but")]
    [InlineData("Id,Guest,Team\nk1,A,x\nk2,B,x", "flows from,to\nk1,k2", "--facilities-columns name=Id")]
    public void AFaultNamesItsPlaceCauseAndRemedy(string list, string setting, params string[] expected)
    {
        string message = Refusal.Of(() => new Typed($"facilities {list}", setting, Tables));

        Assert.All(expected, part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("Group 2", "t")]
    [InlineData("Headcount", "9")]
    [InlineData("With", "forklift")]
    public void BesideFlowsAPlainListKeepsItsMeaning(string title, string cell)
    {
        var list = new Typed(
            "flows from,to\nA,C",
            $"facilities name,group,{title}\nA,x,{cell}\nB,x,\nC,y,{cell}",
            "locations name,x,capacity\nP,0,1\nQ,1,1\nR,2,1");

        Assert.Equal(("A>C 1, A>B 1", "", null), (list.Flows, list.Rules, list.Problem.Sizes));
    }

    [Fact]
    public void AColumnOfOthersNamesThatIsPassedOverIsPointedOut() => Assert.Contains(
        new Typed("facilities Guest,Team,Feud\nA,x,B\nB,x,", Tables).Notes, note => note.Contains("apart=Feud"));

    [Fact]
    public void ANewcomerHasNoPlaceTodayAndUsesNoMove()
    {
        var list = new Typed("facilities Name,Team,Current desk\nA,x,0\nB,y,1\nC,y,4\nD,x,", "grid 5", "max-moves 0");
        (Problem problem, SolveOptions search, _) = list.InEffect.Prepare(list.Problem);

        var summary = new LayoutSummary(problem, Solver.Solve(problem, search));

        Assert.Equal([0, 1, 4, 2], summary.Permutation);
        Assert.Contains(("Moves", "0 of 3, and 1 newcomer"), summary.Figures());
    }

    [Fact]
    public void AnyMixOfTitlesAndCellsIsReadOrRefused()
    {
        string[] titles =
        [
            "Guest", "name", "First name", "Last name", "Team", "group", "Group 2", "Party", "Party size", "size",
            "With", "Not with", "Current desk", "Meal", "", "Total", "location",
        ];
        string[] cells =
            ["A", "B", "C", "a", "A|B", "A; B", "|", "-", "", "", "1", "2", "Table 1", "Total", "1e99", "é’"];
        string[] settings =
            ["", "", "groups B=together", "groups Team=-1", "facilities-columns A,B", "facilities-columns name=B"];
        int read = 0;
        foreach (Random random in Enumerable.Range(0, 3000).Select(seed => new Random(seed)))
        {
            int width = random.Next(1, 5);
            IEnumerable<string> rows = Enumerable.Range(0, random.Next(1, 6))
                .Select(row => string.Join(',', random.GetItems(row == 0 ? titles : cells, width)));
            Exception error = Record.Exception(() =>
            {
                string setting = settings[random.Next(settings.Length)];
                var list = new Typed($"facilities {string.Join('\n', rows)}\n", setting, Tables);
                list.InEffect.Prepare(list.Problem);
            });

            Assert.True(error is null or InvalidInputException, $"{error}");
            read += error is null ? 1 : 0;
        }

        Assert.InRange(read, 100, 2900);
    }
}
