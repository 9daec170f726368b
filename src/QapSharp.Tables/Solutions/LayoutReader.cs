namespace QapSharp.Tables;

/// <summary>Reads the layouts that the settings name.</summary>
internal sealed class LayoutReader(Settings settings, Problem problem)
{
    private const string StandardInput = "-";

    public Solution? ReadCurrent() => Read(settings.Current, settings.CurrentColumns, "current-columns");

    public (Problem, SolveOptions, IReadOnlyList<int>?) Prepare()
    {
        IReadOnlyList<int>? start = Read(settings.Start, settings.StartColumns, "start-columns")?.Permutation;
        IReadOnlyList<int>? before = ReadCurrent()?.Permutation ?? start;
        Problem limited = settings.MostMoves is { } most
            ? problem.With(new MoveLimit(before ?? throw LacksToday(), most))
            : problem;
        if (start is not null && limited.BrokenRules(start) is [string broken, ..])
        {
            throw WholeFile.Error(
                settings.Start!,
                $"{settings.Start}: {broken}. A start must keep the rules.",
                new Remedy("To only compare with it", "current"));
        }

        return (limited, settings.Search with { Start = start }, before);
    }

    private static InvalidInputException LacksToday() => InvalidInputException.Of(
        new Diagnostic("A limit on moves needs today's layout.") { Remedies = [new("To name it", "current")] });

    private Solution? Read(string? name, IReadOnlyList<string>? columns, string settingOfColumns)
    {
        TableOptions options = settings.Options with
        {
            Columns = columns is null ? null : new Dictionary<TableRole, IReadOnlyList<string>>
            {
                [TableRole.Layout] = columns,
            },
        };
        try
        {
            return name is null ? null
                : name == StandardInput && settings.OpenInput is { } open
                ? SolutionFile.Read(open(), "standard input", problem, options)
                : SolutionFile.Read(name, problem, options);
        }
        catch (InvalidInputException error) when (error.Diagnostic.Remedies.Count > 0)
        {
            string ofAnyLayout = TableRole.Layout.GiveColumns("").Setting;
            IEnumerable<Remedy> remedies = error.Diagnostic.Remedies
                .Select(remedy => remedy.Setting == ofAnyLayout ? remedy with { Setting = settingOfColumns } : remedy);
            throw InvalidInputException.Of(error.Diagnostic with { Remedies = [.. remedies] }, error);
        }
    }
}
