using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Some nodes of a pattern on items of a host, with every edge among them on an edge. Each node next to them has a
/// domain: the options that forward checking has left it. Placements are undone in reverse. It serves one thread.
/// </summary>
internal sealed class PartialEmbedding
{
    public const int None = -1;

    private readonly Outline pattern, host;
    private readonly PositionRules? rules;
    private readonly int[] nodeAt, unplacedAround, freeAround, edgeFromLast;
    private readonly Domain[] domains;

    // The options for one item are linked, the newest first.
    private readonly int[] newestOptionFor;
    private readonly Stack<int> struck = [], opened = [];
    private readonly Stack<Placement> placements = [];
    private Option[] options = new Option[1024];
    private int optionCount;

    public PartialEmbedding(Outline pattern, Outline host, PositionRules? rules)
    {
        (this.pattern, this.host, this.rules) = (pattern, host, rules);
        int[] all = Permutations.Identity(pattern.Graph.Count);
        (ItemOf, nodeAt, edgeFromLast, newestOptionFor) = (Nones(), Nones(), Nones(), Nones());
        unplacedAround = Array.ConvertAll(all, pattern.Graph.Degree);
        freeAround = Array.ConvertAll(all, host.Graph.Degree);
        domains = new Domain[all.Length];
        Changed = new NodeSet(all.Length);

        int[] Nones() => Array.ConvertAll(all, _ => None);
    }

    public int[] ItemOf { get; }

    /// <summary>The nodes whose domains have changed, for the caller to clear.</summary>
    public NodeSet Changed { get; }

    public int Depth => placements.Count;

    /// <summary>The edges and options that have been looked at.</summary>
    public long Steps { get; private set; }

    public bool IsOnTheFrontier(int node) => domains[node].IsOpen && ItemOf[node] == None;

    public int OptionsLeft(int node) => domains[node].Left;

    public int UnplacedAround(int node) => unplacedAround[node];

    public int FreeAround(int item) => freeAround[item];

    public int TakenAround(int item) => host.Graph.Degree(item) - freeAround[item];

    /// <summary>The numbers of a node's options, among which some may be struck out.</summary>
    public (int From, int To) OptionsOf(int node) => (domains[node].From, domains[node].To);

