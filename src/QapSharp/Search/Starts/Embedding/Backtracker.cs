using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Looks for an embedding by backtracking with restarts. It places next the node with the fewest options for its past
/// failures, and keeps the largest part that it has embedded. It serves one thread.
/// </summary>
internal sealed class Backtracker
{
    private const int None = PartialEmbedding.None;
    private const int FailuresOfAShortRun = 30, OptionsOfALaterRoot = 64, StepsPerPoll = 20_000;
    private const double WorkPerStep = 7;

    // A node whose neighbours are all placed takes only its item from the others, so it can wait.
    private const float UrgencyOfALeaf = 0.05f;
    private const float UrgencyWhenForced = 1e9f, OffTheFrontier = -1, Jitter = 0.1f;

    // The first runs go in this order, and later ones draw from it.
    private static readonly Taste[] Turns = [Taste.Snug, Taste.Snug, Taste.Apart, Taste.Roomy, Taste.Any];

    private readonly PartialEmbedding partial;
    private readonly Roots roots;
    private readonly RandomSource random;
    private readonly GainHeap frontier;
    private readonly float[] failures;
    private readonly int nodesToPlace;
    private int runs, bestDepth;
    private long nextPoll;

    public Backtracker(Outline pattern, Outline host, PositionRules? rules, RandomSource random)
    {
        int n = pattern.Graph.Count;
        this.random = random;
        partial = new PartialEmbedding(pattern, host, rules);
        roots = new Roots(pattern.Graph, partial, random);
        (frontier, failures) = (new GainHeap(n), new float[n]);
        nodesToPlace = Enumerable.Range(0, n).Count(node => pattern.Graph.Degree(node) > 0);
        Best = [.. partial.ItemOf];
    }

    /// <summary>How an item is chosen among a node's options.</summary>
    private enum Taste
    {
        /// <summary>The one with the fewest free neighbours, which packs a host that must be filled.</summary>
        Snug,

        /// <summary>The one with the most, which leaves the most ways to go on in an irregular host.</summary>
        Roomy,

        /// <summary>The one with the fewest taken neighbours, which suits a pattern cut from the host.</summary>
        Apart,

        Any,
    }

    /// <summary>The item of each node, or <see cref="PartialEmbedding.None"/>.</summary>
    public int[] Best { get; }

    public double ShareEmbedded => (double)bestDepth / nodesToPlace;

    public bool IsComplete => bestDepth == nodesToPlace;

    /// <summary>It has found an embedding, or that there is none.</summary>
    public bool IsDone => IsComplete || roots.AreExhausted;

    public double Work => WorkPerStep * partial.Steps;

    /// <summary>One run from a fresh root, with the failures that Luby's schedule allows.</summary>
    public void Run(double untilWork, Allowance allowance)
    {
        Taste taste = Turns[runs < Turns.Length ? runs : random.Next(Turns.Length)];
        partial.Clear();
        roots.OpenTheFirst(atTheRim: taste == Taste.Snug && runs % 2 == 0);
        long failuresLeft = FailuresOfAShortRun * Luby(++runs);
        while (failuresLeft > 0 && !IsOver(untilWork, allowance) && partial.Depth < nodesToPlace)
        {
            int node = MostUrgent();
            node = node == None ? roots.OpenAnother(OptionsOfALaterRoot) : node;
            int stuck = partial.OptionsLeft(node) == 0 ? node : partial.Place(Choose(node, taste));
            if (stuck != None)
            {
                failuresLeft--;
                failures[stuck]++;
                failures[node]++;
                partial.Changed.Add(stuck);
                if (!Backtrack())
                {
                    break;
                }
            }
        }

        KeepIfDeepest();
    }

    /// <summary>The sequence 1, 1, 2, 1, 1, 2, 4, 1, …, counted from 1.</summary>
    private static long Luby(int run)
    {
        int half = 1 << BitOperations.Log2((uint)run);
        return run == (2 * half) - 1 ? half : Luby(run - half + 1);
    }

    private bool IsOver(double untilWork, Allowance allowance)
    {
        if (partial.Steps < nextPoll)
        {
            return false;
        }

        nextPoll = partial.Steps + StepsPerPoll;
        return Work >= untilWork || allowance.IsOver;
    }

    /// <summary>Refutes placements until a node has an option left. It says whether one has.</summary>
    private bool Backtrack()
    {
        while (partial.Depth > 0)
        {
            (int node, int item) = partial.Refute();
            KeepIfDeepest();
            if (partial.Depth == 0)
            {
                roots.Refute(item);
            }

            if (partial.OptionsLeft(node) > 0)
            {
                return true;
            }
        }

        return false;
    }

    private void KeepIfDeepest()
    {
        if (partial.Depth > bestDepth)
        {
            bestDepth = partial.Depth;
            partial.ItemOf.CopyTo(Best, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MostUrgent()
    {
        foreach (int node in partial.Changed.Members)
        {
            frontier.Set(node, Urgency(node));
        }

        partial.Changed.Clear();
        return frontier.Count > 0 && frontier.TopKey != OffTheFrontier ? frontier.Pop() : None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Urgency(int node)
    {
        if (!partial.IsOnTheFrontier(node))
        {
            return OffTheFrontier;
        }

        int options = partial.OptionsLeft(node);
        float weight = (1 + failures[node]) * (1 + (Jitter * (float)random.NextDouble()));
        return options == 1 ? UrgencyWhenForced * weight
            : partial.UnplacedAround(node) == 0 ? UrgencyOfALeaf * weight / options
            : weight / options;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Choose(int node, Taste taste)
    {
        (int best, double highest) = (None, double.NegativeInfinity);
        for ((int option, int to) = partial.OptionsOf(node); option < to; option++)
        {
            if (partial.ItemOfOption(option) is not None and int item)
            {
                int free = partial.FreeAround(item);
                double liking = taste switch
                {
                    Taste.Snug => random.NextDouble() - free,
                    Taste.Roomy => free * (1 + random.NextDouble()),
                    Taste.Apart => random.NextDouble() - partial.TakenAround(item),
                    _ => random.NextDouble(),
                };
                (best, highest) = liking > highest ? (option, liking) : (best, highest);
            }
        }

        return best;
    }
}
