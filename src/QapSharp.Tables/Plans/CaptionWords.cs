using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>What the wording of a text in a plan says of it: a title, a remark, or a place.</summary>
internal static partial class CaptionWords
{
    private const int WordsOfAPhrase = 3;

    // These are titles only with a number or a word that tells which, unlike "Shop floor".
    private static readonly HashSet<string> Storeys = Set(
        "floor level lvl storey story deck etage étage stock stockwerk ebene geschoss og ug niveau piso planta nivel "
        + "piano verdieping andar piętro våning этаж 階 楼 层 층");

    private static readonly HashSet<string> Positions = Set(
        "ground first second third fourth fifth sixth seventh eighth ninth tenth top upper lower main one two three "
        + "four five six a b c d g i ii iii iv erste erster zweite zweiter dritte dritter premier deuxième troisième "
        + "baja alta primera primer segunda segundo terra primo secondo eerste tweede первый второй");

    private static readonly HashSet<string> Headings = Set(
        "plan plans floorplan layout map chart seating arrangement basement mezzanine eg erdgeschoss erdgeschoß "
        + "obergeschoss untergeschoss dachgeschoss grundriss sitzplan sitzordnung raumplan lageplan tischplan "
        + "büroplan hallenplan chaussée rdc plano planimetria plattegrond begane térreo parter план схема 平面図 座席表");

    private static readonly HashSet<string> Hints = Set(
        "wing building block tower campus site hq headquarters ltd inc llc plc gmbh ag company class wedding draft "
        + "version rev updated exported printed generated created report scale gebäude haus flügel klasse bâtiment "
        + "edificio january february march april may june july august september october november december");

    private static readonly HashSet<string> Places = Set(
        "room desk table seat bench booth bay station cubicle pod office reception lobby entrance exit door kitchen "
        + "kitchenette canteen cafe lounge lab shop workshop store storage dock stage bar window stairs wc toilet "
        + "toilets printer copier teacher manager raum zimmer büro tisch platz empfang küche lager salle bureau "
        + "accueil sala mesa area zone space corner suite");

    private static readonly HashSet<string> Walls = Set("wall walls wand wände mur murs pared muro parete muur");

    private static readonly HashSet<string> Lifts =
        Set("lift lifts elevator elevators stairs aufzug treppe ascenseur escalier ascensor ascensore");

    /// <summary>"Ground floor" and "Table plan" are titles. "First floor kitchen" and "Open plan" are not.</summary>
    public static bool IsTitle(string text)
    {
        string[] words = WordsOf(text);
        bool tellsWhich = words.Any(word => IsNumber(word) || Positions.Contains(word));
        bool namesAStorey = tellsWhich && words.Any(Storeys.Contains);
        bool hasAHeading = words.Any(Headings.Contains) && !words.Contains("open");
        string last = words.LastOrDefault(word => word.Length > 1 && !IsNumber(word), "");
        bool endsInAPlace = Places.Contains(last) && last != "office";
        bool hasASubject = hasAHeading && words.Length >= WordsOfAPhrase && HeadingWithSubject().IsMatch(text);
        return hasASubject || ((namesAStorey || hasAHeading) && !endsInAPlace);
    }

    /// <summary>Such as "# = wall", "Legend" and "Note: not to scale".</summary>
    public static bool IsRemark(string text) =>
        Remark().IsMatch(text) || (text.Split(' ') is [string sign, string word] && Explains(word, sign.TrimEnd(':')));

    /// <summary>Whether the text says what a wall's or a lift's sign means.</summary>
    public static bool Explains(string text, string sign) =>
        WordsOf(text).Any((sign == PlanTable.Lift ? Lifts : Walls).Contains)
        && (sign is "" or "X" or "x" or PlanTable.Lift || PlanSigns.IsWall(sign));

    public static bool IsWordForAWall(string text) => Walls.Contains(text.ToLowerInvariant());

    public static bool NamesAPlace(string text) => WordsOf(text).Any(Places.Contains);

    public static bool MentionsAFloor(string text) =>
        WordsOf(text).Any(word => Storeys.Contains(word) || Headings.Contains(word));

    /// <summary>Whether it has a date, or a word that is more usual in a title than in a name.</summary>
    public static bool HintsAtATitle(string text) => Date().IsMatch(text) || WordsOf(text).Any(Hints.Contains);

    public static bool IsPhrase(string text) => CountWords(text) >= WordsOfAPhrase;

    public static int CountWords(string text) => text.Split(' ').Count(part => part.Any(char.IsLetterOrDigit));

    private static bool IsNumber(string word) => char.IsDigit(word[0]);

    private static string[] WordsOf(string text) =>
        [.. Word().Matches(text.ToLowerInvariant()).Select(word => word.Value)];

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    [GeneratedRegex(@"\p{L}+|\d+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"\b(plan|layout|map|chart)\s*([-–:,(]|of\b|for\b)|\b(seating|floor) (plan|chart)", RegexOptions.IgnoreCase)]
    private static partial Regex HeadingWithSubject();

    [GeneratedRegex(
        """
          ^[^=\d]{1,24}=\s*\p{L}{3}
        | ^(\#+|//|\*)\s+(\W\s*)?\p{L}{3}
        | ^(legend|legende|légende|leyenda|legenda|key|notes|remarks)\s*:?$
        | ^(legend|legende|légende|key|notes?|nb|remarks?|source|hinweis|scale)\s*:\s*\S
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Remark();

    [GeneratedRegex(@"(?<!\d)20[1-4]\d(?!\d)|\d/\d\d?/\d\d")]
    private static partial Regex Date();
}
