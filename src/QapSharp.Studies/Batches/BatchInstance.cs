using QapSharp.Tables;

namespace QapSharp.Studies;

/// <summary>A problem in a batch. <paramref name="PublicName"/> is set if its content is that of a public instance.</summary>
internal sealed record BatchInstance(string Name, Problem Problem, string Fingerprint, decimal? BestKnown, string? PublicName)
{
    public int Size => Problem.FacilityCount;

    /// <summary>Reads every file now, so that a bad one is reported before any run starts. Folders give their .dat and .qap files.</summary>
    public static List<BatchInstance> Load(IEnumerable<string> paths, int maxSize, string? bestKnownFile)
    {
        Dictionary<string, decimal> given = bestKnownFile is null ? [] : ReadBestKnown(bestKnownFile);
        var instances = new List<BatchInstance>();
        var files = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string path in paths.SelectMany(Expand).DistinctBy(path => path.Length == 0 ? path : Path.GetFullPath(path)))
        {
            Problem problem = Qaplib.ReadProblem(path);
            string name = string.Concat(Path.GetFileNameWithoutExtension(path).Select(c => char.IsControl(c) ? '_' : c)).Trim();
            if (!files.TryAdd(name, path))
            {
                throw new InvalidInputException($"{files[name]} and {path} would both be called {name}. Rename one.");
            }

            if (problem.FacilityCount <= maxSize)
            {
                KnownInstance? known = Catalogue.Find(problem);
                instances.Add(new BatchInstance(name, problem, Catalogue.Fingerprint(problem), given.TryGetValue(name, out decimal cost) ? cost : known?.BestKnown, known?.Name));
            }
        }

        return instances.Count > 0
            ? [.. instances.OrderBy(instance => instance.Name, StringComparer.Ordinal)]
            : throw new InvalidInputException($"No instance has n ≤ {maxSize}. Raise --max-size.");
    }

    private static string[] Expand(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        string[] files = [.. Directory.EnumerateFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true }).Where(file => Path.GetExtension(file).ToLowerInvariant() is ".dat" or ".qap").Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new InvalidInputException($"{path} holds no .dat or .qap file.");
    }

    private static Dictionary<string, decimal> ReadBestKnown(string path)
    {
        Sheet sheet = CsvSheet.Read(path, new TableOptions());
        Header header = Header.Find(sheet, ["name"], ["bestknown"])?.CheckWidth() ?? throw sheet.Error("it needs the columns name and best_known.");
        int names = header.Column(["name"]), costs = header.Column(["bestknown"]);
        var numbers = new NumberReader(sheet, header.Body.Select(row => (row, costs)), given: null)
        {
            ByHand = "Write it without a thousands separator, or with a fourth decimal.",
        };
        var table = new Dictionary<string, decimal>(StringComparer.OrdinalIgnoreCase);
        foreach (Row row in header.Body)
        {
            string name = sheet.Name(row, names, "name");
            name = Path.GetExtension(name).ToLowerInvariant() is ".dat" or ".qap" ? Path.GetFileNameWithoutExtension(name) : name;
            if (numbers.Read(row, costs) is { } cost && !table.TryAdd(name, cost) && table[name] != cost)
            {
                throw sheet.Error(row, costs, $"{name} already has another cost. Keep one.");
            }
        }

        return table;
    }
}
