using System.CommandLine;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Generators;
using QapSharp.Tables;

namespace QapSharp.Cli.Commands;

internal sealed class GenerateCommand : Command
{
    private const string TemplateName = "template.xlsx";

    private readonly Terminal terminal;
    private readonly Argument<string> kind = new("KIND") { Description = $"One of {Words.List<Kind>()}." };
    private readonly Option<string> size, seed, density, maxFlow, solution, output;
    private readonly Option<bool> force;

    public GenerateCommand(Terminal terminal)
        : base("generate", "Write an instance in QAPLIB form, or a filled-in workbook to start from.")
    {
        this.terminal = terminal;
        Arguments.Add(kind);
        size = this.Add("--size", "36", "The number of facilities and locations.");
        size.Aliases.Add("-n");
        seed = this.Add("--seed", "N", "The seed. By default a fresh one, which is printed.");
        density = this.Add("--density", "0.3", "grid: the share of pairs with a flow. grey: the share of black cells.");
        maxFlow = this.Add("--max-flow", "9", "planted: the heaviest flow; 1 gives a plain grid graph.");
        solution = this.Add("--solution", "FILE.sln", "planted: save the optimum here.");
        output = this.Add("--output", "FILE", "Write here instead of to standard output.");
        force = this.AddFlag("--force", "Replace a workbook that is there already.");
        SetAction(Run);
    }

    private enum Kind
    {
        Uniform,
        Grid,
        Grey,
        Planted,
        Template,
    }

    private int Run(ParseResult parsed)
    {
        Kind chosen = OptionValues.Choice<Kind>(kind, parsed.GetRequiredValue(kind));
        int n = (int)(parsed.Whole(size, 1, Problem.MaxSize) ?? 36), heaviest = (int)(parsed.Whole(maxFlow, 1, int.MaxValue) ?? 9);
        long usedSeed = parsed.Whole(seed, long.MinValue) ?? Random.Shared.Next();
        double share = parsed.Number(density, 0, 1) ?? 0.3;
        string? path = parsed.GetValue(output), solutionPath = parsed.GetValue(solution);
        path ??= chosen == Kind.Template ? TemplateName : null;
        if (!parsed.GetValue(force))
        {
            KeepWorkbook(path);
            KeepWorkbook(solutionPath);
        }

        if (chosen == Kind.Template)
        {
            return WriteTemplate(path!);
        }

        if (solutionPath is not null)
        {
            OutputFile.Check(solution.Name, chosen == Kind.Planted ? solutionPath : throw new InvalidInputException("--solution needs the kind planted: no other has a known optimum."), path is null ? [] : [path]);
        }

        (Problem problem, int[]? optimum) = chosen switch
        {
            Kind.Uniform => (Generator.Uniform(n, usedSeed), null),
            Kind.Grid => (Generator.Grid(n, share, usedSeed), null),
            Kind.Grey => (Generator.Grey(n, (int)Math.Round(share * n)), (int[]?)null),
            _ => Generator.Planted(n, heaviest, usedSeed),
        };

        if (path is null)
        {
            Qaplib.WriteProblem(terminal.Out, problem);
        }
        else
        {
            AtomicFile.WriteText(path, writer => Qaplib.WriteProblem(writer, problem));
        }

        if (solutionPath is not null)
        {
            AtomicFile.WriteText(solutionPath, writer => Qaplib.WriteSolution(writer, problem, optimum!));
        }

        terminal.Note($"{Words.Of(chosen)}, n = {n}{(chosen == Kind.Grey ? "" : $", seed {usedSeed}")}{(optimum is null ? "" : $", optimum {Decimals.Format(problem.Cost(optimum))}")}");
        return ExitCodes.Success;
    }

    /// <summary>A workbook may by now hold the user's own data.</summary>
    private static void KeepWorkbook(string? path)
    {
        if (path is not null && TableReader.IsWorkbook(path) && new FileInfo(path) is { Exists: true, Length: > 0 })
        {
            throw new InvalidInputException(
                $"{path} exists already. Name another file with --output, or give --force.");
        }
    }

    private int WriteTemplate(string path)
    {
        OutputFile.Check(output.Name, path, [], ".xlsx");
        ProblemTemplate.Write(path);
        terminal.Note($"Wrote {path}. Fill it in, then run: qap solve {path}");
        return ExitCodes.Success;
    }
}
