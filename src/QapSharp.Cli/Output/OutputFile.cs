using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Cli.Output;

/// <summary>The file that <c>--output</c> names.</summary>
internal sealed class OutputFile(string path, Rankfile? rankfile = null)
{
    /// <summary>Gives the path's extension, which must be one of those listed, if any are.</summary>
    public static string Check(string option, string path, string[] inputs, params string[] extensions)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (extensions.Length > 0 && !extensions.Contains(extension))
        {
            throw new InvalidInputException($"{option} is '{path}', and must end in {string.Join(" or ", extensions)}.");
        }

        AtomicFile.CheckWritable(path);
        return Array.Exists(inputs, input => FileIdentity.AreOne(input, path))
            ? throw new InvalidInputException(
                $"{path} is an input, and would be overwritten. Choose another path for {option}.")
            : extension;
    }

    public void Save(IAnswer answer)
    {
        if (rankfile is not null && answer is Answer ofRanks)
        {
            rankfile.Write(path, ofRanks.Layout.Permutation);
        }
        else if (path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            AtomicFile.WriteText(path, writer => writer.Write(answer.ToJson() + "\n"));
        }
        else
        {
            answer.WriteTo(path);
        }
    }
}