    /// <summary><see cref="None"/> if the option is struck out.</summary>
    public int ItemOfOption(int option) => options[option].IsStruck ? None : options[option].Item;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int node, int item) => nodeAt[item] == None
        && freeAround[item] >= unplacedAround[node]
        && pattern.NodeFits(node, host, item)
        && rules?.Allows(node, item) != false;

    /// <summary>Gives a node with no placed neighbour a domain: up to so many of the items that it admits.</summary>
    public void Open(int node, IEnumerable<int> items, int most)
    {
        BeginDomain(node);
        foreach (int item in items.TakeWhile(_ => domains[node].Left < most))
        {
            Steps++;
            if (Admits(node, item))
            {
                AddOption(node, item);
            }
        }
    }

    /// <summary>Takes an option. It gives a node that is left with no room, or else <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Place(int option)
    {
        (int node, int item) = (options[option].Node, options[option].Item);
        placements.Push(new Placement(option, struck.Count, opened.Count, optionCount));
        (ItemOf[node], nodeAt[item]) = (item, node);
        CountAround(node, item, change: -1);
        if (freeAround[item] < unplacedAround[node])
        {
            return node;
        }

        int stuck = FindHemmedIn(item);
        stuck = stuck == None ? StrikeOptionsFor(item) : stuck;
        return stuck == None ? NarrowNeighbours(node, item) : stuck;
    }

    /// <summary>Takes back the last placement and strikes its option out. It gives what was placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Node, int Item) Refute()
    {
        Placement last = placements.Pop();
        (int node, int item) = (options[last.Option].Node, options[last.Option].Item);
        RollBackTo(last);
        (ItemOf[node], nodeAt[item]) = (None, None);
        CountAround(node, item, change: 1);
        Strike(last.Option);
        return (node, item);
    }

    public void Clear()
    {
        while (Depth > 0)
        {
            Refute();
        }

        RollBackTo(default);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RollBackTo(Placement mark)
    {
        while (struck.Count > mark.Struck)
        {
            ref Option option = ref options[struck.Pop()];
            option.IsStruck = false;
            domains[option.Node].Left++;
            Changed.Add(option.Node);
        }

        while (opened.Count > mark.Opened)
        {
            Changed.Add(opened.Peek());
            domains[opened.Pop()] = default;
        }

        while (optionCount > mark.Options)
        {
            Option newest = options[--optionCount];
            newestOptionFor[newest.Item] = newest.OlderForTheItem;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountAround(int node, int item, int change)
    {
        foreach (int neighbour in pattern.Graph.PartnersOf(node))
        {
            unplacedAround[neighbour] += change;
        }

        foreach (int next in host.Graph.PartnersOf(item))
        {
            freeAround[next] += change;
        }

        Steps += pattern.Graph.Degree(node) + host.Graph.Degree(item);
    }

    /// <summary>A placed node next to the item that has fewer free items around it than it still needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindHemmedIn(int item)
    {
        foreach (int next in host.Graph.PartnersOf(item))
        {
            if (nodeAt[next] is not None and int node && freeAround[next] < unplacedAround[node])
            {
                return node;
            }
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StrikeOptionsFor(int item)
    {
        for (int option = newestOptionFor[item]; option != None; option = options[option].OlderForTheItem, Steps++)
        {
            int node = options[option].Node;
            if (!options[option].IsStruck && ItemOf[node] == None && Strike(option) == 0)
            {
                return node;
            }
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NarrowNeighbours(int node, int item)
    {
        (int[] starts, int[] targets, _) = pattern.Graph;
        (int firstOfItem, int pastItem) = (host.Graph.Starts[item], host.Graph.Starts[item + 1]);
        for (int hostEdge = firstOfItem; hostEdge < pastItem; hostEdge++)
        {
            edgeFromLast[host.Graph.Targets[hostEdge]] = hostEdge;
        }

        for (int edge = starts[node]; edge < starts[node + 1]; edge++)
        {
            int neighbour = targets[edge];
            if (ItemOf[neighbour] != None)
            {
                continue;
            }

            if (domains[neighbour].IsOpen)
            {
                Narrow(neighbour, edge, firstOfItem, pastItem);
            }
            else
            {
                OpenAlong(neighbour, edge, firstOfItem, pastItem);
            }

            if (domains[neighbour].Left == 0)
            {
                return neighbour;
            }
        }

        return None;
    }

    /// <summary>Keeps the options at the far end of a fitting edge among the host's edges in a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Narrow(int node, int edge, int firstEdge, int pastEdges)
    {
        (int from, int to) = OptionsOf(node);
        for (int option = from; option < to; option++)
        {
            int hostEdge = edgeFromLast[options[option].Item];
            bool fits = hostEdge >= firstEdge && hostEdge < pastEdges && pattern.EdgeFits(edge, host, hostEdge);
            if (!fits && !options[option].IsStruck)
            {
                Strike(option);
            }
        }

        Steps += to - from;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OpenAlong(int node, int edge, int firstEdge, int pastEdges)
    {
        BeginDomain(node);
        for (int hostEdge = firstEdge; hostEdge < pastEdges; hostEdge++)
        {
            int item = host.Graph.Targets[hostEdge];
            if (pattern.EdgeFits(edge, host, hostEdge) && Admits(node, item))
            {
                AddOption(node, item);
            }
        }

        Steps += 2 * (pastEdges - firstEdge);
    }

    private void BeginDomain(int node)
    {
        domains[node] = new Domain { IsOpen = true, From = optionCount, To = optionCount };
        opened.Push(node);
        Changed.Add(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddOption(int node, int item)
    {
        if (optionCount == options.Length)
        {
            Array.Resize(ref options, 2 * optionCount);
        }

        options[optionCount] = new Option(node, item, newestOptionFor[item], IsStruck: false);
        newestOptionFor[item] = optionCount;
        domains[node].To = ++optionCount;
        domains[node].Left++;
    }

    /// <summary>Gives how many options its node has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Strike(int option)
    {
        options[option].IsStruck = true;
        struck.Push(option);
        Changed.Add(options[option].Node);
        return --domains[options[option].Node].Left;
    }

    private record struct Option(int Node, int Item, int OlderForTheItem, bool IsStruck);

    private record struct Domain(bool IsOpen, int From, int To, int Left);

    /// <summary>An option that was taken, and how high the stacks stood before.</summary>
    private readonly record struct Placement(int Option, int Struck, int Opened, int Options);
}
