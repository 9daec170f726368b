using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Tables;

/// <summary>The settings that give rows or a hall, in place of locations.</summary>
internal sealed record SiteSettings
{
    private static readonly string[] OfRows = ["clearance", "row-distance"], OfAHall = ["aisle", "max-ratio"];

    private static readonly string[] OfLocations =
    [
        "locations", "distances", "plan", "hierarchy", "grid", "torus", "seating", "landmarks", "floor-cost", "costs",
        "groups", "max-moves", "second",
    ];

    public int? Rows { get; init; }

    public decimal[]? Hall { get; init; }

    public decimal Clearance { get; init; }

    public decimal RowDistance { get; init; }

    public decimal Aisle { get; init; }

    public decimal? MaxRatio { get; init; }

    public bool IsGiven => Rows is not null || Hall is not null;

    /// <summary>Null for a problem with locations. No setting that would have no effect is passed over.</summary>
    public static Site? Read(Settings settings)
    {
        SiteSettings site = settings.Site;
        if (site is { Rows: not null, Hall: not null })
        {
            throw new InvalidInputException("Facilities go in rows or in a hall. Keep one of the two.");
        }

        Refuse(site.Rows is null ? OfRows.Where(settings.Has) : [], "is for rows");
        Refuse(site.Hall is null ? OfAHall.Where(settings.Has) : [], "is for a hall");
        if (!site.IsGiven)
        {
            return null;
        }

        TableOptions options = settings.Options;
        IEnumerable<string> stray =
        [
            .. OfLocations.Where(settings.Has),
            .. options.Shares ? ["share"] : options.Maximize ? ["maximize"] : (string[])[],
        ];
        Refuse(stray, "does not go with rows or a hall, where the solver makes the places and seeks the least cost");
        return site.Hall is [decimal width, decimal height]
            ? new Hall((double)width, (double)height)
            {
                Metric = options.GivenMetric ?? Metric.Manhattan,
                Aisle = (double)site.Aisle,
                MaxRatio = (double?)site.MaxRatio,
            }
            : new Rows(site.Rows!.Value) { Clearance = (double)site.Clearance, RowDistance = (double)site.RowDistance };
    }

    private static void Refuse(IEnumerable<string> names, string fault)
    {
        if (names.FirstOrDefault() is { } name)
        {
            throw new InvalidInputException($"The setting {Wording.Quote(name)} {fault}. Leave it out.");
        }
    }
}
