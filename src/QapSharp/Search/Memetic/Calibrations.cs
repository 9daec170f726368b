namespace QapSharp.Search.Memetic;

/// <summary>The mean of what each improver has measured.</summary>
internal sealed class Calibrations
{
    private readonly Dictionary<ImproverRecipe, Mean> means = [];

    public ICalibration? Of(ImproverRecipe improver) => means.GetValueOrDefault(improver)?.Value;

    public void Add(ImproverRecipe improver, ICalibration measured)
    {
        Mean before = means.GetValueOrDefault(improver) ?? new Mean(measured, Count: 0);
        int count = before.Count + 1;
        means[improver] = new Mean(before.Value.Blend(measured, share: 1.0 / count), count);
    }

    private sealed record Mean(ICalibration Value, int Count);
}
