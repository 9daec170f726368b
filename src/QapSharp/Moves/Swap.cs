namespace QapSharp.Moves;

/// <summary>The move that trades the items at two positions.</summary>
internal readonly record struct Swap(int First, int Second);
