using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>The user's choices of tables, as the reader takes them.</summary>
internal sealed class Request(Inputs inputs, NameList? list)
{
    public static Dictionary<TableRole, IReadOnlyList<string>> ColumnsOf(IEnumerable<Choice> tables) => tables
        .Where(table => table.ColumnList() is not null)
        .DistinctBy(table => table.Role)
        .ToDictionary(table => table.Role, IReadOnlyList<string> (table) => table.ColumnList()!);

    public static Problem ReadQaplib(string name, TableOptions options)
    {
        Problem bare = Qaplib.ReadProblem(new MemoryStream(options.Contents!.GetValueOrDefault(name) ?? []), name);
        return new Problem(bare.Flows, bare.Distances, new()
        {
            Maximize = options.Maximize,
            FacilityNames = Wording.NamesOrNumbers(null, bare.FacilityCount),
            LocationNames = Wording.NamesOrNumbers(null, bare.LocationCount),
        });
    }

    public Settings ToSettings(Fields fields)
    {
        Choice[] tables = [.. inputs.Choices.Where(choice => choice.Role != TableRole.Layout)];
        if (inputs.Has(Use.Qaplib) && tables.Length > 0)
        {
            throw new InvalidInputException("A QAPLIB file is a whole problem. Remove it, or the other tables.");
        }

        Dictionary<TableRole, IReadOnlyList<string>> columns = ColumnsOf(tables);
        if (list?.Overrides() is [_, ..] roles)
        {
            columns.TryAdd(TableRole.Facilities, roles);
        }

        Settings asked = fields.ToSettings();
        return asked with
        {
            Files = Files(),
            Options = inputs.Supply(asked.Options) with
            {
                Forms = tables.Where(table => table.Form is not null)
                    .DistinctBy(table => table.Role)
                    .ToDictionary(table => table.Role, table => table.Form!.Value),
                Columns = columns,
            },
        };
    }

    private TableFiles Files()
    {
        string? workbook = inputs.Files.Find(file => file.HasSettings)?.Name;
        string[] plans = [.. inputs.Plans.Select(choice => choice.Cells)];
        Choice[] rules = [.. inputs.Choices.Where(choice => choice.Use == Use.Rules)];
        Choice? first = rules.Where(table => table.ColumnList() is not null).ToArray() switch
        {
            [Choice only] => only,
            [] => workbook is null ? rules.FirstOrDefault() : null,
            _ => throw new InvalidInputException(
                "Only one table of rules can have its columns chosen. Title the others."),
        };
        return new TableFiles
        {
            Workbook = workbook,
            Flows = inputs.Chosen(Use.Flows)?.Cells,
            Locations = inputs.Chosen(Use.Locations)?.Cells,
            Distances = inputs.Chosen(Use.Distances)?.Cells,
            Facilities = inputs.Chosen(Use.Facilities)?.Cells,
            Rules = first?.Cells,
            MoreRules = [.. rules.Where(table => table != first).Select(table => table.Cells)],
            Costs = inputs.Chosen(Use.Costs)?.Cells,
            Plans = plans.Length > 0 ? plans : null,
        };
    }
}
