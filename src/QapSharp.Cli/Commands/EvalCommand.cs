using System.CommandLine;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Shapes;
using QapSharp.Studies;
using QapSharp.Tables;

namespace QapSharp.Cli.Commands;

internal sealed class EvalCommand : Command
{
    private readonly Terminal terminal;
    private readonly PlacementArguments problemArguments;
    private readonly Option<string> solutionFile, columns;
    private readonly Option<bool> json;

    public EvalCommand(Terminal terminal)
        : base("eval", "Recompute the cost of a solution. Exits with 1 if the cost that it states is wrong.")
    {
        this.terminal = terminal;
        problemArguments = new PlacementArguments(this, terminal);
        solutionFile = this.Add("--solution", "FILE", "A .sln, the JSON of solve, or a table such as solve writes.");
        solutionFile.Required = true;
        columns = this.Add("--solution-columns", "A,B", "Its columns, by title or letter: facility, location.");
        json = this.AddFlag("--json", "Print one JSON object, and nothing else.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var log = new ReadingLog(terminal.Note);
        Settings settings = problemArguments.ToSettings(parsed, log);
        (Problem? problem, ShapeProblem? shapes, _) = problemArguments.Read(settings, log);
        string path = parsed.GetRequiredValue(solutionFile);
        if (problem is null)
        {
            (IReadOnlyList<Box> placement, decimal? stated) = settings.ReadPlacement(shapes!, path);
            return Tell(parsed, shapes!.Cost(placement), stated, shapes.BrokenRules(placement), solution: null);
        }

        Solution solution = ReadSolution(settings.With("current", path), parsed.GetValue(columns), problem);
        int code =
            Tell(parsed, solution.Cost, solution.StatedCost, problem.BrokenRules(solution.Permutation), solution);
        if (!parsed.GetValue(json))
        {
            PrintRemarks(problem, solution);
        }

        return code;
    }

    /// <summary>A placement in rows or a hall has no solution. Its cost and its boxes each keep 12 digits.</summary>
    private int Tell(
        ParseResult parsed, decimal cost, decimal? stated, IReadOnlyList<string> broken, Solution? solution)
    {
        const decimal ToleranceOfAPlacement = 1e-9m;
        string path = parsed.GetRequiredValue(solutionFile);
        if (broken is [string first, ..])
        {
            throw new InvalidInputException(
                $"{path}: {first}. Without the rules, the layout costs {Decimals.Format(cost)}.");
        }

        if (parsed.GetValue(json))
        {
            terminal.Out.WriteLine(JsonOutput.Object(writer =>
            {
                writer.WriteExact("cost", cost);
                writer.WriteExact("statedCost", stated);
                writer.WriteBoolean("inverted", solution?.WasInverted ?? false);
                writer.WriteBoolean("countedFromZero", solution?.WasCountedFromZero ?? false);
            }));
        }
        else
        {
            terminal.Fact("Cost", Decimals.Format(cost));
        }

        decimal leeway = solution is null ? ToleranceOfAPlacement * Math.Abs(cost) : 0;
        if (stated is { } claim && (claim < cost - leeway || claim > cost + leeway))
        {
            terminal.Note(
                $"{path} states a cost of {Decimals.Format(claim)}, but its true cost is {Decimals.Format(cost)}.");
            return ExitCodes.WrongCost;
        }

        return ExitCodes.Success;
    }

    /// <summary>It is read as today's layout is, and may break the rules.</summary>
    private Solution ReadSolution(Settings settings, string? titles, Problem problem)
    {
        const string OfColumns = "current-columns";
        try
        {
            return (titles is null ? settings : settings.With(OfColumns, titles)).ReadCurrent(problem)!;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(error.Diagnostic.ToString(InTheseTerms), error);
        }

        string InTheseTerms(Remedy remedy) =>
            (remedy.Setting == OfColumns ? remedy with { Setting = columns.Name.TrimStart('-') } : remedy).ToString();
    }

    private void PrintRemarks(Problem problem, Solution solution)
    {
        if (Catalogue.Find(problem) is { } known)
        {
            terminal.Fact("Best known", known.Describe(solution.Cost));
        }

        if (solution.WasInverted)
        {
            terminal.Fact("Note", "the permutation is inverted: its inverse gives the stated cost, and was used");
        }

        if (solution.WasCountedFromZero)
        {
            terminal.Fact("Note", "the permutation is counted from 0");
        }
    }
}
