using QapSharp.Moves;

namespace QapSharp.Search;

/// <summary>What the starts and improvers of one run are made from. Threads share it.</summary>
internal sealed class SearchContext(Run run, Neighbourhood neighbourhood)
{
    public Run Run => run;

    public Instance Instance => run.Instance;

    public Neighbourhood Neighbourhood => neighbourhood;

    public WorkModel Model { get; } = WorkModel.Of(neighbourhood);

    /// <summary>Leaves out the swaps that break a rule, and those that only trade twins.</summary>
    public SwapFilter? Filter { get; } = SwapFilter.ForRulesAndTwins(run.Instance);

    /// <summary>One thread's field, which is made when it is first needed.</summary>
    public Lazy<Field> NewField() => new(neighbourhood.CreateField, LazyThreadSafetyMode.None);
}
