namespace QapSharp.Tables;

/// <summary>
/// Checks, node by node, that each edge stands at both its ends alike. A node keeps only a sum of its edges' hashes.
/// </summary>
internal sealed class SymmetryCheck(int nodes)
{
    // The multipliers of SplitMix64, which spread each bit over the whole word.
    private const ulong FirstMixer = 0xBF58476D1CE4E5B9, SecondMixer = 0x94D049BB133111EB;
    private const int HalfAWord = 32;

    private readonly ulong[] balances = new ulong[nodes];

    public void Add(int node, int neighbour, decimal weight)
    {
        if (node < neighbour)
        {
            balances[neighbour] += Hash(node, weight);
        }
        else if (node > neighbour)
        {
            balances[node] -= Hash(neighbour, weight);
        }
    }

    /// <summary>Whether a node lists just those earlier nodes that list it. Ask once its own edges are added.</summary>
    public bool AgreesWithEarlierNodes(int node) => balances[node] == 0;

    private static ulong Hash(int node, decimal weight)
    {
        ulong bits = (((ulong)(node + 1) << HalfAWord) | (uint)weight.GetHashCode()) * FirstMixer;
        bits = (bits ^ (bits >> HalfAWord)) * SecondMixer;
        return bits ^ (bits >> HalfAWord);
    }
}
