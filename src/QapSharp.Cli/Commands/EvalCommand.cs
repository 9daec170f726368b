using System.CommandLine;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;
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
        solutionFile = this.Add("--solution", "FILE", "A .sln, the JSON of solve, or a facility,location table.");
        solutionFile.Required = true;
        columns = this.Add("--solution-columns", "A,B", "Its columns, by title or letter: facility, location.");
        json = this.AddFlag("--json", "Print one JSON object, and nothing else.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var log = new ReadingLog(terminal.Note);
        Settings settings = problemArguments.ToSettings(parsed, log);
        Problem problem = problemArguments.Read(settings, log).Problem;
        string path = parsed.GetRequiredValue(solutionFile);
        Solution solution = ReadSolution(settings.With("current", path), parsed.GetValue(columns), problem);
        if (problem.BrokenRules(solution.Permutation) is [string broken, ..])
        {
            throw new InvalidInputException($"{path}: {broken}. Without the rules, the layout costs {Decimals.Format(solution.Cost)}.");
        }

        if (parsed.GetValue(json))
        {
            terminal.Out.WriteLine(JsonOutput.Object(writer =>
            {
                writer.WriteExact("cost", solution.Cost);
                writer.WriteExact("statedCost", solution.StatedCost);
                writer.WriteBoolean("inverted", solution.WasInverted);
                writer.WriteBoolean("countedFromZero", solution.WasCountedFromZero);
            }));
        }
        else
        {
            Print(problem, solution);
        }

        if (solution.StatedCost is { } stated && stated != solution.Cost)
        {
            terminal.Note($"{path} states a cost of {Decimals.Format(stated)}, but its true cost is {Decimals.Format(solution.Cost)}.");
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

    private void Print(Problem problem, Solution solution)
    {
        terminal.Fact("Cost", Decimals.Format(solution.Cost));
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
