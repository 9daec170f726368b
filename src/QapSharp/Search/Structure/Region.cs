namespace QapSharp.Search.Structure;

/// <summary>
/// Some items that lie together: a range of an <see cref="ItemTree"/>'s order, and where it is cut in two.
/// </summary>
internal readonly record struct Region(int From, int To, int Cut)
{
    public int Count => To - From;

    public Range Range => From..To;
}
