namespace QapSharp.Tests.Cli;

/// <summary>No command replaces what a user typed in.</summary>
public sealed class UsersFilesTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string plan;

    public UsersFilesTests()
    {
        plan = scratch["plan.xlsx"];
        Qap.Run("generate", "template", "--output", plan).Succeeded();
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("template")]
    [InlineData("uniform")]
    public void GenerateReplacesAWorkbookOnlyByForce(string kind)
    {
        File.WriteAllText(plan, "filled in");

        Qap.Run("generate", kind, "--output", plan).Refused("exists already", "--force");
        Assert.Equal("filled in", File.ReadAllText(plan));

        Qap.Run("generate", kind, "--output", plan, "--force").Succeeded();
        Assert.NotEqual("filled in", File.ReadAllText(plan));
    }

    [Fact]
    public void AnInputIsKnownUnderAnyOfItsNames()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need special rights on Windows.");
        Directory.CreateSymbolicLink(scratch["linked"], scratch.Folder);
        using (var link = new Child("ln", [plan, scratch["hard.xlsx"]]))
        {
            link.Finish().Succeeded();
        }

        File.Copy(plan, scratch["copy.xlsx"]);
        File.SetLastWriteTimeUtc(scratch["copy.xlsx"], File.GetLastWriteTimeUtc(plan));

        Qap.Run("solve", scratch["linked/plan.xlsx"], "--output", plan).Refused("would be overwritten");
        Qap.Run("solve", plan, "--output", scratch["linked/linked/plan.xlsx"]).Refused("would be overwritten");
        Qap.Run("solve", plan, "--output", scratch["hard.xlsx"]).Refused("would be overwritten");
        Qap.Run("solve", plan, "--output", scratch["copy.xlsx"]).Succeeded();
    }

    [Theory]
    [InlineData("--start", "")]
    [InlineData("--current", "")]
    [InlineData("--current", "#Current")]
    public void AWorkbookThatOnlyGivesALayoutIsKept(string option, string part)
    {
        File.Copy(plan, scratch["today.xlsx"]);

        Outcome outcome =
            Qap.Run("solve", plan, option, scratch["today.xlsx"] + part, "--output", scratch["today.xlsx"]);

        outcome.Refused("would be overwritten");
        Assert.Equal(File.ReadAllBytes(plan), File.ReadAllBytes(scratch["today.xlsx"]));
    }

    [Theory]
    [InlineData("best.sln")]
    [InlineData("best.json")]
    [InlineData("best.csv")]
    [InlineData("best.xlsx")]
    public void ARunGoesOnFromItsOwnAnswer(string name)
    {
        decimal first = Qap.Run("solve", plan, "--start", plan, "--output", scratch[name], "--json").Succeeded().Cost;

        Outcome again = Qap.Run("solve", plan, "--start", scratch[name], "--output", scratch[name], "--json");

        Assert.Equal(first, again.Succeeded().Cost);
    }

    [Fact]
    public void AStartWithColumnsOfTheUsersOwnIsKept()
    {
        Qap.Run("solve", plan, "--output", scratch["best.csv"]).Succeeded();
        string text = File.ReadAllText(scratch["best.csv"]).Replace("facility,location", "facility,location,phone");
        scratch.Write("best.csv", text);

        Qap.Run("solve", plan, "--start", scratch["best.csv"], "--output", scratch["best.csv"]).Refused("overwritten");
    }
}
