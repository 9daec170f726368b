using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Cli.Output;

/// <summary>The file that <c>--output</c> names. It is checked before the search, so that no answer is lost to a bad path.</summary>
internal sealed class OutputFile(string path, string[] inputs)
{
    private readonly string extension = Check("--output", path, inputs, ".sln", ".json", ".csv", ".xlsx");

    /// <summary>Gives the path's extension, which must be one of those listed, if any are.</summary>
    public static string Check(string option, string path, string[] inputs, params string[] extensions)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (extensions.Length > 0 && !extensions.Contains(extension))
        {
            throw new InvalidInputException($"{option} is '{path}', and must end in {string.Join(" or ", extensions)}.");
        }

        AtomicFile.CheckWritable(path);
        return Array.Exists(inputs, input => input.Length > 0 && AtomicFile.Resolve(input) == AtomicFile.Resolve(path))
            ? throw new InvalidInputException($"{path} holds the problem, and would be overwritten. Choose another path for {option}.")
            : extension;
    }

    public void Save(Answer answer) => Save(answer.Problem, answer.Result.Permutation, answer.Before, answer.ToJson, answer.Facts);

    /// <summary>Saves the best so far of a run that is still under way.</summary>
    public void Save(Problem problem, SolveProgress best) => Save(problem, best.Permutation, null, () => JsonOutput.Object(json =>
    {
        json.WriteExact("cost", best.Cost);
        json.WriteLayout(problem, best.Permutation, null);
        json.WriteNumber("iterations", best.Iterations);
        json.WriteRounded("seconds", best.Elapsed.TotalSeconds);
    }), () => [("Cost", Decimals.Format(best.Cost)), ("Stopped", "not yet: this is the best so far")]);

    private void Save(Problem problem, IReadOnlyList<int> layout, Solution? before, Func<string> json, Func<List<(string Label, string Value)>> facts)
    {
        switch (extension)
        {
            case ".sln":
                AtomicFile.WriteText(path, writer => Qaplib.WriteSolution(writer, problem, layout));
                break;
            case ".json":
                AtomicFile.WriteText(path, writer => writer.Write(json() + "\n"));
                break;
            case ".csv":
                TableWriter.WriteCsv(path, AssignmentTable.Rows(problem, layout, before?.Permutation));
                break;
            default:
                TableWriter.WriteWorkbook(
                    path, ("Assignment", AssignmentTable.Rows(problem, layout, before?.Permutation)), ("Summary", [.. facts().Select(fact => new object[] { fact.Label, fact.Value })]));
                break;
        }
    }
}
