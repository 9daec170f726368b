using QapSharp.Common;
using QapSharp.Shapes;
using static System.FormattableString;

namespace QapSharp.Ui;

/// <summary>Where a facility is, in words. It has no place while it waits, or if today it is not yet there.</summary>
internal sealed record Whereabouts(string Name, string? Place)
{
    /// <summary>In the order of the problem.</summary>
    public static Whereabouts[] In(Draft draft, bool isOfToday = false) =>
        [.. draft.Names.Select((name, i) => new Whereabouts(name, PlaceOf(draft, i, isOfToday)))];

    private static string? PlaceOf(Draft draft, int facility, bool isOfToday) => draft switch
    {
        LocationDraft located when (isOfToday ? located.Today : located.Shown)?[facility] is >= 0 and int place =>
            located.Problem.LocationNames![place],
        ShapeDraft shaped when (isOfToday ? shaped.Today : shaped.Boxes)?[facility] is { } box => InWords(box),
        _ => null,
    };

    private static string InWords(Box box) => box.Row > 0
        ? Invariant($"Row {box.Row}, at {Decimals.Rounded(box.X)}")
        : Invariant($"{box.Width:0.##} × {box.Height:0.##}, at x {box.X:0.##}, y {box.Y:0.##}");
}
