namespace QapSharp.Search;

/// <summary>Unlike <see cref="Progress{T}"/>, it tells at once and in order.</summary>
internal sealed class Relay(Action<SolveProgress> tell) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => tell(value);
}
