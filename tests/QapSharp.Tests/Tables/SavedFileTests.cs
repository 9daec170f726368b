using System.Globalization;
using System.Text.RegularExpressions;

namespace QapSharp.Tests.Tables;

/// <summary>
/// The folders in tests/files: tables as people and their tools save them. Each row of cases.csv has a command, the
/// cost that enumeration gives, and the text of a refusal that is right too.
/// </summary>
public partial class SavedFileTests
{
    public static TheoryData<string> Cases => [.. File.ReadLines(Places.InRepository("tests/files/cases.csv")).Skip(1)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void EachGivesItsCostOrItsRefusal(string row)
    {
        string[] fields = row.Split(',');
        (string folder, string command, string cost, string refusal) = (fields[0], fields[1], fields[2], fields[3]);

        Outcome outcome = Qap.Run([.. Arguments(folder, command), "--seed", "1", "--threads", "1", "--json"]);

        if (cost.Length == 0 || (refusal.Length > 0 && outcome.Code != 0))
        {
            outcome.Refused(refusal);
            return;
        }

        Assert.Equal(decimal.Parse(cost, CultureInfo.InvariantCulture), outcome.Succeeded().Cost);
    }

    private static IEnumerable<string> Arguments(string folder, string command) =>
        from word in Word().Matches(command)
        let text = word.Value.Trim('\'')
        select text.Contains('.') ? Places.InRepository($"tests/files/{folder}/{text}") : text;

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();
}
