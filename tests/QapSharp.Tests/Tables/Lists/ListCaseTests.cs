using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace QapSharp.Tests.Tables.Lists;

/// <summary>The folders in tests/lists, whose costs come from enumeration.</summary>
public sealed partial class ListCaseTests : IDisposable
{
    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["UTF-16"] = text => [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)],
        ["mark and CRLF"] = text => Utf8('\uFEFF' + text.ReplaceLineEndings("\r\n")),
        ["semicolons"] = text => Utf8(text.Replace(',', ';')),
        ["tabs"] = text => Utf8(text.Replace(',', '\t')),
        ["capital titles"] = text => Utf8(FirstLine().Replace(text, titles => titles.Value.ToUpperInvariant())),
        ["a title"] = text => Utf8($"Summer party 2026\n\n{text}"),
        ["empty rows"] = text => Utf8($"\n{text.ReplaceLineEndings("\n\n")}"),
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Cases => [.. File.ReadLines(Places.InRepository("tests/lists/cases.csv")).Skip(1)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void EachCaseGivesItsCostOrItsRefusal(string row)
    {
        Case given = Case.Of(row);

        AssertRight(given, Qap.Run([.. given.Words(given.Folder), "--json"]));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void ARemedyThatIsOfferedLeadsToTheRightCost(string row)
    {
        Case given = Case.Of(row);
        Outcome outcome = Qap.Run([.. given.Words(given.Folder), "--json"]);
        string[] remedy = outcome.Code == 0 ? [] : Remedy().Match(outcome.Error).Groups[1].Value.Split(' ');

        AssertRight(given, remedy is [_, _] ? Qap.Run([.. given.Words(given.Folder), .. remedy, "--json"]) : outcome);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void ASavedWorkbookIsTheSameProblem(string row)
    {
        Case given = Case.Of(row);
        string[] words = given.Words(given.Folder);
        (string[] problem, string[] search) =
            Array.IndexOf(words, "--max-moves") is >= 0 and int cut ? (words[1..cut], words[cut..]) : (words[1..], []);
        bool isSaved = words[0] == "solve" && Qap.Run(["check", .. problem, "--output", scratch["all.xlsx"]]).Code == 0;
        string[] solve = isSaved ? ["solve", scratch["all.xlsx"], .. search] : words;

        AssertRight(given, Qap.Run([.. solve, "--json"]));
    }

    /// <summary>In a plan, an empty row is a corridor and a letter's case is part of a name.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void EachTableReadsAlikeHoweverItWasSaved(string row)
    {
        Case given = Case.Of(row);
        string[] files = Directory.GetFiles(given.Folder);
        foreach (string table in files.Where(IsATable))
        {
            bool isAMatrix = File.ReadAllText(table).StartsWith(',');
            foreach ((string way, var save) in Savings.Where(each => !isAMatrix || each.Key != "capital titles"))
            {
                Array.ForEach(files, file => File.Copy(file, scratch[Path.GetFileName(file)], overwrite: true));
                scratch.Write(Path.GetFileName(table), save(File.ReadAllText(table)));

                AssertRight(given, Qap.Run([.. given.Words(scratch.Folder), "--json"]), $"{table}, {way}");
            }
        }

        Assert.NotEmpty(files);

        static bool IsATable(string file) => Path.GetExtension(file) == ".csv" && Path.GetFileName(file) != "floor.csv";
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static void AssertRight(Case given, Outcome outcome, string how = "")
    {
        bool isRight = outcome.Code == 0
            ? outcome.Cost == given.Cost
            : outcome.Code == 2
                && given.Refusal.Length > 0
                && outcome.Error.Contains(given.Refusal, StringComparison.OrdinalIgnoreCase);
        Assert.True(isRight, $"{how}: {outcome.Out}{outcome.Error}");
    }

    [GeneratedRegex(@"\A.*")]
    private static partial Regex FirstLine();

    [GeneratedRegex(@"give (--[a-z-]+ [^ ]+)\.")]
    private static partial Regex Remedy();

    [GeneratedRegex("""^([^,]+),"?(.+?)"?,([0-9]*),([^,]*)$""")]
    private static partial Regex Fields();

    private sealed record Case(string Folder, string Command, decimal? Cost, string Refusal)
    {
        public static Case Of(string row)
        {
            string[] fields = [.. Fields().Match(row).Groups.Values.Skip(1).Select(field => field.Value)];
            decimal? cost = fields[2].Length == 0 ? null : decimal.Parse(fields[2], CultureInfo.InvariantCulture);
            return new(Places.InRepository($"tests/lists/{fields[0]}"), fields[1], cost, fields[3]);
        }

        public string[] Words(string folder) =>
            [.. Command.Split(' ').Select(word => word.Contains('.') ? Path.Join(folder, word) : word)];
    }
}
