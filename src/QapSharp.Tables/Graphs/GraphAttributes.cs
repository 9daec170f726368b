namespace QapSharp.Tables;

/// <summary>The attributes of a graph's nodes, or of its edges. Their names match in any case.</summary>
internal sealed class GraphAttributes
{
    private readonly OrderedDictionary<string, GraphAttribute> byName = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<GraphAttribute> All => byName.Values;

    public GraphAttribute Named(string name) =>
        byName.TryGetValue(name, out GraphAttribute? known) ? known : byName[name] = new GraphAttribute(name);

    /// <summary>Those of the names that are in use, in the order of the names.</summary>
    public IEnumerable<GraphAttribute> Among(string[] names) =>
        names.Where(byName.ContainsKey).Select(Named).Where(attribute => attribute.Texts.Any());
}

/// <summary>One attribute's text for each node or edge that has it.</summary>
internal sealed class GraphAttribute(string name)
{
    private readonly Dictionary<int, string> given = [];

    public string Name => name;

    public string? Default { get; set; }

    public IEnumerable<string> Texts => Default is null ? given.Values : given.Values.Append(Default);

    public string? Of(int item) => given.GetValueOrDefault(item) ?? Default;

    /// <summary>A second text joins the first, so that neither is taken for the weight.</summary>
    public void Set(int item, string text)
    {
        text = text.Trim();
        if (text.Length > 0 && !given.TryAdd(item, text) && given[item] != text)
        {
            given[item] = $"{given[item].Split(';')[0]}; {text}";
        }
    }
}
