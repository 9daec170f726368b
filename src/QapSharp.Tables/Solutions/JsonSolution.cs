using System.Text.Json;

namespace QapSharp.Tables;

/// <summary>Reads the layout and the cost from the JSON of <c>qap solve</c>.</summary>
internal static class JsonSolution
{
    public static Solution Read(string text, string source, Problem problem)
    {
        try
        {
            using var document = JsonDocument.Parse(JsonSheet.WithoutFence(text), JsonSheet.Lenient);
            return Read(document.RootElement, problem);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{source}: {error.Message}", error);
        }
        catch (JsonException error)
        {
            throw JsonSheet.Broken(source, error);
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidInputException(
                $"{source}: the JSON needs a \"permutation\" of numbers or an \"assignment\" of names, "
                + "and any \"cost\" must be a number.",
                error);
        }
    }

    private static Solution Read(JsonElement root, Problem problem)
    {
        decimal? stated = root.TryGetProperty("cost", out JsonElement cost) ? cost.GetDecimal() : null;
        if (!root.TryGetProperty("assignment", out JsonElement pairs))
        {
            IEnumerable<JsonElement> entries = root.GetProperty("permutation").EnumerateArray();
            return Solution.FromNumbers(problem, [.. entries.Select(entry => entry.GetDecimal())], stated);
        }

        var table = new AssignmentTable(problem);
        foreach (JsonElement pair in pairs.EnumerateArray())
        {
            table.Add(pair.GetProperty("facility").ToString(), pair.GetProperty("location").ToString());
        }

        return new Solution(problem, table.Finish(), stated);
    }
}
