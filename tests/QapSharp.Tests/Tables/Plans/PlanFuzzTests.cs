using System.Text;

namespace QapSharp.Tests.Tables;

/// <summary>A damaged plan is read or refused, and never ends in another exception.</summary>
public class PlanFuzzTests
{
    private const int Rounds = 500, MostChanges = 3, LongestCut = 6;

    private const string Drawn = "*Ground floor,*\n\nD1,,Lab\n*,#,,^\nD2,,*D3,D4\n\n#,wall";

    private static readonly string[] Texts =
    [
        "Ground floor,,,\nD1,,,\n#,#,#,\nD2,,^,\"D 3\"\n\nLegend\n#,wall",
        "sep=;\r\n####\r\nA;.;.;B\r\nX;X;.;C\r\nNote: a draft",
        "Level 2\nq w e r\na s   f\n\"z z\" , . #",
    ];

    private static readonly string[] Pieces =
    [
        "", " ", "   ", "\n", "\r", "\t", ",", ";", "\"", "#", "###", "^", ".", "X", "=", ":", "\0", "█", "\uFE0F",
        "sep=", "Floor", "wall", "0", "1", "9", "-1", "99999", "2147483647", "A", "ZZ", "a1", "NaN", "1e308",
    ];

    [Fact]
    public void InText() => Survives(random =>
    {
        string text = Change(Texts[random.Next(Texts.Length)], random);
        return ReadPlan.Of(text, random.Next(2) == 0 ? ' ' : null);
    });

    [Fact]
    public void InTheCellsOfAWorkbook() =>
        Survives(random => ReadPlan.Of(new TestXlsx(Change(Drawn, random), $"{Range(random)} {Range(random)}")));

    [Fact]
    public void InTheAttributesOfAWorkbook() => Survives(random =>
    {
        var book = new TestXlsx(Drawn, "A1:D1 C3:D3", "theme='1' tint='0.1'");
        string part =
            random.Next(3) > 0 ? TestXlsx.SheetPart : book.Parts.Keys.ElementAt(random.Next(book.Parts.Count));

        // Every other piece is the value of an attribute, so the XML mostly stays whole.
        string[] pieces = book.Parts[part].Split('\'');
        int value = (2 * random.Next(pieces.Length / 2)) + 1;
        pieces[value] = Change(pieces[value], random);
        book.Parts[part] = string.Join('\'', pieces);
        return ReadPlan.Of(book, random.Next(4) == 0 ? $"#{Range(random)}" : "");
    });

    [Fact]
    public void InTheBytesOfAFile()
    {
        byte[][] files =
        [
            TestXls.OfExcel97(Drawn),
            TestXls.OfExcel3(Drawn),
            new TestXlsx(Drawn).ToBytes(),
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Texts[0])],
        ];
        Survives(random =>
        {
            byte[] bytes = [.. files[random.Next(files.Length)]];
            bytes[random.Next(bytes.Length)] = (byte)random.Next();
            return ReadPlan.Of(random.Next(10) == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
        });
    }

    private static void Survives(Func<Random, ReadPlan> read)
    {
        int refused = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            Exception error = Record.Exception(() => read(new Random(seed)));
            Assert.True(error is null or InvalidInputException, $"Seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }

        // The changes must be neither all harmless nor all fatal.
        Assert.InRange(refused, Rounds / 50, Rounds * 9 / 10);
    }

    private static string Change(string text, Random random)
    {
        for (int left = random.Next(MostChanges); left >= 0; left--)
        {
            int start = random.Next(text.Length + 1);
            int end = Math.Min(text.Length, start + random.Next(LongestCut));
            text = text[..start] + Pieces[random.Next(Pieces.Length)] + text[end..];
        }

        return text;
    }

    private static string Range(Random random)
    {
        return $"{Cell()}:{Cell()}";

        string Cell() => $"{(char)('A' + random.Next(5))}{random.Next(1, 9)}";
    }
}
