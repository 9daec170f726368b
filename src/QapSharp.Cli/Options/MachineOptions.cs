using System.CommandLine;
using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Cli.Options;

/// <summary>The options that give locations and their distances without a table.</summary>
internal sealed class MachineOptions(Command command)
{
    private readonly Option<string> hierarchy = command.Add(
        "--hierarchy", "4:16:8", "Locations in groups within groups, from the lowest level up. They are named from 0.");

    private readonly Option<string> levelDistances = command.Add(
        "--level-distances", "1:10:100", "The distance between two locations that first meet at each level.");

    private readonly Option<string> grid = command.Add(
        "--grid", "32x32", "Locations on a grid, at Manhattan distances. The first axis counts fastest.");

    private readonly Option<string> torus = command.Add("--torus", "16x8x8", "A grid whose axes wrap round.");

    /// <summary>Null if none is given.</summary>
    public ProblemMatrix? Read(ParseResult parsed)
    {
        Option<string>[] given = Array.FindAll([hierarchy, grid, torus], option => parsed.GetValue(option) is not null);
        if (given.Length > 1)
        {
            throw new InvalidInputException($"{given[0].Name} and {given[1].Name} both give the locations. Keep one.");
        }

        if (given.Contains(hierarchy) != parsed.GetValue(levelDistances) is not null)
        {
            throw new InvalidInputException(
                "--hierarchy and --level-distances go together, as in --hierarchy 4:16:8 --level-distances 1:10:100.");
        }

        return given is [Option<string> only] ? Read(parsed, only) : null;
    }

    /// <summary>For 4:16:8, they are 1, 4, 64 and 512. Null without a hierarchy.</summary>
    public int[]? GroupSizes(ParseResult parsed)
    {
        int size = 1;
        return parsed.GetValue(hierarchy) is { } text
            ? [1, .. Sizes(hierarchy, text).Select(members => size *= members)]
            : null;
    }

    private static int[] Sizes(Option<string> option, string text)
    {
        return Array.ConvertAll(text.Split(':', 'x', 'X', '×'), Size);

        int Size(string word) =>
            int.TryParse(word, NumberStyles.Integer, CultureInfo.InvariantCulture, out int size) && size > 0
            ? size
            : throw OptionValues.Refuse(option, text, $"whole numbers from 1 up, as in {option.HelpName}");
    }

    private ProblemMatrix Read(ParseResult parsed, Option<string> option)
    {
        int[] sizes = Sizes(option, parsed.GetRequiredValue(option));
        return option == grid ? ProblemMatrix.Grid(sizes)
            : option == torus ? ProblemMatrix.Torus(sizes)
            : ProblemMatrix.Hierarchy(sizes.Zip(Distances(parsed.GetRequiredValue(levelDistances), sizes.Length)));
    }

    private decimal[] Distances(string text, int levels)
    {
        string[] words = text.Split(':');
        return Array.ConvertAll(words, Distance);

        decimal Distance(string word) => words.Length == levels && Decimals.TryParse(word, out decimal distance)
            ? distance
            : throw OptionValues.Refuse(
                levelDistances, text, $"{Wording.Count(levels, "number")} with colons between, one for each level");
    }
}
