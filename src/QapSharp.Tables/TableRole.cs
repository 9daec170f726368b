namespace QapSharp.Tables;

/// <summary>What a table is for.</summary>
public enum TableRole
{
    /// <summary>The flows, or the first graph of a matching.</summary>
    Flows,

    /// <summary>The distances.</summary>
    Distances,

    /// <summary>The locations.</summary>
    Locations,

    /// <summary>The placement costs.</summary>
    Costs,

    /// <summary>The rules.</summary>
    Rules,

    /// <summary>A layout: a start, a current layout or a solution.</summary>
    Layout,

    /// <summary>The second graph of a matching.</summary>
    SecondGraph,

    /// <summary>The facilities' sizes and groups.</summary>
    Facilities,

    /// <summary>A floor drawn in cells.</summary>
    Plan,
}

/// <summary>The shape of a table.</summary>
public enum TableForm
{
    /// <summary>A value for each row and column, with or without names on the edges.</summary>
    Matrix,

    /// <summary>A row for each item, such as from, to and a value.</summary>
    List,

    /// <summary>A list of from and to alone. Each pair weighs 1.</summary>
    Pairs,

    /// <summary>A product, its volume, and its stops in order or a step number under each facility.</summary>
    Routes,

    /// <summary>Two characters in a cell, and a count.</summary>
    Bigrams,

    /// <summary>Rows of a set and a member. Each two members of a set gain a flow of 1.</summary>
    Sets,

    /// <summary>Links between locations, with lengths or 1 each. A distance is the shortest path.</summary>
    Links,

    /// <summary>A METIS graph, whatever its file is called.</summary>
    Metis,
}
