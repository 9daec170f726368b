using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>
/// The regions of a tree down to a size. The smallest are the zones, in which clusters are put. They are numbered
/// first, in the tree's order, and the regions that hold them after.
/// </summary>
internal sealed class Zones
{
    public const int NoParent = -1;

    // A mean distance is taken over a sample of each region. Among many zones the samples are smaller.
    private const int MostSamples = 12, FewestSamples = 2;
    private const double MostSampledPairs = 1e6;

    public Zones(ItemTree tree, Side items, int largest)
    {
        List<Region> smallest = [], larger = [];
        Collect(tree.Root);
        Count = smallest.Count;
        Regions = [.. smallest, .. larger];
        Parents = Array.ConvertAll(Regions, _ => NoParent);
        for (int region = Count; region < Regions.Length; region++)
        {
            (Region first, Region second) = tree.Halves(Regions[region]);
            Parents[Array.IndexOf(Regions, first)] = Parents[Array.IndexOf(Regions, second)] = region;
        }

        int samplesBetween = (int)Math.Clamp(Math.Sqrt(MostSampledPairs) / Count, FewestSamples, MostSamples);
        Distances = smallest.ConvertAll(zone => smallest.ConvertAll(other => Mean(zone, other)).ToArray()).ToArray();
        Gaps = new float[Regions.Length];
        for (int region = Count; region < Regions.Length; region++)
        {
            (Region first, Region second) = tree.Halves(Regions[region]);
            Gaps[region] = Least(first, second);
        }

        Spreads = Array.ConvertAll(Regions, region => Mean(region, region));

        void Collect(Region region)
        {
            if (region.Count <= Math.Max(1, largest))
            {
                smallest.Add(region);
                return;
            }

            (Region first, Region second) = tree.Halves(region);
            Collect(first);
            Collect(second);
            larger.Add(region);
        }

        float Least(Region first, Region second)
        {
            long least = long.MaxValue;
            for (int from = first.From; from < first.To; from++)
            {
                for (int to = second.From; to < second.To; to++)
                {
                    least = Math.Min(least, items[tree.Order[from], tree.Order[to]]);
                }
            }

            return least;
        }

        float Mean(Region first, Region second)
        {
            int samples = first == second ? MostSamples : samplesBetween;
            double sum = 0;
            for (int k = 0; k < samples * samples; k++)
            {
                int from = first.From + ((((2 * (k / samples)) + 1) * first.Count) / (2 * samples));
                int to = second.From + ((((2 * (k % samples)) + 1) * second.Count) / (2 * samples));
                sum += (double)items[tree.Order[from], tree.Order[to]] + items[tree.Order[to], tree.Order[from]];
            }

            return (float)(sum / (2 * samples * samples));
        }
    }

    /// <summary>The number of zones.</summary>
    public int Count { get; }

    /// <summary>Each comes before the region that holds it.</summary>
    public Region[] Regions { get; }

    public int[] Parents { get; }

    /// <summary>The mean distance between two zones.</summary>
    public float[][] Distances { get; }

    /// <summary>The least distance between the halves of each region. A zone has 0.</summary>
    public float[] Gaps { get; }

    /// <summary>The mean distance within each region.</summary>
    public float[] Spreads { get; }
}
