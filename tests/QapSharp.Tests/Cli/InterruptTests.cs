using QapSharp.Generators;

namespace QapSharp.Tests.Cli;

public class InterruptTests
{
    /// <summary>Side by side, since each must search for seconds before it first saves.</summary>
    [Fact]
    public Task TheBestSoFarSurvivesASignal()
    {
        (string Signal, int Code)[] cases = [("HUP", 129), ("INT", 130), ("TERM", 143), ("KILL", 137)];
        return Task.WhenAll(cases.Select(
            one => Task.Factory.StartNew(() => Interrupt(one.Signal, one.Code), TaskCreationOptions.LongRunning)));
    }

    private static void Interrupt(string signal, int code)
    {
        using var scratch = new Scratch();
        string problem = scratch.Write("p.dat", Generator.Uniform(60, seed: 1));

        // A shell starts background jobs with Ctrl-C ignored, and children inherit that. GNU env can undo it.
        string[] options = ["--time", "1h", "--threads", "1", "--json", "--output", scratch["best.sln"]];
        string[] command = [.. Child.QapCommand, "solve", problem, .. options];
        using Child child = OperatingSystem.IsLinux()
            ? new("env", ["--default-signal=INT,HUP", .. command])
            : new(command[0], command[1..]);
        child.Until(() => File.Exists(scratch["best.sln"]));
        child.Signal(signal);
        Outcome outcome = child.Finish();
        decimal saved = Qap.Run("eval", problem, "--solution", scratch["best.sln"], "--json").Succeeded().Cost;
        Assert.Equal(code, outcome.Code);
        if (signal != "KILL")
        {
            Assert.Equal((saved, "cancelled"), (outcome.Cost, outcome.Json.GetProperty("stopReason").GetString()));
        }
    }
}
