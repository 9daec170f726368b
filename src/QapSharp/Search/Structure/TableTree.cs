using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>Items known only by their distances. A region is cut between two poles that lie far apart in it.</summary>
internal sealed class TableTree(Side items) : ItemTree(items.Size)
{
    private const int Samples = 4, RoundsOfPoles = 2;

    /// <summary>The mean over a few items of each, which the order spreads evenly.</summary>
    public override double Distance(Region first, Region second)
    {
        (int ofFirst, int ofSecond) = (Math.Min(Samples, first.Count), Math.Min(Samples, second.Count));
        double sum = 0;
        for (int i = 0; i < ofFirst; i++)
        {
            for (int j = 0; j < ofSecond; j++)
            {
                sum += Between(Sample(first, i, ofFirst), Sample(second, j, ofSecond));
            }
        }

        return sum / (ofFirst * ofSecond);
    }

    /// <summary>The farthest items are corners, so the poles then move to the middles of their halves.</summary>
    protected override int Divide(int from, int to)
    {
        int[] members = Order[from..to];
        int second = Farthest(members, members[0]), first = Farthest(members, second);
        var keys = new double[members.Length];
        int cut = 0;
        for (int round = 0; round <= RoundsOfPoles; round++)
        {
            (first, second) = round == 0 ? (first, second) : (Middle(members[..cut]), Middle(members[cut..]));
            for (int k = 0; k < members.Length; k++)
            {
                keys[k] = Between(first, members[k]) - Between(second, members[k]);
            }

            Array.Sort(keys, members);
            cut = WidestGap(keys);
        }

        members.CopyTo(Order, from);
        return from + cut;
    }

    private double Between(int first, int second) =>
        first == second
            ? 0
            : items.Profile.IsSymmetric
            ? items[first, second]
            : ((double)items[first, second] + items[second, first]) / 2;

    private int Sample(Region region, int index, int of) =>
        Order[region.From + ((((2 * index) + 1) * region.Count) / (2 * of))];

    private int Farthest(int[] members, int from) => Best(members, step: 1, member => Between(from, member));

    private int Middle(int[] members)
    {
        const int Sampled = 32;
        int step = 1 + (members.Length / Sampled);
        return Best(members, step, member => -SumOfDistances(member));

        double SumOfDistances(int member)
        {
            double sum = 0;
            for (int k = 0; k < members.Length; k += step)
            {
                sum += Between(member, members[k]);
            }

            return sum;
        }
    }

    private static int Best(int[] members, int step, Func<int, double> merit)
    {
        (int best, double most) = (members[0], double.NegativeInfinity);
        for (int k = 0; k < members.Length; k += step)
        {
            double value = merit(members[k]);
            (best, most) = value > most ? (members[k], value) : (best, most);
        }

        return best;
    }
}
