using System.Text.Json;
using QapSharp.Cli;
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

/// <summary>Runs the command within the test process.</summary>
internal static class Qap
{
    public static Outcome Run(params string[] args) => WithInput("", args);

    public static Outcome WithInput(string input, params string[] args)
    {
        using StringWriter output = new(), error = new();
        int code = Program.Run(args, new Terminal(output, error, () => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(input)), IsInteractive: false));
        return new Outcome(code, output.ToString(), error.ToString());
    }
}
