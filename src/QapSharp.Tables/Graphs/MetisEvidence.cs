namespace QapSharp.Tables;

/// <summary>What the lines that fit a METIS graph show, beyond what a list or a matrix might show by chance.</summary>
internal sealed class MetisEvidence(int nodes, int headerWidth)
{
    private const int WidthOfAList = 3;
    private const int EdgesBeyondChance = 3;

    private int? lastWidth;
    private int edgesAtBothEnds;
    private bool hasOneWidth = true;
    private bool isATriangle = true;

    /// <summary>Whether the header and the lines together are also a list, or a small matrix.</summary>
    public bool FitsATable => IsARectangle && (headerWidth <= WidthOfAList || nodes <= headerWidth);

    /// <summary>Enough for a file that has no flaw but to end too soon.</summary>
    public bool IsFair => !HasATablesShape && edgesAtBothEnds > 0;

    /// <summary>Enough for a file whatever follows.</summary>
    public bool IsStrong => !HasATablesShape && edgesAtBothEnds >= EdgesBeyondChance;

    private bool IsARectangle => hasOneWidth && lastWidth == headerWidth;

    private bool IsAListBelowItsSizes => hasOneWidth && lastWidth > headerWidth && lastWidth <= WidthOfAList;

    private bool HasATablesShape => isATriangle || IsARectangle || IsAListBelowItsSizes;

    public void AddLine(int width, int earlierNeighbours)
    {
        if (width == 0)
        {
            return;
        }

        hasOneWidth &= width == (lastWidth ?? width);
        isATriangle &= width == (lastWidth ?? headerWidth) - 1;
        lastWidth = width;
        edgesAtBothEnds += earlierNeighbours;
    }
}
