using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>What the options and the other tables say of a table of pairs, before it is read.</summary>
internal sealed record Expectation(TableRole Role, TableOptions Options)
{
    /// <summary>The names that the rows may have, where other tables give them.</summary>
    public NameIndex? RowNames { get; init; }

    public NameIndex? ColumnNames { get; init; }

    /// <summary>The number of locations, which no more facilities than that fit in.</summary>
    public int? Room { get; init; }

    public TableForm? Form => Options.FormOf(Role);

    public IReadOnlyList<string>? Columns => Options.ColumnsOf(Role);

    /// <summary>Whether the rows and the columns are the same kind of thing.</summary>
    public bool IsSquare => Role != TableRole.Costs;

    public bool IsFlows => Role is TableRole.Flows or TableRole.SecondGraph;

    /// <summary>Whether it holds the edges of a graph, so that most pairs may be absent, and values too.</summary>
    public bool IsSparse => IsFlows || Form == TableForm.Links;

    public Remedy AsAMatrix => Role.GiveForm("For a matrix", TableForm.Matrix);

    public string[] FromTitles => IsSquare ? Titles.From : Titles.Facility;

    public string[] ToTitles => IsSquare ? Titles.To : Titles.Location;

    public string[] FromWords => IsSquare ? Titles.FromWords : Titles.Facility;

    public string[] ToWords => IsSquare ? Titles.ToWords : Titles.Location;

    public string[] ValueTitles => Role switch
    {
        TableRole.Distances => Titles.DistanceValue,
        TableRole.Costs => Titles.CostValue,
        _ => Titles.FlowValue,
    };

    /// <summary>Titles of values that belong in another kind of table.</summary>
    public string[] ForeignTitles => IsFlows ? Titles.Length : Titles.Traffic;

    public bool IsKnownRow(string name) => RowNames?.Resembles(name) == true;

    public bool IsKnownColumn(string name) => ColumnNames?.Resembles(name) == true;

    /// <summary>Whether the other tables leave room for this many names.</summary>
    public bool Admits(int names) => Role == TableRole.Distances ? names == (Room ?? names) : names <= (Room ?? names);

    /// <summary>Whether the other tables allow this reading, and it is whole in itself.</summary>
    public bool Admits(Relation relation)
    {
        bool columnsAreKnown = ColumnNames is null || relation.Tos.TrueForAll(label => IsKnownColumn(label.Text));
        int names = IsSquare ? relation.NameCount : relation.Froms.Count;
        bool hasEnoughValues = Role != TableRole.Distances
            || IsSparse
            || relation.NamedValues().LongCount(pair => pair.From != pair.To) >= (long)names * (names - 1) / 2;
        return columnsAreKnown && Admits(names) && hasEnoughValues;
    }

    public NumberReader Numbers(Sheet sheet, IEnumerable<(Row Row, int Column)> cells) =>
        new(sheet, cells, Options.DecimalMark) { DashIsZero = IsFlows };
}
