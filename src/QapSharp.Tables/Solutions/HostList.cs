using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Reads a host's name from each line. What follows the name, as in Open MPI's hostfiles, is not used.
/// </summary>
internal static partial class HostList
{
    private const int MostBytes = 64 << 20;

    public static List<string> Read(string path)
    {
        using Stream file = TextInput.OpenFile(path);
        var bytes = new MemoryStream(TextInput.ReadAll(file, path, MostBytes, "a list of hosts"));
        List<string> hosts = [];
        foreach ((int number, string line) in NumberedLines.Of(TextInput.Open(bytes, path).ReadToEnd(), path))
        {
            string entry = line.Split('#')[0].TrimEnd();
            if (entry.Length > 0)
            {
                hosts.Add(Entry().Match(entry) is { Success: true } match
                    ? match.Groups["host"].Value
                    : throw new InvalidInputException(
                        $"{path}, line {number}: {Wording.Quote(entry)} is not a host's name. Give one on each line."));
            }
        }

        return hosts.Count > 0
            ? hosts
            : throw new InvalidInputException($"{path} names no host. Give one on each line.");
    }

    [GeneratedRegex(@"^(?<host>[A-Za-z0-9_+][A-Za-z0-9_.@-]*)(?:\s+[a-z_-]+\s*=\s*\S+)*$")]
    private static partial Regex Entry();
}
