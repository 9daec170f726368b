using System.CommandLine;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Shapes;
using QapSharp.Tables;

namespace QapSharp.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private readonly Terminal terminal;
    private readonly PlacementArguments problemArguments;
    private readonly Option<string> output;
    private readonly Option<bool> json;

    public CheckCommand(Terminal terminal)
        : base("check", "Read a problem without solving it, and show how each table was read.")
    {
        this.terminal = terminal;
        problemArguments = new PlacementArguments(this, terminal);
        output = this.Add("--output", "FILE.xlsx", "Write the problem as one clean workbook.");
        json = this.AddFlag("--json", "Print one JSON object, and nothing else.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var log = new ReadingLog(show: _ => { });
        Settings settings = problemArguments.ToSettings(parsed, log);
        string? path = parsed.GetValue(output);
        if (path is not null)
        {
            OutputFile.Check(output.Name, path, ProblemArguments.Paths(settings), ".xlsx");
        }

        (Problem? problem, ShapeProblem? shapes, settings) = Read(settings, log);
        if (path is not null)
        {
            Write(path, problem, shapes, settings);
            terminal.Note($"Wrote {path}. Solve it with: qap solve {path}");
        }

        (int facilities, int? locations) = (problem?.FacilityCount ?? shapes!.Facilities.Count, problem?.LocationCount);
        if (parsed.GetValue(json))
        {
            terminal.Out.WriteLine(CheckReport.ToJson(facilities, locations, log));
        }
        else
        {
            CheckReport.PrintTables(terminal, log);
            CheckReport.PrintSizes(terminal, facilities, locations, shapes?.Site);
        }

        return ExitCodes.Success;
    }

    private static void Write(string path, Problem? problem, ShapeProblem? shapes, Settings settings)
    {
        if (problem is null)
        {
            ShapeFile.WriteProblem(path, shapes!, settings.Prepare(shapes!).Before);
            return;
        }

        (Problem limited, SolveOptions search, IReadOnlyList<int>? before) = settings.Prepare(problem);
        ProblemWorkbook.Write(path, limited, search.Start, ReferenceEquals(before, search.Start) ? null : before);
    }

    /// <summary>One table's fault often lies in how another was read, so those that were are shown before it.</summary>
    private (Problem?, ShapeProblem?, Settings) Read(Settings settings, ReadingLog log)
    {
        try
        {
            return problemArguments.Read(settings, log);
        }
        catch (InvalidInputException)
        {
            CheckReport.PrintTables(terminal with { Out = terminal.Error }, log);
            throw;
        }
    }
}
