using System.Globalization;
using System.Text;
using QapSharp.Common;

namespace QapSharp.Tests.Common;

/// <summary>The oracle is ICU, which the tests' own process has.</summary>
public class UnicodeFormsTests
{
    public static TheoryData<NormalizationForm> Forms => [.. Enum.GetValues<NormalizationForm>()];

    [Theory]
    [MemberData(nameof(Forms))]
    public void EveryCharacterHasItsNormalForm(NormalizationForm form)
    {
        RequireIcu();
        string[] characters = [.. Enumerable.Range(0, 0x30000).Where(IsKnownToBoth).Select(char.ConvertFromUtf32)];

        Assert.DoesNotContain(characters, text => UnicodeForms.Normalise(text, form) != text.Normalize(form));
        Assert.DoesNotContain(
            characters,
            text => UnicodeForms.Normalise(text.Normalize(NormalizationForm.FormD), form) != text.Normalize(form));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void SoHasAnyMixOfLettersAndMarks(NormalizationForm form)
    {
        const string Pieces = "aeoAs\u00E9\u1EC7\u212B\uFB01\u1E9B\u03B1\u0300\u0301\u0302\u0307\u0323\u0327\u031B"
            + "\u0344\u0345\u1100\u1161\u11A8\uAC00\u304B\u3099\uFF76\uFF9E\u0915\u093C\u0958\u09C7\u09BE\u0F73\u0F71";
        RequireIcu();
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string text = random.GetString(Pieces, random.Next(1, 9));

            Assert.Equal(text.Normalize(form), UnicodeForms.Normalise(text, form));
        }
    }

    [Fact]
    public void HalfASurrogatePairIsReplaced() =>
        Assert.Equal("a\uFFFD", UnicodeForms.Normalise("a\uD800", NormalizationForm.FormC));

    private static void RequireIcu() => Assert.SkipUnless("e\u0301".Normalize() == "\u00E9", ".NET has no ICU here.");

    /// <summary>An older ICU leaves the newest characters as they are, and those lie beyond the first plane.</summary>
    private static bool IsKnownToBoth(int code) =>
        CharUnicodeInfo.GetUnicodeCategory(code) is not (UnicodeCategory.OtherNotAssigned or UnicodeCategory.Surrogate)
        && (code <= char.MaxValue || !char.ConvertFromUtf32(code).IsNormalized(NormalizationForm.FormKD));
}
