namespace QapSharp.Tables;

/// <summary>The two columns of names in a list.</summary>
internal sealed record Ends(int From, int To)
{
    public const int NoValue = -1;

    /// <summary>The column of values or <see cref="NoValue"/>, where the user has said so.</summary>
    public int? Value { get; init; }

    /// <summary>Whether only their order says which is which.</summary>
    public bool AreAssumed { get; init; }

    public int[] Both => [From, To];

    public IEnumerable<string> Names(IEnumerable<Row> rows) =>
        rows.SelectMany(row => new[] { row[From].Text, row[To].Text });
}
