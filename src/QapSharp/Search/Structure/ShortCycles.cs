using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>
/// Tells a sparse graph's faint edges from noise. Those of a mesh or a team lie on triangles and squares, while noise
/// lies on as few as chance gives any two nodes.
/// </summary>
internal sealed class ShortCycles
{
    private const int MostDraws = 1000;

    // Counted in ends of edges. It limits the draws on graphs with hubs or high degrees.
    private const long MostWork = 1_000_000;

    // Edges count as structure if their cycles pass a multiple of chance's, by a margin for each edge that was drawn.
    private const double LeastRatioToChance = 2, LeastCyclesPerEdge = 0.25;

    private const int NoNode = -1;

    private readonly int[][] partners;
    private readonly bool[] isBesideTheGoal;
    private long work;

    private ShortCycles(int[][] partners) => (this.partners, isBesideTheGoal) = (partners, new bool[partners.Length]);

    /// <summary>Whether the entries below an octave lie on many more short cycles than chance explains.</summary>
    public static bool AreCommonBelow(int octave, Matrix matrix)
    {
        var side = new Side(matrix, new Factor(1), Permutations.Identity(matrix.Rows));
        var cycles = new ShortCycles(side.FindPartners());
        var random = new RandomSource(0);
        long edges = 0, onEdges = 0, byChance = 0;
        for (int draw = 0; draw < MostDraws && cycles.work < MostWork; draw++)
        {
            // The stranger is the end of a faint edge too, and so is as likely to be a hub.
            int node = random.Next(matrix.Rows);
            int partner = DrawFaintPartner(node);
            int stranger = DrawFaintPartner(random.Next(matrix.Rows));
            if (partner != NoNode && stranger != NoNode && stranger != node)
            {
                edges++;
                onEdges += cycles.Detours(node, partner);
                byChance += cycles.Detours(node, stranger);
            }
        }

        return onEdges > (LeastRatioToChance * byChance) + (LeastCyclesPerEdge * edges);

        int DrawFaintPartner(int node) =>
            cycles.AnyPartnerOf(node, random) is not NoNode and int other && IsFaint(node, other) ? other : NoNode;

        bool IsFaint(int first, int second) =>
            Math.Max(Magnitudes.OctaveOf(matrix[first, second]), Magnitudes.OctaveOf(matrix[second, first])) < octave;
    }

    private int AnyPartnerOf(int node, RandomSource random) =>
        partners[node] is { Length: > 0 } all ? all[random.Next(all.Length)] : NoNode;

    /// <summary>The paths of two or three edges from one node to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Detours(int from, int goal)
    {
        MarkAround(goal, true);
        isBesideTheGoal[from] = false;
        long paths = 0;
        foreach (int first in partners[from])
        {
            if (first == goal)
            {
                continue;
            }

            paths += isBesideTheGoal[first] ? 1 : 0;
            work += partners[first].Length;
            foreach (int second in partners[first])
            {
                paths += isBesideTheGoal[second] ? 1 : 0;
            }
        }

        MarkAround(goal, false);
        return paths;
    }

    private void MarkAround(int goal, bool mark)
    {
        work += partners[goal].Length;
        foreach (int partner in partners[goal])
        {
            isBesideTheGoal[partner] = mark;
        }
    }
}
