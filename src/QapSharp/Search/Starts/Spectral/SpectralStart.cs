using System.Numerics;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Starts;

/// <summary>
/// Layouts that see the whole problem's shape, which swaps from a random start cannot. The cost is low where a mode of one
/// matrix lies on a mode of opposite sign of the other, so both sides become clouds of points, and one is fitted onto the other.
/// </summary>
internal sealed class SpectralStart : IStart
{
    private const int MostAxes = 4, UsualPoses = 2, MostPoses = 12, BendingSteps = 6, SampledRows = 100;
    private const double ShareOfJob = 0.1, WorkPerPoseAndSize = 30_000, FinestAngle = 0.25;

    // Of the time that is left, at most.
    private const double ShareOfASide = 0.15;

    // Modes much weaker than the first are harmonics or noise.
    private const double WeakestAxis = 0.3;

    private readonly Couplings couplings;
    private readonly int n;
    private readonly int[] positions, items;
    private readonly float[][] positionModes;
    private readonly Bisection cuts;
    private readonly float[][] axes;

    /// <summary>Spends about <paramref name="work"/> on the modes of both sides.</summary>
    public SpectralStart(SearchContext context, double work, Allowance allowance)
    {
        couplings = context.Neighbourhood.Couplings;
        n = context.Instance.Size;
        var random = new RandomSource(context.Run.Seed);
        Spectrum ofPositions = SpectrumOf(couplings.SymmetricPartOfPositions());
        Spectrum ofItems = SpectrumOf(couplings.SymmetricPartOfItems());
        int sign = Strongest(ofPositions, 1) * Strongest(ofItems, -1) >= Strongest(ofPositions, -1) * Strongest(ofItems, 1) ? 1 : -1;
        positionModes = [.. ofPositions.Modes.OrderByDescending(mode => sign * mode.Strength).Select(mode => mode.Values)];
        Mode[] opposite = [.. ofItems.Modes.OrderBy(mode => sign * mode.Strength).Take(MostAxes)];
        Mode[] strong = [.. opposite.Where((mode, k) => k == 0 || mode.Strength / opposite[0].Strength > WeakestAxis)];
        Straighten(strong);
        axes = Array.ConvertAll(strong, mode => mode.Values);

        // Positions outside the graph, such as those of spare locations, get the outermost items.
        positions = Permutations.Complete(ofPositions.Members, n);
        items = Permutations.Identity(n);
        if (ofPositions.Members.Length < n)
        {
            Array.Sort(Array.ConvertAll(items, item => axes.Sum(axis => axis[item] * axis[item])), items);
        }

        cuts = new Bisection(axes, items, ofPositions.Members.Length);

        Spectrum SpectrumOf(SymmetricPart side) => Spectrum.Of(side, n, work / 2, random, allowance.Part(ShareOfASide));

        static double Strongest(Spectrum spectrum, int sign) => Math.Max(0, spectrum.Modes.Max(mode => sign * mode.Strength));
    }

    /// <summary>The work of a layout, once the modes are known.</summary>
    public static double WorkOfALayout(Instance instance) => UsualPoses * WorkOfAPose(instance.Size);

    public static double WorkOfAPose(int n) => WorkPerPoseAndSize * n;

    /// <summary>The best of as many fits, each from a random pose, as its share of the work allows.</summary>
    public int[] Create(Allowance allowance, RandomSource random)
    {
        (int[] best, double least) = ([], double.PositiveInfinity);
        double affordable = allowance.Work / WorkOfAPose(n);
        double poses = affordable < UsualPoses ? 1 : Math.Clamp(ShareOfJob * affordable, UsualPoses, MostPoses);
        for (int pose = 0; pose < poses && (pose == 0 || !allowance.IsOver); pose++)
        {
            int[] layout = Bend(Turn(Lay(RandomPose(pose, random)), allowance), allowance).Layout;
            (best, least) = couplings.SampleCost(layout, step: 1) is double cost && cost < least ? (layout, cost) : (best, least);
        }

        return best;
    }

