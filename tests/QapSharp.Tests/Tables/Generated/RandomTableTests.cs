using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

/// <summary>
/// Random problems, in random mixes of form, order, titles, totals, comments, encodings and separators.
/// </summary>
public sealed class RandomTableTests(ITestOutputHelper output) : IDisposable
{
    private static readonly TableOptions Manhattan = new() { Metric = Metric.Manhattan };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EachReadsBackEqualOrIsRefusedWithItsPlace()
    {
        int count = int.TryParse(Environment.GetEnvironmentVariable("QAP_RANDOM_TABLES"), out int asked) ? asked : 600;
        List<string> refusals = [], misread = [];
        for (int seed = 0; seed < count; seed++)
        {
            (TrueProblem truth, TableFiles files, TableSaver saved) = Save(seed);
            try
            {
                string[] facts = TrueProblem.FactsOf(TableReader.Read(files, Manhattan));
                string difference =
                    string.Join("; ", facts.Except(truth.Facts()).Concat(truth.Facts().Except(facts)).Take(3));
                misread.AddRange(
                    facts.SequenceEqual(truth.Facts()) ? [] : [$"MISREAD seed {seed}: {difference}\n{saved}"]);
            }
            catch (InvalidInputException refusal)
            {
                Assert.StartsWith(scratch.Folder, refusal.Message);
                refusals.Add($"REFUSED seed {seed}: {refusal.Message}\n{saved}");
            }
        }

        output.WriteLine($"Of {count}, {refusals.Count} were refused and {misread.Count} misread.");
        Assert.True(misread.Count == 0, misread.FirstOrDefault());
        Assert.True(refusals.Count <= 0.05 * count, refusals.FirstOrDefault());
    }

    [Fact]
    public void TheOptionsThatCheckShowsAndItsWorkbookGiveTheSameProblem()
    {
        int compared = 0;
        for (int seed = 0; seed < 120; seed++)
        {
            (TrueProblem truth, TableFiles files, TableSaver saved) = Save(seed);
            string[] named = [.. Arguments(files), "--metric", "manhattan"];
            Outcome first = Qap.Run(["check", .. named, "--json", "--output", scratch["clean.xlsx"]]);
            if (first.Code != 0)
            {
                continue;
            }

            Assert.Equal(
                truth.Facts(), TrueProblem.FactsOf(TableReader.Read(new() { Workbook = scratch["clean.xlsx"] })));
            IEnumerable<string> shown = first.Json.GetProperty("tables").EnumerateArray()
                .SelectMany(table => table.GetProperty("options").EnumerateArray().Select(word => word.GetString()));
            Outcome second = Qap.Run(["check", .. shown, "--metric", "manhattan", "--output", scratch["again.xlsx"]]);
            Assert.True(second.Code == 0, $"{string.Join(' ', shown)}\n{second.Error}{saved}");
            Assert.Equal(
                truth.Facts(), TrueProblem.FactsOf(TableReader.Read(new() { Workbook = scratch["again.xlsx"] })));
            compared++;
        }

        Assert.InRange(compared, 110, 120);
    }

    [Fact]
    public void ADamagedCopyReadsOrIsRefused()
    {
        string[] fixtures =
            [.. Directory.GetFiles(Places.InRepository("tests/files"), "*", SearchOption.AllDirectories).Order()];
        int count = int.TryParse(Environment.GetEnvironmentVariable("QAP_RANDOM_TABLES"), out int asked) ? asked : 1000;
        int refused = 0;
        for (int seed = 0; seed < count; seed++)
        {
            var random = new Random(seed);
            TableFiles files = Save(seed).Files;
            string fixture = random.Pick(fixtures);
            string copy = scratch.Write($"copy{Path.GetExtension(fixture)}", File.ReadAllBytes(fixture));
            files = random.Pick(
                files,
                files,
                files,
                files with { Flows = copy },
                files with { Rules = copy },
                files with { Costs = copy });
            string victim = random.Pick([.. Arguments(files).Where(File.Exists)]);
            File.WriteAllBytes(victim, Damage(File.ReadAllBytes(victim), random));

            Exception error = Record.Exception(() => TableReader.Read(files));

            Assert.True(error is null or InvalidInputException, $"Seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, count / 4, count - 1);
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length), end = Math.Min(bytes.Length, at + random.Next(1, 30));
        byte stray = random.Next(2) == 0 ? (byte)random.Next(256) : (byte)random.Pick([.. ",;\"\n #-.[{e"]);
        return random.Next(5) switch
        {
            0 => bytes[..at],
            1 => bytes[at..],
            2 => [.. bytes[..at], .. bytes[end..]],
            3 => [.. bytes[..end], .. bytes[at..]],
            _ => [.. bytes[..at], stray, .. bytes[(at + 1)..]],
        };
    }

    private static IEnumerable<string> Arguments(TableFiles files)
    {
        (string Option, string Path)[] tables =
            [
                ("--flows", files.Flows),
                ("--distances", files.Distances),
                ("--locations", files.Locations),
                ("--costs", files.Costs),
                ("--rules", files.Rules),
            ];
        return tables.Where(table => table.Path is not null).SelectMany(table => new[] { table.Option, table.Path });
    }

    private (TrueProblem Truth, TableFiles Files, TableSaver Saved) Save(int seed)
    {
        var random = new Random(seed);
        var truth = new TrueProblem(random);
        var saver = new TableSaver(random, scratch);
        var files = new TableFiles
        {
            Flows = Draw("flows", truth.Flows, TableRole.Flows),
            Distances = truth.HasCoordinates ? null : Draw("distances", truth.Distances, TableRole.Distances),
            Locations = truth.HasCoordinates ? saver.Save("locations", TableDrawer.Locations(random, truth)) : null,
            Costs = truth.Costs is null ? null : Draw("costs", truth.Costs, TableRole.Costs),
        };
        return (truth, files, saver);

        string Draw(string name, TrueTable table, TableRole role) =>
            saver.Save(name, new TableDrawer(random, table, role).Draw());
    }
}
