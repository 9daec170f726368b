using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Reads a METIS graph: a header, then a line of neighbours for each node. Each edge stands at both its ends.
/// </summary>
internal sealed class MetisGraph
{
    private readonly GraphText graph;
    private readonly string text;
    private readonly List<Entry> entries = [];
    private readonly MetisHeader header;
    private readonly SymmetryCheck symmetry;
    private readonly int headerLine;
    private int nodesRead;
    private int? lopsidedLine, surplusLine;
    private bool hasALoop, hasSurplusBlanks;

    public MetisGraph(string text, string source)
    {
        this.text = text;
        graph = new GraphText(source);
        (headerLine, string sizes) = GraphText.FilledLines(text, source).FirstOrDefault((1, ""));
        string[] words = MetisHeader.WordsOf(sizes);
        header = MetisHeader.Read(words, headerLine, graph);
        symmetry = new SymmetryCheck(header.Nodes);
        Evidence = new MetisEvidence(header.Nodes, words.Length);
    }

    /// <summary>From the lines before the first flaw.</summary>
    public MetisEvidence Evidence { get; }

    /// <summary>Whether the lines so far are as METIS itself would write them.</summary>
    public bool IsFlawless => lopsidedLine is null && surplusLine is null && !hasALoop;

    public bool IsSound => IsFlawless && nodesRead == header.Nodes && entries.Count == Neighbours;

    private long Neighbours => 2L * header.Edges;

    public static bool IsOne(string path) => Path.GetExtension(path).ToLowerInvariant() is ".graph" or ".metis";

    /// <summary>Reads only until it is clear whether this is a METIS graph. Null if a line can be no node's.</summary>
    public static MetisGraph? Sample(string text, string source)
    {
        try
        {
            var sample = new MetisGraph(text, source);
            sample.ReadLines(goesOn: () => sample.IsFlawless && !sample.Evidence.IsStrong);
            return sample;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    public Relation Read()
    {
        // A neighbour takes two characters at least, whatever the header claims.
        entries.Capacity = (int)Math.Min(Neighbours, text.Length / 2);
        ReadLines(goesOn: () => surplusLine is null);
        CheckCounts();
        CheckSymmetry();
        NoteWhatIsLeftOut();
        return graph.ToRelation("METIS graph", headerLine, header.Nodes, header.Nodes, entries);
    }

    private void ReadLines(Func<bool> goesOn)
    {
        // A blank line is a node without neighbours, once the header has been.
        IEnumerable<(int Number, string Text)> lines = NumberedLines.Of(text, graph.Sheet.Source)
            .Where(line => line.Number > headerLine && !Comments.IsMarked(line.Text));
        foreach ((int line, string numbers) in lines.TakeWhile(_ => goesOn()))
        {
            if (nodesRead < header.Nodes)
            {
                ReadNode(nodesRead++, line, MetisHeader.WordsOf(numbers));
            }
            else if (numbers.Length > 0)
            {
                surplusLine = line;
            }
            else
            {
                hasSurplusBlanks = true;
            }
        }
    }

    private void ReadNode(int node, int line, string[] words)
    {
        int step = header.HasEdgeWeights ? 2 : 1;
        if (words.Length < header.NumbersOfANode || (words.Length - header.NumbersOfANode) % step != 0)
        {
            throw graph.Error(line, "a weight is missing, which the format on the first line calls for.");
        }

        for (int k = 0; k < header.NumbersOfANode; k++)
        {
            graph.Value(words[k], line);
        }

        int earlierNeighbours = 0;
        for (int k = header.NumbersOfANode; k < words.Length; k += step)
        {
            int neighbour = graph.Whole(words[k], line, "neighbour", 1, header.Nodes) - 1;
            decimal weight = header.HasEdgeWeights ? graph.Value(words[k + 1], line) : 1;
            entries.Add(new Entry(node, neighbour, weight, new Spot(line, 0)));
            symmetry.Add(node, neighbour, weight);
            hasALoop |= neighbour == node;
            earlierNeighbours += neighbour < node ? 1 : 0;
        }

        lopsidedLine ??= symmetry.AgreesWithEarlierNodes(node) ? null : line;
        if (IsFlawless)
        {
            Evidence.AddLine(words.Length, earlierNeighbours);
        }
    }

    private void NoteWhatIsLeftOut()
    {
        if (surplusLine is { } line)
        {
            graph.Note($"line {line} and the rest were passed over, since the {header.Nodes} nodes end before it.");
        }

        if (header.NumbersOfANode > 0)
        {
            graph.Note("the nodes' own weights are not used.");
        }
    }

    private void CheckCounts()
    {
        if (entries.Count != Neighbours)
        {
            throw surplusLine is { } line
                ? graph.Error(
                    line, $"there are more lines than the {header.Nodes} nodes. A blank line counts as a node.")
                : graph.Error(
                    headerLine,
                    $"{header.Edges} edges need {Neighbours} neighbours, since each stands at both its ends, "
                    + $"and the file has {entries.Count}.");
        }

        if (nodesRead < header.Nodes)
        {
            throw graph.Error(
                headerLine,
                $"{header.Nodes} nodes need a line each, and the file ends after {nodesRead}. "
                + "A node without neighbours needs a blank line.");
        }
    }

    /// <summary>METIS reads a lopsided graph. With lines to spare, a stray blank one has shifted it.</summary>
    private void CheckSymmetry()
    {
        const string Lopsided = "this node and those before it do not list the same edges between them.";
        if (lopsidedLine is not { } line)
        {
            return;
        }

        if (hasSurplusBlanks || surplusLine is not null)
        {
            throw graph.Error(line, $"{Lopsided} A blank line counts as a node.");
        }

        graph.Notes.Add(graph.Sheet.Say(new Spot(line, 0), $"{Lopsided} Each counts only where it stands."));
    }
}
