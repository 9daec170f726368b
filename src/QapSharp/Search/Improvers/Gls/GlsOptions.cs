namespace QapSharp;

/// <summary>The settings of Guided Local Search. The defaults are those that Mills and Tsang published.</summary>
public sealed record GlsOptions
{
    /// <summary>The settings of <see cref="Algorithm.EliteGls"/>.</summary>
    public static GlsOptions Elite { get; } = new() { Lambda = 3, RandomMoves = 0.05, EliteBias = 2.5 };

    /// <summary>The coefficient of λ. For the QAP, λ is this times Σa · Σb / n⁴. At 0 there are no penalties.</summary>
    public double Lambda { get; init; } = 0.6;

    /// <summary>Whether a move that gives a new best is taken, whatever the penalties.</summary>
    public bool Aspiration { get; init; } = true;

    /// <summary>The probability of a random move in place of the best one.</summary>
    public double RandomMoves { get; init; } = 0.2;

    /// <summary>The probability that a step takes the best improving move without regard to penalties: the paper's control for aspiration.</summary>
    public double IgnorePenalties { get; init; }

    /// <summary>
    /// How many times more readily a feature is penalised if the best solution so far lacks it. At 1 there is no
    /// bias. If it is null, only <see cref="Algorithm.EliteGls"/> has one, that of <see cref="Elite"/>.
    /// </summary>
    public double? EliteBias { get; init; }

    internal void Check()
    {
        if (EliteBias is not (null or (>= 0.001 and <= 1000)))
        {
            throw new InvalidInputException("The elite bias must lie from 0.001 to 1,000.");
        }

        if (Lambda is not (>= 0 and <= 1e6) || RandomMoves is not (>= 0 and <= 1) || IgnorePenalties is not (>= 0 and <= 1))
        {
            throw new InvalidInputException("The coefficient of λ must lie from 0 to 1,000,000, and probabilities from 0 to 1.");
        }
    }
}
