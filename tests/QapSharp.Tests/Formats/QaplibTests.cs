using System.Globalization;
using System.Text;
using QapSharp.Studies;

namespace QapSharp.Tests.Formats;

public class QaplibTests
{
    private const string Matrices = "0 1 2\n3 0 4\n5 6 0\n\n0 7 8\n9 0 10\n11 13 0\n", Plain = "3\n\n" + Matrices;

    // 1·10 + 2·9 + 3·13 + 4·11 + 5·7 + 6·8, for the permutation 2 3 1.
    private const int KnownCost = 194;

    [Theory]
    [InlineData(Plain)]
    [InlineData("3 18\n" + Matrices)]
    [InlineData("# 3 benches\r\n\r\n  % trips, then metres\r// 2026\n" + Plain)]
    [InlineData("3 -100 194\n" + Matrices)]
    [InlineData(Plain + "\n194\n")]
    [InlineData("3 0 1 2 3 0 4 5 6 0 0 7 8 9 0 10 11 13 0")]
    [InlineData("\r\n  3\r\n0\t1\r\n2 3 0 4 5 6 0 0 7 8\r\r9 0 1e1 +11 13.0 0\u001A")]
    public void EveryLayoutReadsAlike(string text) => Assert.Equal(KnownCost, Read(Encoding.UTF8.GetBytes(text)).Cost([1, 2, 0]));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void EveryEncodingReadsAlike(string name, bool marked) =>
        Assert.Equal(KnownCost, Read(Encoding.GetEncoding(name).GetBytes((marked ? "\uFEFF" : "") + Plain.ReplaceLineEndings("\r\n"))).Cost([1, 2, 0]));

    [Theory]
    [InlineData("", "line 1: the file is empty")]
    [InlineData("0\n", "line 1: the size n is 0")]
    [InlineData("# a\r\n# b\r\n3\n# c", "line 4: '#' is not a number")]
    [InlineData("1\n1e30 0", "line 2: '1e30' is past the limit")]
    [InlineData("5001\n1 2", "from 1 to 5000")]
    [InlineData("99999999999\n1 2", "from 1 to 5000")]
    [InlineData("3\n0 1 2\n3 0", "line 3: the file ends after 5 of the 18")]
    [InlineData("3 18\n0 1 2\n3 0 4\n5 6 0\n0 7 8\n9 0 10\n11 12\n", "ends after 17 of the 18")]
    [InlineData("3\r\n0 1 2\r\n3 zero 4", "line 3: 'zero' is not a number")]
    [InlineData("3\n0 1,5 2", "a point before decimals")]
    [InlineData("3\n0 NaN 2", "'NaN' is not a number")]
    [InlineData("3\n0 1e25 2", "past the limit")]
    [InlineData(Plain + "1 2\n", "line 10: there are too many numbers")]
    [InlineData("3\n99\n" + Matrices, "too many numbers")]
    [InlineData("PK\u0003\u0004\u0014\0\0\0\b\0\0\0", "binary file")]
    public void AFaultIsRefusedWithItsPlaceAndCause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Read(Encoding.UTF8.GetBytes(text))).Message);

    [Theory]
    [InlineData("3 194\n2 3 1\n", false, false)]
    [InlineData("3 194\n2,3,\n1", false, false)]
    [InlineData("194\n1 2 0", false, true)]
    [InlineData("3 194\n3 1 2", true, false)]
    [InlineData("2 3 1", false, false)]
    public void EverySolutionFormGivesOneLayout(string text, bool inverted, bool fromZero)
    {
        Solution solution = ReadSolution(text);
        Assert.Equal([1, 2, 0], solution.Permutation);
        Assert.Equal((KnownCost, inverted, fromZero), (solution.Cost, solution.WasInverted, solution.WasCountedFromZero));
    }

    [Theory]
    [InlineData("3 194\n2 3\n3", "line 3: the permutation repeats 3")]
    [InlineData("3 194\n2 4 1", "entry 2 of the permutation is 4")]
    [InlineData("3 1\n2 3", "too few")]
    [InlineData("3 194\n2 3 1 4", "too many")]
    [InlineData("4 194\n2 3 1 4", "for n = 4")]
    public void ABadSolutionIsRefused(string text, string message) => Assert.Contains(message, Assert.Throws<InvalidInputException>(() => ReadSolution(text)).Message);

    [Fact]
    public void ALargeDecimalProblemSurvivesWritingAndReading()
    {
        using var scratch = new Scratch();
        var sample = Sample.Of("decimal", 150);
        int[] places = new RandomSource(1).Permutation(150);
        Assert.Equal(sample.Cost(places), Qaplib.ReadProblem(scratch.Write("p.dat", sample.ToProblem())).Cost(places));
    }

    [Fact]
    public void EveryPublicSolutionEvaluatesAsListed()
    {
        string[][] rows = Rows("solution-costs.csv");
        Assert.Equal(140, rows.Length);
        foreach (string[] row in rows)
        {
            Solution solution = Qaplib.ReadSolution(Places.Instance(row[0]), Qaplib.ReadProblem(Places.Instance(Path.ChangeExtension(row[0], "dat"))));
            bool inverted = row[1] != row[2] && row[1] == row[3];
            Assert.Equal((row[0], Number(row[1]), Number(row[inverted ? 3 : 2]), inverted), (row[0], solution.StatedCost, solution.Cost, solution.WasInverted));
        }
    }

    [Fact]
    public void EveryPublicInstanceReadsAndIsRecognised() => Assert.All(
        Rows("best-known.csv"),
        row => Assert.Equal(row[3] == "" ? null : Number(row[3]), Catalogue.Find(Qaplib.ReadProblem(Places.Instance(row[1])))?.BestKnown));

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static string[][] Rows(string file) => [.. File.ReadLines(Places.Instance(file)).Skip(1).Select(line => line.Split(','))];

    private static Problem Read(byte[] bytes) => Qaplib.ReadProblem(new MemoryStream(bytes), "p.dat");

    private static Solution ReadSolution(string text) => Qaplib.ReadSolution(new MemoryStream(Encoding.UTF8.GetBytes(text)), "p.sln", Read(Encoding.UTF8.GetBytes(Plain)));
}
