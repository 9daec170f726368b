namespace QapSharp;

/// <summary>The searches that <see cref="Solver"/> offers.</summary>
public enum Algorithm
{
    /// <summary>The best answer that the time can buy. What it is made of may change from release to release.</summary>
    Auto,

    /// <summary>Mills and Tsang's extended Guided Local Search, as published.</summary>
    Gls,

    /// <summary>Taillard's robust tabu search.</summary>
    RobustTabu,

    /// <summary>Battiti and Tecchiolli's reactive tabu search.</summary>
    ReactiveTabu,

    /// <summary>
    /// Branch and bound from the answer of <see cref="Auto"/>, for up to 500 locations. It proves small problems
    /// optimal. If it is stopped, it gives its best layout and the bound that it reached.
    /// </summary>
    Exact,

    /// <summary>Simulated annealing: one of the improvers of <see cref="Auto"/>, on its own.</summary>
    Annealing,

    /// <summary>Tabu search with a short tenure: one of the improvers of <see cref="Auto"/>, on its own.</summary>
    ShortTabu,

    /// <summary>
    /// Guided Local Search with an elite bias and the settings <see cref="GlsOptions.Elite"/>. It starts afresh when it
    /// stops gaining.
    /// </summary>
    EliteGls,
}
