using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>The first line of a METIS graph: nodes, edges, any format, and any number of weights for a node.</summary>
/// <param name="Nodes">How many lines follow.</param>
/// <param name="Edges">Each stands on two lines.</param>
/// <param name="NumbersOfANode">Its size and its weights, which come before its neighbours.</param>
/// <param name="HasEdgeWeights">Whether a weight follows each neighbour.</param>
internal sealed partial record MetisHeader(int Nodes, int Edges, int NumbersOfANode, bool HasEdgeWeights)
{
    private const int MostWeightsOfANode = 1000;
    private const int DigitsOfAFormat = 3;

    /// <summary>Whether the line could be the header of a graph with edges.</summary>
    public static bool MayBe(string line) => Shape().IsMatch(line);

    /// <summary>A comment may end the header, or any other line.</summary>
    public static string[] WordsOf(string line) =>
        GraphText.WordsOf(line.AsSpan().IndexOfAny('%', '#') is >= 0 and int mark ? line[..mark] : line);

    public static MetisHeader Read(string[] words, int line, GraphText file)
    {
        string format = (words.ElementAtOrDefault(2) ?? "").TrimStart('0').PadLeft(DigitsOfAFormat, '0');
        bool isAFormat = format.Length == DigitsOfAFormat && !format.AsSpan().ContainsAnyExcept('0', '1');
        if (words.Length is < 2 or > 4 || !isAFormat)
        {
            throw file.Error(
                line, "the first line must give the nodes and the edges, and then any format, such as 1 or 011.");
        }

        (bool hasSizes, bool hasWeights, bool hasEdgeWeights) = (format[0] == '1', format[1] == '1', format[2] == '1');
        int weights = file.Whole(words.ElementAtOrDefault(3) ?? "0", line, "number of weights", 0, MostWeightsOfANode);
        if (weights > 0 && !hasWeights)
        {
            file.Note("the first line counts weights of the nodes, and its format gives them none. The format holds.");
        }

        return new MetisHeader(
            file.Size(words[0], line),
            file.Whole(words[1], line, "number of edges", 0, int.MaxValue),
            (hasSizes ? 1 : 0) + (hasWeights ? Math.Max(weights, 1) : 0),
            hasEdgeWeights);
    }

    [GeneratedRegex(@"^[1-9][0-9]*\s+[1-9][0-9]*(?:\s+[01]+(?:\s+[0-9]+)?)?\s*(?:[%#]|$)")]
    private static partial Regex Shape();
}
