namespace QapSharp.Studies;

/// <summary>Both paired tests of one contrast, and for a claim of the paper, whether it held.</summary>
internal sealed record Comparison(string Text, Measure Measure, string PairedBy, PairedResult Student, PairedResult Wilcoxon, Expectation? Expectation)
{
    /// <summary>By the t-test, as in the paper. A claim of no effect holds unless the test contradicts it.</summary>
    public string Verdict => (Expectation, Student.P < PairedTests.Significance ? Math.Sign(Student.Estimate) : 0) switch
    {
        (null, _) => "",
        _ when Student.P is null => "too few runs",
        (Studies.Expectation.Lower, -1) or (Studies.Expectation.Higher, 1) or (Studies.Expectation.NotLower, >= 0) or (Studies.Expectation.Unchanged, 0) => "reproduced",
        (Studies.Expectation.Lower, 1) or (Studies.Expectation.Higher, -1) => "not reproduced: reversed",
        _ => "not reproduced",
    };

    public static List<Comparison> OfClaims(BatchResults results, IEnumerable<Claim> claims) =>
    [
        .. from claim in claims
           let instances = results.Batch.Instances.Where(instance => claim.Origin is null || Families.Origin(instance) == claim.Origin).ToList()
           where instances.Count > 0
           select Test(results, instances, claim.Text, claim.Measure, claim.Contrast, claim.Expectation),
    ];

    /// <summary>Every two variants or, in a sweep, each series against the first at the same λ.</summary>
    public static List<Comparison> OfVariants(BatchResults results) =>
    [
        .. from first in results.Variants.Index()
           from second in results.Variants.Skip(first.Index + 1)
           where (first.Item.Series is null && second.Series is null) || (first.Item.Series == results.Variants[0].Series && second.Series is not null && first.Item.Gls.Lambda == second.Gls.Lambda)
           select Test(results, results.Batch.Instances, $"{second.Name} − {first.Item.Name}", Measure.Excess, [(second, 1), (first.Item, -1)], null),
    ];

    private static Comparison Test(BatchResults results, IReadOnlyList<BatchInstance> instances, string text, Measure measure, (Variant, double)[] contrast, Expectation? expectation)
    {
        List<double> differences = results.Samples(instances, measure, contrast);
        return new Comparison(text, measure, BatchResults.PairedBy(instances), PairedTests.Student(differences), PairedTests.Wilcoxon(differences), expectation);
    }
}
