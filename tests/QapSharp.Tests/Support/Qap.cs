using System.Diagnostics;
using System.Text;
using System.Text.Json;
using QapSharp.Cli;
using QapSharp.Cli.Managed;
using QapSharp.Cli.Output;

namespace QapSharp.Tests.Support;

/// <summary>What a run of the command gave.</summary>
internal sealed record Outcome(int Code, string Out, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Out).RootElement;

    public decimal Cost => Json.GetProperty("cost").GetDecimal();

    public Outcome Succeeded()
    {
        Assert.True(Code == 0, $"Exit code {Code}: {Error}");
        return this;
    }

    public void Refused(params string[] expected)
    {
        Assert.True(Code == 2, $"Exit code {Code}: {Out}{Error}");
        Assert.Empty(Out);
        Assert.All(expected, part => Assert.Contains(part, Error));
    }
}

/// <summary>Runs the command within the test process, or the published one that QAP_PROGRAM names.</summary>
internal static class Qap
{
    public static Outcome Run(params string[] args) => WithInput("", args);

    public static Outcome WithInput(string input, params string[] args) =>
        Child.Published is { } program ? RunAsAProcess(program, input, args) : RunHere(input, args);

    private static Outcome RunHere(string input, string[] args)
    {
        using StringWriter output = new(), error = new();
        var terminal =
            new Terminal(output, error, () => new MemoryStream(Encoding.UTF8.GetBytes(input)), IsInteractive: false);
        int code = CommandLine.Run(args, terminal, new ManagedEdition());
        return new Outcome(code, output.ToString(), error.ToString());
    }

    private static Outcome RunAsAProcess(string program, string input, string[] args)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        });
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(input));
        process.StandardInput.Close();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }
}
