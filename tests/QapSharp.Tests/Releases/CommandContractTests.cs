using System.Text.Json;

namespace QapSharp.Tests.Releases;

/// <summary>A script written against a release keeps working in every later one.</summary>
public class CommandContractTests
{
    // The release's GLS made too many random moves, so the courses that have any come from its correction.
    public static TheoryData<string> Searches =>
    [
        .. Courses(Release.File("searches.csv")).Where(row => !row.StartsWith("gls,", StringComparison.Ordinal)),
        .. Courses(Release.File("basic-gls.csv")),
        .. Courses(Places.InRepository("tests/releases/5e8b6e9/searches.csv")),
    ];

    [Fact]
    public void EveryOptionIsStillOffered()
    {
        ILookup<string, string> optionsByCommand = File.ReadLines(Release.File("options.txt"))
            .Select(line => line.Split(' '))
            .ToLookup(words => words[0], words => words[1]);

        Assert.Equal(6, optionsByCommand.Count);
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
        using var then = JsonDocument.Parse(File.ReadAllText(Release.File($"solutions/{stored}")));
        string command = $"solve {problem} --algorithm gls --iterations 300 --seed 1 --json";

        Outcome now = Qap.Run(Release.Arguments(command)).Succeeded();

        Assert.Empty(Keys(then.RootElement, "").Except(Keys(now.Json, "")));
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void APublishedSearchTakesTheCourseThatItTook(string row)
    {
        using var scratch = new Scratch();
        string[] fields = row.Split(',');
        (string algorithm, string problem, string layout) = (fields[0], fields[1], fields[2]);
        string command = $"solve {problem} --algorithm {algorithm} --iterations 400 --seed 1 --threads 2";

        Qap.Run([.. Release.Arguments(command), "--output", scratch["now.sln"]]).Succeeded();

        Assert.Equal(layout, File.ReadLines(scratch["now.sln"]).Last());
    }

    private static IEnumerable<string> Courses(string path) => File.ReadLines(path).Skip(1);

    private static IEnumerable<string> Keys(JsonElement element, string path) => element.ValueKind switch
    {
        JsonValueKind.Object => element.EnumerateObject().SelectMany(key => Keys(key.Value, $"{path}.{key.Name}")),
        JsonValueKind.Array => element.EnumerateArray().SelectMany(item => Keys(item, $"{path}[]")),
        _ => [$"{path}: {element.ValueKind}"],
    };
}
