namespace QapSharp.Reports;

/// <summary>A way to show the layouts of one problem: as cards, as floor plans, or as a picture to scale.</summary>
internal interface ILayoutView
{
    /// <summary>Whether facilities go by their numbers in the report's table, for lack of room.</summary>
    bool ShowsNumbersForNames => false;

    /// <summary>The width is that of a picture to scale.</summary>
    static ILayoutView For(Scene scene, double width) => scene.Problem.Shares
        ? new SharedCards(scene)
        : FloorPictures.For(scene) as ILayoutView ?? new PictureSection(scene, width);

    /// <summary>The marks of a location, and of a facility, by which a page's script knows them.</summary>
    static string Tags(int? location, int? facility) =>
        (location is null ? "" : FormattableString.Invariant($" data-location=\"{location}\""))
        + (facility is null ? "" : FormattableString.Invariant($" data-facility=\"{facility}\""));

    /// <summary>It picks out those who stand elsewhere in the other layout, if there is one.</summary>
    string Draw(int[] places, int[]? other, PairRanking pairs);

    string Caption(int[] places, int[]? other, PairRanking pairs);

    void AddTo(Page page, int[] places, int[]? earlier, PairRanking pairs);
}
