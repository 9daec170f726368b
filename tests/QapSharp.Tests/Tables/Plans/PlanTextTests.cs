using System.Text;

namespace QapSharp.Tests.Tables;

/// <summary>Plans in text, however they are parted and saved.</summary>
public class PlanTextTests
{
    [Theory]
    [InlineData("k1 k2 k3\nk4 k5 k6\n", "k1|k2|k3\nk4|k5|k6")]
    [InlineData("q w e\nl ; '\nx , .", "q|w|e\nl|;|'\nx|,|.")]
    [InlineData("q w e r\na s\n\nz", "q|w|e|r\na|s\n\nz")]
    [InlineData("q w e\n a s d\n  z x c", "q|w|e\na|s|d\nz|x|c")]
    [InlineData("D1  D2  D3\nD10     D11", "D1|D2|D3\nD10||D11")]
    [InlineData("D1 . .\n# # .\nD2 . D3", "D1\n#|#\nD2||D3")]
    [InlineData("D1  D22\nD333 D4 D5", "D1||D22\nD333|D4|D5")]
    [InlineData("\"Room 1\" \"\" Lab\nD1 D2 D3", "Room 1||Lab\nD1|D2|D3")]
    [InlineData("Ground floor\n\nD1 D2\nD3 D4", "D1|D2\nD3|D4")]
    [InlineData("Basement Kitchen Lab #\nD1 D2 D3 D4", "Basement|Kitchen|Lab|#\nD1|D2|D3|D4")]
    [InlineData("Esc F1 F2\nq w e", "Esc|F1|F2\nq|w|e")]
    [InlineData("Room 1,Room 2\nRoom 3,Lab", "Room 1|Room 2\nRoom 3|Lab")]
    public void SpacesPartTheCellsWhenAskedTo(string text, string plain) => ReadPlan.Of(text, ' ').Is(plain, '|');

    [Fact]
    public void SpacesThatShowNoColumnsAreRefused() => Assert.Contains(
        "do not show the plan's columns", Refusal.Of(() => ReadPlan.Of("q w e r\n a s d\n  z x c", ' ')));

    [Theory]
    [InlineData("k1 k2\nk3 k4")]
    [InlineData("q w e\na s d\nm , .")]
    [InlineData("Ground floor, east\nD1 D2\nD3 D4")]
    public void SpacesAreNeverGuessed(string text) =>
        Assert.Contains("--separator space", Refusal.Of(() => ReadPlan.Of(text)));

    [Theory]
    [InlineData("Ground floor, east wing, 2026\nD1;D2\nD3;D4", "D1|D2\nD3|D4")]
    [InlineData("Smith, A;Doe, B\nRoe, C;Poe, D", "Smith, A|Doe, B\nRoe, C|Poe, D")]
    [InlineData("\"1,5\";\"2,5\"", "1,5|2,5")]
    [InlineData("D1, D2\nD3, D4", "D1|D2\nD3|D4")]
    [InlineData("SEP=:\r\nD1:D2", "D1|D2")]
    public void ACommaInATextIsNoSeparator(string text, string plain) => ReadPlan.Of(text).Is(plain, '|');

    [Fact]
    public void ACellWithAnotherSeparatorGivesANote() =>
        ReadPlan.Of("Room 1,5;Room 2,5").Says("'5;Room 2' may be several cells");

    [Fact]
    public void ARandomPlanKeepsItsMeaningHoweverItIsSaved()
    {
        Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(1252);
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, western];
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            string plain = Draw(random, Pick("D", "d", "Büro", ""));
            char separator = Pick(',', ';', '\t', '|', ' ');
            string above = Pick("", "\n\n", "Ground floor\n", "FIRST FLOOR\n\n", "level 3,,,\n");
            string text = $"{above}{plain}{Pick("", "\n", "\n,,,\n\n")}".Replace(',', separator);
            Encoding encoding = Pick(encodings);
            byte[] saved = [.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("\n", Pick("\n", "\r\n")))];

            ReadPlan.Of(saved, separator == ' ' ? separator : null).Is(plain);

            T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        }
    }

    /// <summary>Walls stand only in every other row and never in the last column, so all desks are joined.</summary>
    private static string Draw(Random random, string prefix)
    {
        const int Width = 4, Depth = 5;
        int desks = 0;
        return string.Join('\n', Enumerable.Range(0, Depth).Select(Line));

        string Line(int row) => string.Join(',', Enumerable.Range(0, Width).Select(column => Cell(row, column)));

        string Cell(int row, int column) =>
            column < Width - 1 && random.Next(2) == 0 ? (row % 2 == 1 ? "#" : "") : $"{prefix}{++desks}";
    }
}
