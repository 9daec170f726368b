namespace QapSharp.Tables;

/// <summary>What a <see cref="Mark"/> stands for.</summary>
internal enum MarkKind
{
    Name,
    Wall,
    Lift,

    /// <summary>A name where nobody is placed.</summary>
    Landmark,

    /// <summary>Open floor that is drawn, and so belongs to the plan even at its edge.</summary>
    Floor,
}

/// <summary>One thing that is drawn in a plan, over one cell or a merged range. A dark fill has no text.</summary>
internal sealed record Mark(CellRange Range, string Text, MarkKind Kind)
{
    public bool IsDark { get; init; }

    public Spot First => Range.First;

    public Spot Last => Range.Last;

    public bool IsName => Kind == MarkKind.Name;

    public bool IsFill => Text.Length == 0;
}
