using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// A workbook's sheet of options, as rows of a name and a value. It fills in what the caller left unset. It can name
/// only the workbook's own sheets, so a workbook from someone else reads and writes nothing but itself.
/// </summary>
internal sealed class SettingsSheet
{
    public const string Title = "QAP settings";

    private static readonly string[] OfTheSearch =
        ["time", "iterations", "target", "stall", "seed", "algorithm", "threads", "max-moves"];
    private static readonly string[] OfLayouts = ["start", "current"];
    private static readonly string[] OfTheMachine = ["grid", "torus", "hierarchy", "level-distances"];
    private static readonly TableRole[] Roles =
        [
            TableRole.Flows,
            TableRole.Distances,
            TableRole.Locations,
            TableRole.Costs,
            TableRole.Rules,
            TableRole.Facilities,
        ];

    private readonly Workbook book;
    private readonly Sheet sheet;
    private readonly List<string> plans = [];
    private readonly Dictionary<string, string> machine = [];

    public SettingsSheet(Workbook book, string title, TableFiles files, TableOptions options)
    {
        (this.book, sheet, Files, Options) = (book, book.Read(title), files, options);
        HashSet<string> seen = [];
        foreach ((int index, Row row) in sheet.Rows.Index().Where(row => !Margins.IsComment(row.Item)))
        {
            int left = sheet.Rows.Min(other => other.FirstFilled);
            string name = row[left].Text.TrimStart('-').Replace(' ', '-').ToLowerInvariant();
            bool isTitles = index == 0 && Titles.Is(row[left + 1].Text, ["value"]);
            if (!isTitles && !row[left + 1].IsBlank)
            {
                string value = ValueIn(row, left + 1), place = sheet.Place(row.At(left));
                sheet.At(
                    row.At(left),
                    () => seen.Add(name) || name == "plan" ? Apply(name, value, place) : throw Twice(name));
            }
        }

        bool hasOwnPlaces = (files.Distances ?? files.Plans as object ?? files.Machine) is not null;
        Files = Files with
        {
            Plans = files.Plans ?? (hasOwnPlaces || plans.Count == 0 ? null : plans),
            Machine = files.Machine ?? (hasOwnPlaces || files.Locations is not null ? null : sheet.Within(Machine)),
        };
    }

    public TableFiles Files { get; private set; }

    public TableOptions Options { get; private set; }

    /// <summary>The sheets that it names, whatever for.</summary>
    public List<string> NamedSheets { get; } = [];

    public static string? Find(Workbook book) => book.SheetNames.Find(name => Titles.Is(name, [Titles.Key(Title)]));

    private static InvalidInputException Twice(string name) => new($"{name} is set twice. Keep one.");

    private static InvalidInputException Refuse(string name, string value, string expected) =>
        new($"{name} is {Wording.Quote(value)}, and must be {expected}.");

    private static bool Flag(string name, string value) => value.ToLowerInvariant() switch
    {
        "yes" or "true" or "on" or "1" => true,
        "no" or "false" or "off" or "0" => false,
        _ => throw Refuse(name, value, "yes or no"),
    };

    private static decimal Number(string name, string value) =>
        Decimals.TryParse(value, out decimal number) ? number : throw Refuse(name, value, "a number");

    private static T Choice<T>(string name, string value)
        where T : struct, Enum => Words.Parse<T>(value) ?? throw Refuse(name, value, $"one of {Words.List<T>()}");

    private static Dictionary<TableRole, T> With<T>(IReadOnlyDictionary<TableRole, T>? given, TableRole role, T value)
    {
        Dictionary<TableRole, T> all = given is null ? [] : new(given);
        all.TryAdd(role, value);
        return all;
    }

    private string ValueIn(Row row, int column) =>
        row[column].Facts?.Number is { } number ? Decimals.Format(number) : sheet.Name(row, column, "value");

    private bool Apply(string name, string value, string place)
    {
        if (OfTheSearch.Contains(name) || OfLayouts.Contains(name))
        {
            string resolved = OfLayouts.Contains(name) ? OwnSheet(value) : value;
            Options.SearchSetting?.Invoke(name, resolved, place);
        }
        else if (OfTheMachine.Contains(name))
        {
            machine[name] = value;
        }
        else if (name == "plan")
        {
            plans.Add(OwnSheet(value));
        }
        else if (Array.FindIndex(Roles, role => name.Split('-')[0] == Words.Of(role)) is >= 0 and int role)
        {
            ApplyToATable(Roles[role], name, value);
        }
        else
        {
            Options = WithOption(name, value);
        }

        return true;
    }

