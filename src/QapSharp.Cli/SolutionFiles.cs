using System.Text.Json;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Cli;

/// <summary>Reads a stored solution in any of the forms that <c>solve</c> writes.</summary>
internal sealed class SolutionFiles(Problem problem, TableOptions options, Func<Stream> standardInput)
{
    private const int MostBytes = 16 << 20;

    public Solution Read(string path)
    {
        if (Workbook.IsNamedLikeOne(path))
        {
            return FromTable(new Workbook(path).Require(Titles.AssignmentSheet), options);
        }

        using Stream stream = path == "-" ? standardInput() : TextInput.OpenFile(path);
        string source = path == "-" ? "standard input" : path, extension = Path.GetExtension(path).ToLowerInvariant();
        byte[] bytes = TextInput.ReadAll(stream, source, MostBytes, "a solution");
        string text = TextInput.Open(new MemoryStream(bytes), source).ReadToEnd();
        if (extension is not (".csv" or ".tsv") && text.AsSpan().TrimStart().StartsWith('{'))
        {
            return FromJson(text, source);
        }

        // Our own CSV has commas, whatever the problem's tables have.
        TableOptions own = text.StartsWith("facility,location", StringComparison.Ordinal) ? options with { Separator = ',' } : options;
        bool isTable = extension is ".csv" or ".tsv" || (extension != ".sln" && (problem.FacilityNames is not null || text.Contains("facility", StringComparison.OrdinalIgnoreCase)));
        return isTable ? FromTable(CsvSheet.Read(bytes, source, own), own) : Qaplib.ReadSolution(new MemoryStream(bytes), source, problem);
    }

    private Solution FromTable(Sheet sheet, TableOptions reading) => new(problem, new AssignmentTable(problem).Read(sheet, reading), statedCost: null);

    private Solution FromJson(string text, string source)
    {
        try
        {
            using var document = JsonDocument.Parse(text, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            JsonElement root = document.RootElement;
            decimal? stated = root.TryGetProperty("cost", out JsonElement cost) ? cost.GetDecimal() : null;
            if (root.TryGetProperty("assignment", out JsonElement pairs))
            {
                AssignmentTable table = pairs.EnumerateArray().Aggregate(new AssignmentTable(problem), (sofar, pair) => sofar.Add(pair.GetProperty("facility").ToString(), pair.GetProperty("location").ToString()));
                return new Solution(problem, table.Finish(), stated);
            }

            List<decimal> entries = [.. root.GetProperty("permutation").EnumerateArray().Select(entry => entry.GetDecimal())];
            return entries.Count == problem.FacilityCount
                ? Solution.FromNumbers(problem, entries, stated, (_, cause) => new InvalidInputException(cause))
                : throw new InvalidInputException($"the permutation has {entries.Count} entries, and the problem needs {problem.FacilityCount}.");
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{source}: {error.Message}", error);
        }
        catch (JsonException error)
        {
            throw new InvalidInputException($"{source}, line {error.LineNumber + 1}: the JSON is broken or cut short.", error);
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidInputException($"{source}: the JSON needs a \"permutation\" of numbers or an \"assignment\" of names, and any \"cost\" must be a number.", error);
        }
    }
}
