namespace QapSharp.Search.Improvers;

internal static class Annealers
{
    /// <summary>The annealer that suits the problem, however long the search.</summary>
    public static ImproverRecipe Suiting(SearchContext context) =>
        context.Traits.IsLargeAndSparse ? WithoutAField(context) : FieldAnnealer.Recipe(context);

    /// <summary>
    /// On a dense problem a trial is so dear that there is only time to descend. A sum needs a field.
    /// </summary>
    public static ImproverRecipe WithoutAField(SearchContext context) => context.Instance.IsASum
        ? FieldAnnealer.BriefRecipe(context)
        : DirectAnnealer.Recipe(context, climbs: context.Instance.Positions.IsSparse);
}
