namespace QapSharp.Search;

/// <summary>What the caller of a solve should know besides its answer. Threads share it.</summary>
internal sealed class Notes
{
    private readonly List<string> notes = [];

    /// <summary>Each is kept once.</summary>
    public void Add(string note)
    {
        lock (notes)
        {
            notes.AddRange(notes.Contains(note) ? [] : [note]);
        }
    }

    public string[] ToArray()
    {
        lock (notes)
        {
            return [.. notes];
        }
    }

    /// <summary>Runs a part that the search can do without. If that fails, it gives null and leaves a note.</summary>
    public T? Attempt<T>(Func<T?> part)
        where T : class
    {
        try
        {
            return part();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            Add($"One way to make a layout failed, and the search went on without it. {error.Message}");
            return null;
        }
    }
}
