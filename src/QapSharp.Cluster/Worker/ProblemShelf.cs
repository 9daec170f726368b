namespace QapSharp.Cluster;

/// <summary>The problems that a worker has been sent, by hash. Past a size, those unused for longest are forgotten.</summary>
internal sealed class ProblemShelf
{
    private const long MostBytes = 512 << 20;

    private readonly Lock gate = new();
    private readonly Dictionary<string, (Lazy<Problem> Problem, int Bytes, long Used)> problems = [];
    private long clock;

    /// <summary>Says whether the bytes are those that the hash stands for. They are unpacked later, on a search thread.</summary>
    public bool Add(string hash, byte[] bytes)
    {
        var packed = new PackedProblem(bytes);
        lock (gate)
        {
            while (problems.Count > 0 && problems.Values.Sum(entry => (long)entry.Bytes) + bytes.Length > MostBytes)
            {
                problems.Remove(problems.MinBy(entry => entry.Value.Used).Key);
            }

            return packed.Hash == hash && problems.TryAdd(hash, (new Lazy<Problem>(packed.Unpack), bytes.Length, clock++));
        }
    }

    public Lazy<Problem>? Find(string hash)
    {
        lock (gate)
        {
            return problems.TryGetValue(hash, out var entry) ? (problems[hash] = entry with { Used = clock++ }).Problem : null;
        }
    }
}
