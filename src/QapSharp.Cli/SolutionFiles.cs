using System.Text.Json;
using QapSharp.Formats;

namespace QapSharp.Cli;

/// <summary>Reads a stored solution in any of the forms that <c>solve</c> writes.</summary>
internal static class SolutionFiles
{
    private const int MostBytes = 16 << 20;

    public static Solution Read(string path, Problem problem, Func<Stream> standardInput)
    {
        using Stream stream = path == "-" ? standardInput() : TextInput.OpenFile(path);
        string source = path == "-" ? "standard input" : path;
        byte[] bytes = TextInput.ReadAll(stream, source, MostBytes, "a solution");
        string text = TextInput.Open(new MemoryStream(bytes), source).ReadToEnd();
        return text.AsSpan().TrimStart().StartsWith('{') ? ReadJson(text, source, problem) : Qaplib.ReadSolution(new MemoryStream(bytes), source, problem);
    }

    private static Solution ReadJson(string text, string source, Problem problem)
    {
        try
        {
            using var document = JsonDocument.Parse(text, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            JsonElement root = document.RootElement;
            decimal? stated = root.TryGetProperty("cost", out JsonElement cost) ? cost.GetDecimal() : null;
            List<decimal> entries = [.. root.GetProperty("permutation").EnumerateArray().Select(entry => entry.GetDecimal())];
            return entries.Count == problem.FacilityCount
                ? Solution.FromNumbers(problem, entries, stated, (_, cause) => new InvalidInputException($"{source}: {cause}"))
                : throw new InvalidInputException($"{source}: the permutation has {entries.Count} entries, and the problem needs {problem.FacilityCount}.");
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
