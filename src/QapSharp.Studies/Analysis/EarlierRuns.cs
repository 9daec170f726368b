namespace QapSharp.Studies;

/// <summary>Says which runs of a folder came from the earlier GLS.</summary>
internal static class EarlierRuns
{
    /// <summary>It has no rows if there are none.</summary>
    public static TextTable Table(Manifest manifest) => new(
        "Runs from the earlier GLS",
        "An earlier release made these runs. "
        + "Its GLS also moved by chance at local minima, so about 28% of its swaps were "
        + "random at a setting of 0.2. They count in every figure here. "
        + "To make them again, delete their lines in runs.csv.",
        ["algorithm", "runs", "instances"],
        [.. Rows(manifest)],
        TextColumns: 3);

    private static IEnumerable<string[]> Rows(Manifest manifest) =>
        from key in manifest.EarlierGlsRuns ?? []
        group key.Run by (key.Algorithm, key.Instance) into runs
        group runs.Key.Instance by (runs.Key.Algorithm, Runs: Ranges([.. runs.Order()])) into alike
        let instances = alike.Count() == manifest.Instances.Count ? "all" : string.Join(", ", alike)
        select new[] { alike.Key.Algorithm, alike.Key.Runs, instances };

    /// <summary>Such as "1–3, 5".</summary>
    private static string Ranges(int[] numbers)
    {
        // Within a range, a number less its index is the same.
        IEnumerable<IGrouping<int, int>> ranges = numbers.Index().GroupBy(at => at.Item - at.Index, at => at.Item);
        return string.Join(
            ", ", ranges.Select(range => range.Count() == 1 ? $"{range.First()}" : $"{range.First()}–{range.Last()}"));
    }
}
