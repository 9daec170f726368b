using System.Text.Json;

namespace QapSharp.Tests.Releases;

/// <summary>A script written against a release keeps working in every later one.</summary>
public class CommandContractTests
{
    // The first release's GLS made too many random moves, so the courses that have any come from its correction.
    public static TheoryData<string, string> Searches =>
    [
        .. Release.First.Rows("searches.csv")
            .Where(row => !row.StartsWith("gls,", StringComparison.Ordinal))
            .Concat(Release.First.Rows("basic-gls.csv"))
            .Concat(new Release("5e8b6e9").Rows("searches.csv"))
            .Select(row => (Release.First.Commit, row)),
        .. Release.Second.Rows("searches.csv").Select(row => (Release.Second.Commit, row)),
    ];

    public static TheoryData<string, string> Commands =>
        [.. Release.Second.Rows("commands.csv").Select(row => row.Split(',')).Select(fields => (fields[0], fields[1]))];

    [Theory]
    [InlineData("f49dfc4", 6)]
    [InlineData("b3312e6", 9)]
    public void EveryOptionIsStillOffered(string commit, int commands)
    {
        ILookup<string, string> optionsByCommand = File.ReadLines(new Release(commit).File("options.txt"))
            .Select(line => line.Split(' '))
            .ToLookup(words => words[0], words => words[1]);

        Assert.Equal(commands, optionsByCommand.Count);
        foreach (IGrouping<string, string> options in optionsByCommand)
        {
            string help = Qap.Run(options.Key, "--help").Succeeded().Out;
            Assert.All(options, option => Assert.Matches($@"(?m)^  (-[\w-]+, )*{option}[ ,]", help));
        }
    }

    [Theory]
    [InlineData("problems/decimals.dat", "numbered.json")]
    [InlineData(Release.Tables + " --current solutions/named.sln", "named.json")]
    public void EveryJsonKeyIsStillWrittenWithItsType(string problem, string stored)
    {
        using var then = JsonDocument.Parse(File.ReadAllText(Release.First.File($"solutions/{stored}")));
        string command = $"solve {problem} --algorithm gls --iterations 300 --seed 1 --json";

        Outcome now = Qap.Run(Release.First.Arguments(command)).Succeeded();

        Assert.Empty(Keys(then.RootElement, "").Except(Keys(now.Json, "")));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void ACommandWritesTheKeysThatItWroteAndReadsItsFilesAsItDid(string name, string command)
    {
        JsonElement then = JsonElement.Parse(File.ReadAllText(Release.Second.File($"json/{name}.json")));

        JsonElement now = Qap.Run(Release.Second.Arguments($"{command} --json")).Succeeded().Json;

        Assert.Empty(Keys(then, "").Except(Keys(now, "")));

        // A search by auto may find another answer in another release.
        if (!command.Contains("--max-moves"))
        {
            Assert.Equal(Facts(then), Facts(now));
        }
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void APublishedSearchTakesTheCourseThatItTook(string commit, string row)
    {
        using var scratch = new Scratch();
        string[] fields = row.Split(',');
        (string algorithm, string problem, string layout) = (fields[0], fields[1], fields[2]);
        string command = $"solve {problem} --algorithm {algorithm} --iterations 400 --seed 1 --threads 2";

        Qap.Run([.. new Release(commit).Arguments(command), "--output", scratch["now.sln"]]).Succeeded();

        Assert.Equal(layout, File.ReadLines(scratch["now.sln"]).Last());
    }

    /// <summary>What an answer says of the problem and the layout, which no clock or wording changes.</summary>
    private static List<string> Facts(JsonElement answer)
    {
        string[] keys = ["cost", "startCost", "assignment", "permutation", "unmatched", "facilities", "locations"];
        IEnumerable<JsonElement> tables = answer.TryGetProperty("tables", out var read) ? read.EnumerateArray() : [];
        return
        [
            .. answer.EnumerateObject().Where(key => keys.Contains(key.Name)).Select(key => $"{key}"),
            .. tables.Select(table => $"{table.GetProperty("table")} {table.GetProperty("counts")}"),
        ];
    }

    private static IEnumerable<string> Keys(JsonElement element, string path) => element.ValueKind switch
    {
        JsonValueKind.Object => element.EnumerateObject().SelectMany(key => Keys(key.Value, $"{path}.{key.Name}")),
        JsonValueKind.Array => element.EnumerateArray().SelectMany(item => Keys(item, $"{path}[]")),
        _ => [$"{path}: {element.ValueKind}"],
    };
}
