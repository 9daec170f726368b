using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Points to names in a plan where nobody would want to be placed.</summary>
internal static class LikelyLandmarks
{
    private static readonly string[] Usual =
    [
        "wc", "toilet", "toilets", "restroom", "restrooms", "printer", "copier", "kitchen", "kitchenette", "coffee",
        "stairs", "lift", "elevator", "door", "entrance", "exit", "window", "board", "whiteboard", "stage", "bar",
        "drucker", "küche", "treppe",
    ];

    /// <summary>One that is drawn twice can be no location, so that is refused.</summary>
    public static void Tell(List<Mark> locations, TableSource source, Draft draft)
    {
        List<Mark> likely = locations.FindAll(mark => PeopleTitles.IsNumbered(mark.Text, Usual));
        if (likely is not [Mark first, ..])
        {
            return;
        }

        string[] names = [.. likely.Select(mark => mark.Text).Distinct()];
        Remedy remedy = new("To keep everyone out", "landmarks", string.Join(',', draft.Landmarks.Names.Concat(names)));
        if (likely.GroupBy(mark => mark.Text).FirstOrDefault(alike => alike.Count() > 1) is { } repeated)
        {
            throw source.Sheet.Error(
                repeated.Last().First, $"the location {Wording.Quote(repeated.Key)} is drawn twice.", remedy);
        }

        string places = string.Join(" or ", names.Select(name => Wording.Quote(name)));
        source.Note(source.Sheet.Say(first.First, $"somebody may be placed at {places}.", remedy));
    }
}
