namespace QapSharp.Tests.Cli;

public sealed class RankfileTests : IDisposable
{
    private const string Pairs = "from,to,bytes\n3,0,90\n2,1,90\n0,1,1\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Pairs)]
    [InlineData("from,to,bytes\n4,1,90\n3,2,90\n1,2,1\n")]
    public void RanksGoByTheirNumbersAndNotByTheirOrder(string flows)
    {
        string first = flows == Pairs ? "0,pin,3\n1,pin,0" : "1,pin,3\n2,pin,0";
        string rules = scratch.Write("rules.csv", $"facility,rule,location\n{first}\n");

        Solve(flows, "\uFEFF# ours\r\na.example slots=2\r\n\r\nb\r\n", "2:2", "--rules", rules).Succeeded();

        Assert.Equal(
            ["rank 0=b slot=1", "rank 1=a.example slot=0", "rank 2=a.example slot=1", "rank 3=b slot=0"],
            File.ReadAllLines(scratch["job.rankfile"]));
    }

    [Fact]
    public void AHostOnSeveralLinesGoesOnCountingItsSlots()
    {
        Solve(Pairs, "a\na\nb\nb\n", "2:2").Succeeded();

        Assert.Equal(["a slot=0", "a slot=1", "b slot=0", "b slot=1"], Slots().Order());
    }

    [Theory]
    [InlineData("Rank_2,rank0,rank 1", "b slot=0/c slot=0/a slot=0")]
    [InlineData("p3,p1,p2", "b slot=0/c slot=0/a slot=0")]
    [InlineData("job7-2,job7-0,job7-1", "b slot=0/c slot=0/a slot=0")]
    [InlineData("task30,task10,task25", "a slot=0/b slot=0/c slot=0")]
    [InlineData("io2,solver0,solver1", "a slot=0/b slot=0/c slot=0")]
    public void OnePrefixAndANumberNameARank(string names, string expected)
    {
        string[] name = names.Split(',');
        string pins = $"facility,rule,location\n{name[0]},pin,0\n{name[1]},pin,1\n";
        string flows = $"from,to,bytes\n{name[0]},{name[1]},5\n{name[1]},{name[2]},5\n";

        Solve(flows, "a\nb\nc\n", "1:3", "--rules", scratch.Write("rules.csv", pins)).Succeeded();

        Assert.Equal(expected.Split('/'), Slots());
    }

    [Theory]
    [InlineData("a slots=1\nb slots=3\n", "a slot=0/b slot=0/b slot=1/b slot=2")]
    [InlineData("a slots=4 max_slots=3\nb MAX-SLOTS = 1\n", "a slot=0/a slot=1/a slot=2/b slot=0")]
    [InlineData("a slots=2\nb slots=64\n", "a slot=0/a slot=1/b slot=0/b slot=1")]
    [InlineData("a slots=2\nlogin slots=0\nb slots=2\n", "a slot=0/a slot=1/b slot=0/b slot=1")]
    [InlineData("a slots=1\nb slots=8\n", "a slot=0/b slot=0/b slot=1/b slot=2")]
    public void AHostGetsNoSlotThatItLacks(string hosts, string expected)
    {
        Solve(Pairs, hosts, "2:2").Succeeded();

        Assert.Equal(expected.Split('/'), Slots().Order());
    }

    [Theory]
    [InlineData(Pairs, "a slots=1\nb slots=2\n", "2:2", "3 slots, which is too few for 4 locations")]
    [InlineData(Pairs, "a slots=1\nb\n", "2:2", "Give slots= on every line")]
    [InlineData(Pairs, "a slots=many\n", "2:2", "line 1: the slots are 'many'")]
    [InlineData(Pairs, "a slots=2\nb slots=6\n", "4:2", "cut through")]
    [InlineData("from,to,bytes\nrank0,rank1,5\nrank1,rank3,5\n", "a\nb\n", "2:2", "'rank3' where 2 is due")]
    [InlineData(Pairs, "a\nb\n", "1:4", "It fits 1 or 4 equal hosts")]
    [InlineData(Pairs, "a\nb\nc\n", "2:2", "do not divide evenly")]
    [InlineData(Pairs, "a\nb\n", "2:3", "It fits 1 or 3 or 6")]
    [InlineData(Pairs, "a\nb c\n", "2:2", "line 2: 'b c' is not a host")]
    [InlineData(Pairs, "# none\n", "2:2", "names no host")]
    [InlineData("from,to,bytes\n0,1,5\n1,3,5\n", "a\nb\n", "2:2", "'3' where 2 is due")]
    public void WhatWouldGiveAWrongRankfileIsRefused(string flows, string hosts, string hierarchy, string cause) =>
        Solve(flows, hosts, hierarchy).Refused(cause);

    [Theory]
    [InlineData("--output", "job.rankfile")]
    [InlineData("--hosts", "hosts")]
    public void OneOptionWithoutTheOtherIsRefused(string option, string file) =>
        Qap.Run("solve", Places.InRepository("examples/workshop.dat"), option, scratch[file]).Refused("go together");

    [Fact]
    public void OpenMpiBindsARankWhereTheFileSays()
    {
        string mpirun = Places.Program("mpirun.openmpi");
        Solve("from,to,bytes\n0,0,5\n", "localhost\n", "1:1").Succeeded();

        string[] args = ["--allow-run-as-root", "--report-bindings", "-n", "1", "-rf", scratch["job.rankfile"], "true"];
        using var job = new Child(mpirun, args);

        Assert.Contains("MCW rank 0", job.Finish().Succeeded().Error);
    }

    private IEnumerable<string> Slots() =>
        File.ReadAllLines(scratch["job.rankfile"]).Select(line => line.Split('=', 2)[1]);

    private Outcome Solve(string flows, string hosts, string hierarchy, params string[] more) => Qap.Run(
    [
        "solve", "--flows", scratch.Write("flows.csv", flows), "--hierarchy", hierarchy, "--level-distances", "1:10",
        "--output", scratch["job.rankfile"], "--hosts", scratch.Write("hosts", hosts), .. more,
    ]);
}
