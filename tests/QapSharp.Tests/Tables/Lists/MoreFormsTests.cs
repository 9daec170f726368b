using System.Text.Json;

namespace QapSharp.Tests.Tables.Lists;

public class MoreFormsTests
{
    private const string Characters = "ab7 ,;|:\"'#=.é{[%/-\\";

    public static TheoryData<string> BigramSpellings =>
        ["{0}\t{1}", "{0} {1}", "{1} {0}", "{1}\t{0}", "{0},{1}", "{1},{0}", "CSV", "JSON"];

    [Theory]
    [MemberData(nameof(BigramSpellings))]
    public void BigramsOfAnyCharactersGiveTheirCounts(string spelling)
    {
        foreach (Random random in Enumerable.Range(0, 150).Select(seed => new Random(seed)))
        {
            Dictionary<string, int> counts = Enumerable.Range(0, 12)
                .Select(_ => new string(random.GetItems(Characters.AsSpan(), 2)))
                .Concat(["th", "he", "in"])
                .Distinct()
                .ToDictionary(pair => pair, _ => random.Next(100, 999));
            string text =
                spelling == "JSON" ? JsonSerializer.Serialize(counts) : string.Join('\n', counts.Select(Line));

            string flows = new Typed($"flows {text}\n", "flows-form bigrams", "grid 30").Flows;

            string[] expected = [.. counts.Select(pair => $"{Name(pair.Key[0])}>{Name(pair.Key[1])} {pair.Value}")];
            Assert.All(expected, flow => Assert.Contains(flow, flows));
            Assert.Equal(string.Join(", ", expected).Length, flows.Length);
        }

        string Line(KeyValuePair<string, int> pair) => spelling == "CSV"
            ? $"\"{pair.Key.Replace("\"", "\"\"")}\",{pair.Value}"
            : spelling.Replace("{1}", $"{pair.Value}").Replace("{0}", pair.Key);

        static string Name(char letter) => letter == ' ' ? "space" : $"{letter}";
    }

    [Theory]
    [InlineData("flows-form bigrams", "th 12\nhe 3\n\"a\"\"\",4\n5 e \n")]
    [InlineData("flows-form bigrams", "{\"bigrams\": {\"th\": 12, \"he\": 3}, \"letters\": {\"t\": 1}}\n")]
    [InlineData("flows-form sets", "order,product\n1,A\n1,B\n2,A\n2,C\n")]
    [InlineData("flows-form routes", "product,Saw,Mill,Kiln\nP,1,2,3\nQ,2,,1\n")]
    [InlineData("", "0 5 2\n0 3\n0\n")]
    public void AnyDamageToAFileIsReadOrRefused(string form, string text)
    {
        foreach (Random random in Enumerable.Range(0, 1000).Select(seed => new Random(seed)))
        {
            List<char> damaged = [.. text];
            for (int edits = random.Next(1, 5); edits > 0; edits--)
            {
                int at = random.Next(damaged.Count);
                damaged.RemoveRange(at, random.Next(2));
                damaged.InsertRange(at, random.GetItems($"{Characters}\n\t\u0301\uD83D019e".AsSpan(), random.Next(3)));
            }

            Exception error = Record.Exception(() => new Typed($"flows {string.Concat(damaged)}\n", form, "grid 30"));

            Assert.True(error is null or InvalidInputException, $"{string.Concat(damaged)}\n{error}");
        }
    }

    [Theory]
    [InlineData("Order ID,Date,SKU,Qty\n1,5 May,A,2\n1,5 May,B,1\n2,6 May,B,1\n1,5 May,A,1\n2,6 May,A,9\n2,6 May,C,1")]
    [InlineData("1,A\n1,B\n2,A\n2,B\n2,C")]
    [InlineData("Korb,Ware\nk,A\nk,B\nl,A\nl,B\nl,C")]
    public void EachTwoMembersOfASetGainOne(string table) =>
        Assert.Equal("A>B 2, A>C 1, B>C 1", new Typed($"flows {table}", "flows-form sets", "grid 3").Flows);

    [Fact]
    public void LinksGiveTheShortestPaths()
    {
        const int Nodes = 9;
        foreach (Random random in Enumerable.Range(0, 100).Select(seed => new Random(seed)))
        {
            (int From, int To, decimal Length)[] links =
            [
                .. Enumerable.Range(1, Nodes - 1).Select(node => (random.Next(node), node))
                    .Concat(Enumerable.Range(2, Nodes - 2).Select(node => (random.Next(node), node)))
                    .Distinct()
                    .Select(ends => (ends.Item1, ends.Item2, random.Next(1, 99) / 4m)),
            ];
            decimal[,] paths = Sample.Table(Nodes, Nodes, (i, j) => i == j ? 0 : 1e6m);
            Array.ForEach(links, link => paths[link.From, link.To] = paths[link.To, link.From] = link.Length);
            for (int step = 0; step < Nodes * Nodes * Nodes; step++)
            {
                (int via, int i, int j) = (step / Nodes / Nodes, step / Nodes % Nodes, step % Nodes);
                paths[i, j] = Math.Min(paths[i, j], paths[i, via] + paths[via, j]);
            }

            string rows = string.Join(
                '\n', links.Select(link => FormattableString.Invariant($"n{link.From},n{link.To},{link.Length}")));
            Problem problem =
                new Typed("flows from,to\nA,B", $"distances from,to,length\n{rows}", "distances-form links").Problem;

            Assert.Equal(paths, Sample.Table(Nodes, Nodes, (i, j) => problem.Distances[i, j]));
        }
    }

    [Fact]
    public void LinksThatLeaveALocationOutAreRefused() => Assert.Contains(
        "no links lead from P to R",
        Refusal.Of(() => new Typed("flows from,to\nA,B", "distances from,to\nP,Q\nR,S", "distances-form links")));
}
