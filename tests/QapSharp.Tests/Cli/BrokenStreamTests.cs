using System.Text.Json;
using QapSharp.Generators;

namespace QapSharp.Tests.Cli;

/// <summary>Real processes whose standard streams are full, closed or gone.</summary>
public sealed class BrokenStreamTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static string QapInAShell => string.Join(' ', Child.QapCommand.Select(word => $"'{word}'"));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("2>/dev/full")]
    [InlineData("2>&-")]
    public void ANoteThatCannotBeWrittenStopsNothing(string redirection)
    {
        scratch.Write("f.csv", "a,b\nb,c\n");

        Assert.Equal(2, Shell($"qap solve --flows f.csv --grid 3 --json {redirection}").Succeeded().Cost);
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("eval p.dat --solution p.sln")]
    [InlineData("solve p.dat --output saved.sln --report saved.html")]
    public void AFullStandardOutputIsAnErrorThatLosesNoFile(string command)
    {
        scratch.Write("p.dat", Generator.Uniform(3, seed: 1));
        scratch.Write("p.sln", "1 2 3");

        Shell($"qap {command} >/dev/full").Refused("Cannot write to standard output: No space left");

        Assert.Equal(command.Contains("saved") ? 2 : 0, Directory.GetFiles(scratch.Folder, "saved.*").Length);
    }

    [Fact]
    public void ASolveOutlivesItsTerminal()
    {
        Places.Program("script");
        scratch.Write("p.dat", Generator.Uniform(60, seed: 1));

        // The terminal closes once the search has saved a layout, and so has drawn its bar.
        scratch.Write("login.sh", $$"""
            trap '' HUP
            ({{QapInAShell}} solve p.dat --time 4 --threads 1 --json --output best.sln >out; echo $? >code) &
            until [ -e best.sln ] || [ -e code ]; do sleep 0.1; done
            """);
        Shell("TERM=xterm script -qc 'bash login.sh' /dev/null </dev/null; until [ -s code ]; do sleep 0.1; done")
            .Succeeded();

        Assert.Equal("0\n", File.ReadAllText(scratch["code"]));
        using var answer = JsonDocument.Parse(File.ReadAllText(scratch["out"]));
        Assert.Equal("time", answer.RootElement.GetProperty("stopReason").GetString());
    }

    private Outcome Shell(string line)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs /dev/full and a Linux shell.");
        using var shell =
            new Child("bash", ["-c", $"cd '{scratch.Folder}'; qap() {{ {QapInAShell} \"$@\"; }}; {line}"]);
        return shell.Finish();
    }
}
