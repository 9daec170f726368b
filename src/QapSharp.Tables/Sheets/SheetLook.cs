namespace QapSharp.Tables;

/// <summary>A worksheet's merged ranges, and its cells with a dark fill.</summary>
internal sealed record SheetLook(List<CellRange> Merges, HashSet<Spot> DarkCells);
