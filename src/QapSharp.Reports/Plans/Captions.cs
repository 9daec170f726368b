namespace QapSharp.Reports;

/// <summary>The words that explain a plan or a set of cards.</summary>
internal static class Captions
{
    public static IEnumerable<string> OfMarks(Problem problem, bool marksMovers)
    {
        if (problem.FacilityGroups is not null)
        {
            yield return "Colours are groups.";
        }

        if (marksMovers)
        {
            yield return "An orange frame marks those who move.";
        }
    }
}
