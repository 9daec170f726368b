using QapSharp.Common;

namespace QapSharp.Studies;

internal enum StudyName
{
    Comparison,
    Lambda,
    Aspiration,
    RandomMoves,
    EliteBias,
}

internal enum Expectation
{
    Lower,
    Higher,
    NotLower,
    Unchanged,
}

/// <summary>A finding of the paper: that a weighted sum of the variants' values of a measure compares with 0 as expected.</summary>
internal sealed record Claim(string Text, Measure Measure, Expectation Expectation, (Variant Variant, double Weight)[] Contrast, string? Origin = null);

/// <summary>One of the paper's experiments: what it runs, and what the paper found.</summary>
internal sealed record Study(IReadOnlyList<Variant> Variants, IReadOnlyList<Claim> Claims)
{
    private static readonly GlsOptions Published = new();

    /// <summary>Whose findings the claims are.</summary>
    public string Heading { get; private init; } = "The paper's findings";

    /// <summary>The claims about small and large λ are tested at the least and the greatest of the coefficients.</summary>
    public static Study Of(StudyName name, double[]? coefficients) => name switch
    {
        StudyName.Comparison => Comparison(),
        StudyName.Lambda => Lambda(coefficients ?? [0.1, 0.2, 0.4, 0.6, 1, 2, 5, 10]),
        StudyName.Aspiration => Aspiration(coefficients ?? [0.6, 5]),
        StudyName.EliteBias => EliteBias(coefficients ?? [0.1, 0.3, 0.6, 1, 2, 3, 5, 10]),
        _ => RandomMoves(coefficients ?? [0.1, 0.6, 5]),
    };

    private static Study Comparison()
    {
        Variant gls = Plain(Algorithm.Gls);
        Variant reactive = Plain(Algorithm.ReactiveTabu), robust = Plain(Algorithm.RobustTabu);
        return new([gls, reactive, robust],
        [
            new("GLS beats reactive tabu over all problems", Measure.Excess, Expectation.Lower, Against(gls, reactive)),
            new("GLS beats reactive tabu on real problems", Measure.Excess, Expectation.Lower, Against(gls, reactive), Families.Real),
            new("Robust tabu beats GLS over all problems", Measure.Excess, Expectation.Lower, Against(robust, gls)),
            new("Robust tabu beats reactive tabu over all problems", Measure.Excess, Expectation.Lower, Against(robust, reactive)),
        ]);
    }

    private static Study Lambda(double[] coefficients)
    {
        double small = coefficients.Min(), large = coefficients.Max();
        return new([.. new Func<double, Variant>[] { Basic, Aspiring, Wandering, Both }.SelectMany(series => coefficients.Select(series))],
        [
            new($"Aspiration helps at large λ ({Text(large)})", Measure.Excess, Expectation.Lower, Gain(Aspiring, large)),
            new($"Aspiration helps more at large λ than at small ({Text(small)})", Measure.Excess, Expectation.Lower, [.. Gain(Aspiring, large), .. Gain(Aspiring, small, -1)]),
            new($"Random moves help at small λ ({Text(small)})", Measure.Excess, Expectation.Lower, Gain(Wandering, small)),
            new($"Random moves help more at small λ than at large ({Text(large)})", Measure.Excess, Expectation.Lower, [.. Gain(Wandering, small), .. Gain(Wandering, large, -1)]),
            new("Together they widen the range: they help at its small end", Measure.Excess, Expectation.Lower, Gain(Both, small)),
            new("Together they widen the range: they help at its large end", Measure.Excess, Expectation.Lower, Gain(Both, large)),
            new("Aspiration's gain over the whole range is significant", Measure.Excess, Expectation.Lower, [.. coefficients.SelectMany(lambda => Gain(Aspiring, lambda, 1.0 / coefficients.Length))]),
        ]);
    }

    private static Study Aspiration(double[] coefficients)
    {
        Func<double, Variant>[] ignoring = [lambda => Ignoring(lambda, 20), lambda => Ignoring(lambda, 50)];
        Func<double, Variant>[] series = [Basic, Aspiring, .. ignoring, Wandering];
        return new([.. series.SelectMany(one => coefficients.Select(one))], [.. coefficients.SelectMany(lambda => new Claim[]
        {
            new("Ignoring penalties 20% of the time gains nothing", Measure.Excess, Expectation.NotLower, Gain(ignoring[0], lambda)),
            new("Ignoring penalties 50% of the time gains nothing", Measure.Excess, Expectation.NotLower, Gain(ignoring[1], lambda)),
            new("Aspiration finds more new bests", Measure.NewBests, Expectation.Higher, Gain(Aspiring, lambda)),
            new("Aspiration's new bests have a lower mean cost", Measure.NewBestExcess, Expectation.Lower, Gain(Aspiring, lambda)),
            new("Aspiration reaches a given cost in fewer swaps", Measure.SwapsToCommonCost, Expectation.Lower, Gain(Aspiring, lambda)),
            new("Aspiration leaves entropy as it was", Measure.Entropy, Expectation.Unchanged, Gain(Aspiring, lambda)),
            new("Aspiration leaves the mean cost of visited solutions", Measure.VisitedExcess, Expectation.Unchanged, Gain(Aspiring, lambda)),
            new("Aspiration leaves the mean cost of local minima", Measure.LocalMinimumExcess, Expectation.Unchanged, Gain(Aspiring, lambda)),
        }.Select(claim => claim with { Text = $"{claim.Text} (λ {Text(lambda)})" }))]);
    }

