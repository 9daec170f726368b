namespace QapSharp.Search.Memetic;

/// <summary>The mean of what each improver has measured.</summary>
internal sealed class Calibrations
{
    private readonly Dictionary<ImproverRecipe, (ICalibration Mean, int Count)> means = [];

    public ICalibration? Of(ImproverRecipe improver) => means.TryGetValue(improver, out var known) ? known.Mean : null;

    public void Add(ImproverRecipe improver, ICalibration measured)
    {
        (ICalibration mean, int count) = means.GetValueOrDefault(improver, (measured, 0));
        count++;
        means[improver] = (mean.Blend(measured, share: 1.0 / count), count);
    }
}
