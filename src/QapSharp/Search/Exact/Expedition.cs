namespace QapSharp.Search.Exact;

/// <summary>A piece of the tree for one thread: a node, an allowance, and afterwards what is left of it.</summary>
internal sealed class Expedition(Node first, long ticket)
{
    /// <summary>The last is the next.</summary>
    public List<Node> Open { get; } = [first];

    public long Ticket => ticket;

    /// <summary>
    /// The search cost of the best layout when the round began. So timing does not change the course.
    /// </summary>
    public required long Best { get; set; }

    public required long IterationsLeft { get; set; }

    /// <summary>It opens no further node once it has done this much.</summary>
    public required double MostWork { get; init; }

    public required bool MayProbe { get; init; }

    public double Work { get; set; }

    /// <summary>The share of the whole tree that it has dealt with.</summary>
    public double Settled { get; set; }
}
