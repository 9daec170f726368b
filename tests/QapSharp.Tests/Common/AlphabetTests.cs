using QapSharp.Common;

namespace QapSharp.Tests.Common;

public class AlphabetTests
{
    [Theory]
    [InlineData("adam", "Ádám", "Ærø", "Bo", "Émile", "Eva", "Łukasz", "Mia", "Øystein", "Per", "Zoë")]
    [InlineData("Team 2", "team 9", "Team 10", "Team 10 b", "Teams")]
    [InlineData("Ann", "Ann Lee", "Anna", "Straße", "Stratford")]
    [InlineData("Ганна", "Євген", "Зоя", "Іван", "Катя", "Яна")]
    public void NamesComeInTheOrderOfADictionary(params string[] names) =>
        Assert.Equal(names, names.Reverse().OrderBy(Alphabet.KeyOf, StringComparer.Ordinal));
}
