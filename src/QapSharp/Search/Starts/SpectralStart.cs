using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>
/// Layouts that see the whole problem's shape, which swaps from a random start cannot. The cost is low where a mode of one
/// matrix lies on a mode of opposite sign of the other, so both sides become clouds of points, and one is fitted onto the other.
/// </summary>
internal sealed class SpectralStart
{
    private const int MostAxes = 4, FitSteps = 12;

    // Modes much weaker than the first are harmonics or noise.
    private const double WeakestAxis = 0.3;

    private readonly Couplings couplings;
    private readonly int n;
    private readonly int[] positions, items;
    private readonly float[][] positionModes;
    private readonly Bisection cuts;
    private readonly float[][] axes;

    public SpectralStart(Neighbourhood neighbourhood, double work, RandomSource random, Action poll)
    {
        couplings = neighbourhood.Couplings;
        n = neighbourhood.Instance.Size;
        ISymmetricMatrix itemMatrix = couplings.Symmetric(ofItems: true);
        Spectrum ofPositions = Spectrum.Of(couplings.Symmetric(ofItems: false), n, work / 2, random, poll), ofItems = Spectrum.Of(itemMatrix, n, work / 2, random, poll);
        int sign = Strongest(ofPositions, 1) * Strongest(ofItems, -1) >= Strongest(ofPositions, -1) * Strongest(ofItems, 1) ? 1 : -1;
        positionModes = [.. ofPositions.Modes.OrderByDescending(mode => sign * mode.Strength).Select(mode => mode.Values)];
        Mode[] opposite = [.. ofItems.Modes.OrderBy(mode => sign * mode.Strength).Take(MostAxes)];
        axes = [.. opposite.Where((mode, k) => k == 0 || mode.Strength / opposite[0].Strength > WeakestAxis).Select(mode => mode.Values)];

        // Positions outside the graph, such as those of spare locations, get the outermost items.
        positions = Permutations.Complete(ofPositions.Members, n);
        items = Permutations.Identity(n);
        if (ofPositions.Members.Length < n)
        {
            Array.Sort(Array.ConvertAll(items, item => axes.Sum(axis => axis[item] * axis[item])), items);
        }

        cuts = new Bisection(axes, items, ofPositions.Members.Length);

        static double Strongest(Spectrum spectrum, int sign) => Math.Max(0, spectrum.Modes.Max(mode => sign * mode.Strength));
    }

    /// <summary>The best of as many fits, each from a random pose, as about <paramref name="work"/> nanoseconds allow.</summary>
    public int[] Create(double work, RandomSource random, Action poll)
    {
        int sampleStep = couplings.Neighbours is null ? 1 + (n / 100) : 1;
        (int[] best, double least) = ([], double.PositiveInfinity);
        for (int pose = 0; pose < Math.Clamp(work / (FitSteps * 1000.0 * n), 3, 24); pose++)
        {
            float[][] cloud = RandomPose(pose, random);
            for (int step = 0; step < FitSteps; step++)
            {
                poll();
                int[] layout = Lay(cloud);
                if (couplings.SampleCost(layout, sampleStep) is double cost && cost < least)
                {
                    (best, least) = (layout, cost);
                }

                cloud = Array.ConvertAll(axes, axis => Smooth(Array.ConvertAll(layout, item => axis[item]), step < FitSteps / 2 ? axes.Length + (pose % 3) : positionModes.Length));
            }
        }

        return best;
    }

    private float[][] RandomPose(int pose, RandomSource random)
    {
        float[][] cloud = Array.ConvertAll(positionModes[..(axes.Length + (pose % 3))], mode => (float[])mode.Clone());
        for (int j = 0; j < cloud.Length; j++)
        {
            Vectors.AddMultiple(cloud[j], -2 * random.Next(2), cloud[j]);
            for (int k = 0; k < j; k++)
            {
                Vectors.Rotate(cloud[j], cloud[k], 2 * Math.PI * random.NextDouble());
            }
        }

        return cloud;
    }

    /// <summary>The part of a coordinate that the first few modes of the positions can express.</summary>
    private float[] Smooth(float[] coordinate, int modes)
    {
        var smooth = new float[n];
        foreach (float[] mode in positionModes.AsSpan(0, modes))
        {
            Vectors.AddMultiple(smooth, Vectors.Dot(coordinate, mode), mode);
        }

        return smooth;
    }

    private int[] Lay(float[][] cloud)
    {
        int[] order = [.. positions], layout = new int[n];
        cuts.Follow(cloud, order);
        for (int k = 0; k < n; k++)
        {
            layout[order[k]] = items[k];
        }

        return layout;
    }

    /// <summary>Orders points by halving them again and again across their widest axis, and can order a second cloud by the same cuts.</summary>
    private sealed class Bisection
    {
        private readonly List<(int From, int Count, int Axis)> cuts = [];

        public Bisection(float[][] cloud, int[] order, int count)
        {
            var keys = new float[order.Length];
            for (var parts = new Queue<(int From, int Count)>([(0, count)]); parts.TryDequeue(out (int From, int Count) part);)
            {
                if (part.Count > 1)
                {
                    int axis = WidestAxis(cloud, order.AsSpan(part.From, part.Count));
                    cuts.Add((part.From, part.Count, axis));
                    Sort(cloud[axis], order.AsSpan(part.From, part.Count), keys);
                    parts.Enqueue((part.From, part.Count / 2));
                    parts.Enqueue((part.From + (part.Count / 2), part.Count - (part.Count / 2)));
                }
            }
        }

        public void Follow(float[][] cloud, int[] order)
        {
            var keys = new float[order.Length];
            foreach ((int from, int count, int axis) in cuts)
            {
                Sort(cloud[axis], order.AsSpan(from, count), keys);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static int WidestAxis(float[][] cloud, Span<int> points)
        {
            (int widest, double most) = (0, -1);
            for (int axis = 0; axis < cloud.Length; axis++)
            {
                double sum = 0, squares = 0;
                foreach (int point in points)
                {
                    (sum, squares) = (sum + cloud[axis][point], squares + ((double)cloud[axis][point] * cloud[axis][point]));
                }

                double spread = squares - (sum * sum / points.Length);
                (widest, most) = spread > most ? (axis, spread) : (widest, most);
            }

            return widest;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Sort(float[] coordinate, Span<int> points, float[] keys)
        {
            for (int k = 0; k < points.Length; k++)
            {
                keys[k] = coordinate[points[k]];
            }

            keys.AsSpan(0, points.Length).Sort(points);
        }
    }
}
