namespace QapSharp.Tables;

/// <summary>A merged range, with the cell that it shows.</summary>
internal sealed record Merge(CellRange Range, Cell Cell);

/// <summary>
/// A whole worksheet's merged ranges, and where its fill is dark. The shading is null if the fills cannot be read.
/// </summary>
internal sealed record SheetLook(List<Merge> Merges, Shading? Shading);
