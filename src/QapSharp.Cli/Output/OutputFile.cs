using QapSharp.Formats;

namespace QapSharp.Cli.Output;

/// <summary>The file that <c>--output</c> names. It is checked before the search, so that no answer is lost to a bad path.</summary>
internal sealed class OutputFile
{
    private readonly string path, extension;

    public OutputFile(string path, string[] inputs)
    {
        this.path = path;
        extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is not (".sln" or ".json"))
        {
            throw new InvalidInputException($"--output is '{path}', and must end in .sln or .json.");
        }

        Check(path, inputs);
    }

    public static void Check(string path, string[] inputs)
    {
        AtomicFile.CheckWritable(path);
        if (Array.Exists(inputs, input => input.Length > 0 && AtomicFile.Resolve(input) == AtomicFile.Resolve(path)))
        {
            throw new InvalidInputException($"{path} holds the problem, and would be overwritten. Choose another path.");
        }
    }

    public void Save(Problem problem, IReadOnlyList<int> permutation, Func<string> json)
    {
        switch (extension)
        {
            case ".sln":
                AtomicFile.WriteText(path, writer => Qaplib.WriteSolution(writer, problem, permutation));
                break;
            default:
                AtomicFile.WriteText(path, writer => writer.Write(json() + "\n"));
                break;
        }
    }
}