    private TableOptions WithOption(string name, string value) => name switch
    {
        "metric" => Options with { Metric = Options.GivenMetric ?? Choice<Metric>(name, value) },
        "maximize" => Options with { Maximize = Flag(name, value) || Options.Maximize },
        "share" => Options with { Shares = Flag(name, value) || Options.Shares },
        "group-flow" => Options with { GroupFlow = Options.GroupFlow ?? Number(name, value) },
        "floor-cost" => Options with { FloorCost = Options.FloorCost ?? Number(name, value) },
        "ratings" => Options with { Ratings = Options.Ratings ?? value },
        "decimal" => Options with { DecimalMark = Options.DecimalMark ?? Choice<DecimalMark>(name, value) },
        _ => throw Unknown(name),
    };

    private void ApplyToATable(TableRole role, string name, string value)
    {
        switch (name[Words.Of(role).Length..])
        {
            case "":
                string own = OwnSheet(value);
                Files = role switch
                {
                    TableRole.Flows => Files with { Flows = Files.Flows ?? own },
                    TableRole.Distances => Files with { Distances = Files.Distances ?? own },
                    TableRole.Locations => Files with { Locations = Files.Locations ?? own },
                    TableRole.Costs => Files with { Costs = Files.Costs ?? own },
                    TableRole.Rules => Files with { Rules = Files.Rules ?? own },
                    _ => Files with { Facilities = Files.Facilities ?? own },
                };
                break;
            case "-form":
                Options = Options with { Forms = With(Options.Forms, role, Choice<TableForm>(name, value)) };
                break;
            case "-columns":
                string[] titles = value.Split(',', StringSplitOptions.TrimEntries);
                Options = Options with { Columns = With(Options.Columns, role, titles) };
                break;
            default:
                throw Unknown(name);
        }
    }

    private static InvalidInputException Unknown(string name)
    {
        string[] ofTheProblem =
            ["metric", "maximize", "share", "group-flow", "floor-cost", "ratings", "decimal", "plan"];
        IEnumerable<string> known =
            [.. ofTheProblem, .. Roles.Select(role => Words.Of(role)), .. OfTheMachine, .. OfLayouts, .. OfTheSearch];
        return new(
            $"{Wording.Quote(name)} cannot be set in a workbook. "
            + $"It may set {string.Join(", ", known)}, and a table's -form and -columns.");
    }

    /// <summary>A sheet's name, with any range.</summary>
    private string OwnSheet(string value)
    {
        (string? title, CellRange? range) = new TableAddress(book.Path, value.TrimStart('#')).Split(book.SheetNames);
        string own = book.SheetNames.Find(name => name == title)
            ?? book.SheetNames.Find(name => NameIndex.Fold(name) == NameIndex.Fold(title ?? ""))
            ?? throw new InvalidInputException(
                $"{Wording.Quote(value)} is not a sheet of this workbook, and settings can name no other file. "
                + $"Its sheets are {Wording.List(book.SheetNames)}.");
        NamedSheets.Add(own);
        return $"{book.Path}#{own}{(range is null ? "" : $"#{range}")}";
    }

    private ProblemMatrix? Machine() => machine.Keys.Order(StringComparer.Ordinal).ToArray() switch
    {
        [] => null,
        ["grid"] => ProblemMatrix.Grid(Sizes("grid")),
        ["torus"] => ProblemMatrix.Torus(Sizes("torus")),
        ["hierarchy", "level-distances"] when machine["level-distances"].Split(':') is var words
            && words.Length == Sizes("hierarchy").Length =>
            ProblemMatrix.Hierarchy(Sizes("hierarchy").Zip(words.Select(word => Number("level-distances", word)))),
        _ => throw new InvalidInputException(
            "set one of grid, torus and hierarchy, and give a hierarchy one of its level-distances for each level."),
    };

    private int[] Sizes(string name) => Array.ConvertAll(machine[name].Split(':', 'x', 'X', '×'), word =>
        int.TryParse(word, CultureInfo.InvariantCulture, out int size)
            ? size
            : throw Refuse(name, machine[name], "whole numbers, such as 4x8"));
}
