using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Tests.Tables;

/// <summary>The folders in tests/cases, whose optima come from enumeration, and the recipes in the docs.</summary>
public class CaseTests
{
    private const string Rooms = "--flows flows.csv --locations locations.csv --metric manhattan", Ruled = Rooms + " --rules rules.csv";

    public static TheoryData<string> Recipes => [.. Manual.Recipes()];

    [Theory]
    [InlineData("spare-rooms", Rooms, "251")]
    [InlineData("pins-and-rents", Ruled + " --costs costs.csv", "677")]
    [InlineData("zones", Ruled, "446")]
    [InlineData("round-table", "--flows flows.csv --distances distances.csv --maximize", "39")]
    [InlineData("keyboard", Ruled, "16317")]
    [InlineData("german-excel", "--flows flows.csv --distances distances.csv", "1984.825")]
    [InlineData("huge-weights", Rooms, "12000036433998662")]
    [InlineData("processes", "--flows flows.tsv --distances distances.csv", "15740")]
    public void EachCaseGivesItsAnswerAndReadsBack(string name, string arguments, string answer)
    {
        using var scratch = new Scratch();
        string[] problem = Arguments($"tests/cases/{name}", arguments);
        foreach ((Algorithm algorithm, string file) in Enum.GetValues<Algorithm>().Zip(["a.csv", "a.xlsx", "a.json", "a.sln", "b.csv", "b.xlsx", "b.json", "b.sln"]))
        {
            string[] search = ["--algorithm", Words.Of(algorithm), "--iterations", "20000", "--seed", "1", "--threads", "1"];
            Outcome solved = Qap.Run(["solve", .. problem, .. search, "--json", "--output", scratch[file]]).Succeeded();
            Assert.StartsWith($"{{\"cost\":{answer},\"assignment\":", solved.Out);
            Assert.Equal(decimal.Parse(answer, CultureInfo.InvariantCulture), Qap.Run(["eval", .. problem, "--solution", scratch[file], "--json"]).Succeeded().Cost);
            Assert.Equal(0, Qap.Run(["solve", .. problem, "--start", scratch[file], "--json"]).Succeeded().Json.GetProperty("saving").GetDecimal());
        }
    }

    [Theory]
    [InlineData("impossible-rules", "Sales", "Design", "Finance", "Room 101", "Room 102")]
    [InlineData("misspelt-name", "rules.csv", "line 2", "Did you mean 'Support'")]
    public void EachFaultyCaseIsRefused(string name, params string[] expected) => Qap.Run(["solve", .. Arguments($"tests/cases/{name}", Ruled)]).Refused(expected);

    [Theory]
    [MemberData(nameof(Recipes))]
    public void EachRecipeBeatsARandomLayout(string recipe)
    {
        using var scratch = new Scratch();
        string[] words = Arguments("", recipe)[1..];
        if (Array.IndexOf(words, "--output") is >= 0 and int option)
        {
            words[option + 1] = scratch[Path.GetFileName(words[option + 1])];
        }

        Outcome outcome = Qap.Run([.. words, "--iterations", "20000", "--seed", "1", "--json"]).Succeeded();

        // A hall has no mean, so its yardstick is 637 trips over the mean distance within it.
        decimal mean = recipe.Contains("--hall")
            ? 637 * (48 + 30) / 3
            : outcome.Json.GetProperty("meanRandomCost").GetDecimal();
        Assert.Equal(recipe.Contains("--maximize") || words[0] == "match" ? 1 : -1, Math.Sign(outcome.Cost - mean));
        Assert.Empty(outcome.Error);
    }

    [Fact]
    public void TheTemplateSolvesAsItIsWithItsOwnCurrentLayout()
    {
        using var scratch = new Scratch();
        Qap.Run("generate", "template", "--output", scratch["t.xlsx"]).Succeeded();
        Outcome outcome = Qap.Run("solve", scratch["t.xlsx"], "--start", scratch["t.xlsx"], "--metric", "manhattan").Succeeded();
        Assert.Matches(@"(?s)proven optimal.*Saving.*Moves.*\| Reception +\| Room 1 +\| +\|", outcome.Out);
        Assert.Empty(outcome.Error);
        Qap.Run("solve", scratch["t.xlsx"], "--output", scratch["t.xlsx"]).Refused("would be overwritten");
    }

    private static string[] Arguments(string folder, string line) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Contains('.') ? Places.InRepository(Path.Join(folder, word)) : word)];
}