    private static Study RandomMoves(double[] coefficients)
    {
        double small = coefficients.Min(), usual = coefficients.MinBy(lambda => Math.Abs(lambda - Published.Lambda));
        Variant[] alone = [Alone(0.2), Alone(0.4)];
        return new([.. coefficients.Select(Basic), .. coefficients.Select(Wandering), .. alone],
        [
            new($"Random moves raise entropy at small λ ({Text(small)})", Measure.Entropy, Expectation.Higher, Gain(Wandering, small)),
            .. from control in alone
               from gls in new[] { Basic(usual), Wandering(usual) }
               select new Claim($"Local search with {control.Name} is worse than GLS {gls.Name}", Measure.Excess, Expectation.Higher, Against(control, gls)),
        ]);
    }

    /// <summary>
    /// Not in the paper, but in its form. The control turns the bias round, against the best solution.
    /// </summary>
    private static Study EliteBias(double[] coefficients)
    {
        const double Bias = 1.5;
        double small = coefficients.Min(), large = coefficients.Max();
        Func<double, Variant> alone =
            lambda => Point("elite-bias", lambda, Basic(lambda).Gls with { EliteBias = Bias });
        Func<double, Variant> allThree = lambda => Point("all-three", lambda, Published with { EliteBias = Bias });
        Func<double, Variant> reversed = lambda => Point("reversed", lambda, Published with { EliteBias = 1 / Bias });
        Func<double, Variant>[] series = [Basic, alone, Both, allThree, reversed];
        Claim[] claims =
        [
            new(
                "Elite bias helps basic GLS over the whole range",
                Measure.Excess,
                Expectation.Lower,
                Overall(alone, Basic)),
            new(
                "It helps extended GLS over the whole range",
                Measure.Excess,
                Expectation.Lower,
                Overall(allThree, Both)),
            new($"It helps extended GLS at large λ ({Text(large)})", Measure.Excess, Expectation.Lower, At(large)),
            new(
                $"It helps more at large λ than at small ({Text(small)})",
                Measure.Excess,
                Expectation.Lower,
                [.. At(large), .. At(small, -1)]),
            new("It lowers entropy", Measure.Entropy, Expectation.Lower, Overall(allThree, Both)),
            new(
                "It lowers the mean cost of local minima",
                Measure.LocalMinimumExcess,
                Expectation.Lower,
                Overall(allThree, Both)),
            new("The reversed bias gains nothing", Measure.Excess, Expectation.NotLower, Overall(reversed, Both)),
        ];
        return new([.. series.SelectMany(coefficients.Select)], claims) { Heading = "What is expected of elite bias" };

        (Variant, double)[] At(double lambda, double weight = 1) => Against(allThree(lambda), Both(lambda), weight);

        (Variant, double)[] Overall(Func<double, Variant> one, Func<double, Variant> other) =>
            [.. coefficients.SelectMany(lambda => Against(one(lambda), other(lambda), 1.0 / coefficients.Length))];
    }

    private static Variant Plain(Algorithm algorithm) => new(Words.Of(algorithm), algorithm, Published);

    private static Variant Basic(double lambda) => Point("basic", lambda, Published with { Aspiration = false, RandomMoves = 0 });

    private static Variant Aspiring(double lambda) => Point("aspiration", lambda, Published with { RandomMoves = 0 });

    private static Variant Wandering(double lambda) => Point("random-moves", lambda, Published with { Aspiration = false });

    private static Variant Both(double lambda) => Point("both", lambda, Published);

    private static Variant Ignoring(double lambda, int percent) => Point($"ignore-{percent}", lambda, Basic(lambda).Gls with { IgnorePenalties = percent / 100.0 });

    private static Variant Alone(double probability) => new($"random-alone-{Text(probability)}", Algorithm.Gls, Basic(0).Gls with { RandomMoves = probability });

    private static Variant Point(string series, double lambda, GlsOptions gls) => new($"{series}:{Text(lambda)}", Algorithm.Gls, gls with { Lambda = lambda }, series);

    private static (Variant, double)[] Against(Variant one, Variant other, double weight = 1) => [(one, weight), (other, -weight)];

    private static (Variant, double)[] Gain(Func<double, Variant> series, double lambda, double weight = 1) => Against(series(lambda), Basic(lambda), weight);

    private static string Text(double value) => FormattableString.Invariant($"{value}");
}
