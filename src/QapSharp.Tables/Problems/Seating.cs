using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>So many shared locations of one kind, as 12x8-10 gives them.</summary>
internal sealed partial record Seating(int Count, int Minimum, int Capacity)
{
    public const string Prefix = "Table ";

    public static Seating[] Parse(SettingValue value)
    {
        Seating[] kinds = Array.ConvertAll(value.List(), kind => Kind().Match(kind) is { Success: true } match
            ? new Seating(Number(match, "count", 1), Number(match, "minimum", 0), Number(match, "capacity", 0))
            : throw value.Refuse("tables and their seats, as in 12x8-10,1x14"));
        return kinds.Any(kind => kind.Count == 0 || kind.Capacity < Math.Max(1, kind.Minimum))
                ? throw value.Refuse("at least one table of each kind, with its fewest seats before its most")
            : kinds.Sum(kind => (long)kind.Count) > Problem.MaxSize
                ? throw value.Refuse($"at most {Wording.Count(Problem.MaxSize, "table")}")
            : kinds;
    }

    /// <summary>The seats of one table as a range, such as 8-10, or null.</summary>
    public static Seating? OfOne(string text) =>
        Kind().Match(text) is { Success: true } match
        && match.Groups["minimum"].Success
        && !match.Groups["count"].Success
            ? new(1, Number(match, "minimum", 0), Number(match, "capacity", 0))
            : null;

    public static void AddTo(Draft draft, string seating)
    {
        Seating[] kinds = Parse(new SettingValue("seating", seating));
        foreach (Seating kind in kinds.SelectMany(kind => Enumerable.Repeat(kind, kind.Count)))
        {
            string name = Prefix + Wording.Number(draft.Locations.Count + 1);
            draft.AddLocation(name);
            draft.Builder.SetCapacity(name, kind.Capacity).SetMinimum(name, kind.Minimum);
        }
    }

    private static int Number(Match match, string part, int otherwise) =>
        (int?)WholeNumbers.Parse(match.Groups[part].Value, 0, int.MaxValue) ?? otherwise;

    [GeneratedRegex(@"^(?:(?<count>[0-9]{1,9}) *[xX×*] *)?(?:(?<minimum>[0-9]{1,9}) *[-–] *)?(?<capacity>[0-9]{1,9})$")]
    private static partial Regex Kind();
}