    /// <summary>Modes of equal strength come in any mix. The mix with the lightest tails runs along the rows and columns of a grid.</summary>
    private static void Straighten(Mode[] modes)
    {
        for (int turn = 0; turn < 3 * modes.Length * modes.Length; turn++)
        {
            (Mode first, Mode second) = (modes[turn / modes.Length % modes.Length], modes[turn % modes.Length]);
            if (!ReferenceEquals(first, second) && Math.Abs((first.Strength / second.Strength) - 1) < 0.25)
            {
                Complex sum = 0;
                for (int i = 0; i < first.Values.Length; i++)
                {
                    var point = new Complex(first.Values[i], second.Values[i]);
                    sum -= point * point * point * point;
                }

                Vectors.Rotate(first.Values, second.Values, sum.Phase / 4);
            }
        }
    }

    /// <summary>Lays out the smooth part of the layout's own coordinates, again and again, and gives the best fit on the way.</summary>
    private Fit Bend(Fit fit, Allowance allowance)
    {
        Fit best = fit;
        for (int step = 0; step < BendingSteps && !allowance.IsOver; step++)
        {
            int[] layout = fit.Layout;
            fit = Lay(Array.ConvertAll(axes, axis => Smooth(Array.ConvertAll(layout, item => axis[item]))));
            best = fit.Cost < best.Cost ? fit : best;
        }

        return best;
    }

    /// <summary>Rotates the cloud in one plane after another, by ever smaller angles, while that lowers the cost.</summary>
    private Fit Turn(Fit fit, Allowance allowance)
    {
        for (double angle = Math.PI / 4; angle > FinestAngle / Math.Sqrt(n); angle /= 2)
        {
            for (int j = 0; j < axes.Length; j++)
            {
                for (int k = j + 1; k < fit.Cloud.Length && !allowance.IsOver; k++)
                {
                    foreach (double turn in (ReadOnlySpan<double>)[angle, -angle])
                    {
                        float[][] cloud = Array.ConvertAll(fit.Cloud, coordinate => (float[])coordinate.Clone());
                        Vectors.Rotate(cloud[j], cloud[k], turn);
                        if (Lay(cloud) is var turned && turned.Cost < fit.Cost)
                        {
                            fit = turned;
                            break;
                        }
                    }
                }
            }
        }

        return fit;
    }

    /// <summary>Poses come in pairs of mirror images, with none, one or two spare modes to turn towards.</summary>
    private float[][] RandomPose(int pose, RandomSource random)
    {
        float[][] cloud = Array.ConvertAll(positionModes[..(axes.Length + (pose / 2 % 3))], mode => (float[])mode.Clone());
        for (int j = 0; j < cloud.Length; j++)
        {
            Vectors.AddMultiple(cloud[j], -2 * (j == 0 ? pose % 2 : random.Next(2)), cloud[j]);
            for (int k = 0; k < j; k++)
            {
                Vectors.Rotate(cloud[j], cloud[k], 2 * Math.PI * random.NextDouble());
            }
        }

        return cloud;
    }

    /// <summary>The part of a coordinate that the modes of the positions can express.</summary>
    private float[] Smooth(float[] coordinate)
    {
        var smooth = new float[n];
        foreach (float[] mode in positionModes)
        {
            Vectors.AddMultiple(smooth, Vectors.Dot(coordinate, mode), mode);
        }

        return smooth;
    }

    private Fit Lay(float[][] cloud)
    {
        int[] order = [.. positions], layout = new int[n];
        cuts.Follow(cloud, order);
        for (int k = 0; k < n; k++)
        {
            layout[order[k]] = items[k];
        }

        return new Fit(cloud, layout, couplings.SampleCost(layout, step: couplings.Neighbours is null ? 1 + (n / SampledRows) : 1));
    }

    private sealed record Fit(float[][] Cloud, int[] Layout, double Cost);
}
