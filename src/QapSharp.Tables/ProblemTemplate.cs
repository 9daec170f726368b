namespace QapSharp.Tables;

/// <summary>A small filled-in workbook, for a user to overwrite with a problem of their own.</summary>
public static class ProblemTemplate
{
    private static readonly string[] Guide =
    [
        "Overwrite the sheets with your own data, then run: qap solve FILE.xlsx --report layout.html",
        "The total to make least is flow × distance over all pairs, plus the costs.",
        "",
        "Flows: how much goes from one facility to another. Each row counts once, and repeated pairs add up. A matrix works too.",
        "Locations: a name with x and y, or lat and lon, and a zone or capacity if you need them. "
        + "There may be more locations than facilities.",
        "Facilities (optional): a size, which must fit a location's capacity, and a group, "
        + "whose members want to be near each other. Add the columns With and Not with for names, if you need them.",
        "Distances (optional): from, to, distance. If it is filled in, it replaces the coordinates, and needs every pair one way.",
        "Costs (optional): what it costs to put a facility at a location, in the units of flow × distance.",
        "Rules (optional): pin, allow (only the places allowed) or forbid, with a location or a zone.",
        "Rules on pairs: together or apart (by zone, or by location if they are shared), "
        + "and within or beyond a distance.",
        "Current (optional): today's layout, to show the saving and who moves.",
        "QAP settings: options, so that this file is the whole problem. A row without a value is not used.",
    ];

    /// <summary>Writes it as .xlsx, in place of any file at the path.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path) => TableWriter.WriteWorkbook(
        path,
        ("Read me", [.. Guide.Select(line => new object[] { line })]),
        (SettingsSheet.Title,
        [
            ["name", "value", "means"],
            ["metric", "euclidean", "euclidean, or manhattan where people walk at right angles"],
            ["current", "Current", "the sheet with today's layout. Clear it if there is none"],
            ["max-moves", "", "at most this many facilities move from today's layout"],
            ["share", "no", "yes lets a location hold several facilities, up to its capacity"],
            ["maximize", "no", "yes seeks the highest total, as for likes at a wedding"],
            ["group-flow", 1, "the flow between each two members of a group"],
            ["groups", "", "columns of Facilities that form groups, as in Household=together,Side=3"],
            ["seating", "", "tables in place of the sheet Locations, as in 12x8-10,1x14"],
            ["plan", "", "a sheet with a floor drawn in cells: # is a wall, ^ a lift. Add a row for each floor"],
            ["floor-cost", "", "what one floor up or down costs"],
            ["time", "", "seconds to search. Without it, the search ends when more is unlikely to pay"],
        ]),
        ("Flows",
        [
            ["from", "to", "weight"],
            ["Reception", "Sales", 18],
            ["Sales", "Support", 25],
            ["Sales", "Finance", 9],
            ["Support", "Engineering", 30],
            ["Engineering", "Lab", 40],
            ["Finance", "Reception", 4],
            ["Support", "Lab", 6],
        ]),
        ("Locations",
        [
            ["name", "x", "y", "zone", "capacity"],
            ["Room 1", 0, 0, "street", 4],
            ["Room 2", 8, 0, "street", 12],
            ["Room 3", 16, 0, "street", 8],
            ["Room 4", 24, 0, "street", 10],
            ["Room 5", 0, 10, "garden", 8],
            ["Room 6", 8, 10, "garden", 14],
            ["Room 7", 16, 10, "garden", 12],
            ["Room 8", 24, 10, "garden", 6],
        ]),
        ("Facilities",
        [
            ["name", "size", "group"],
            ["Reception", 2, ""],
            ["Sales", 8, ""],
            ["Support", 6, ""],
            ["Finance", 4, ""],
            ["Engineering", 12, "R&D"],
            ["Lab", 5, "R&D"],
        ]),
        ("Distances", [["from", "to", "distance"]]),
        ("Costs",
        [
            ["facility", "location", "cost"],
            ["Lab", "Room 8", 0],
            ["Lab", "Room 7", 60],
            ["Lab", "Room 6", 120],
            ["Lab", "Room 5", 180],
        ]),
        ("Rules",
        [
            ["facility", "rule", "location", "other", "distance"],
            ["Reception", "pin", "Room 1"],
            ["Lab", "allow", "garden"],
            ["Finance", "forbid", "Room 2"],
            ["Reception", "within", "", "Sales", 25],
        ]),
        ("Current",
        [
            ["facility", "location"],
            ["Reception", "Room 1"],
            ["Sales", "Room 4"],
            ["Support", "Room 5"],
            ["Finance", "Room 3"],
            ["Engineering", "Room 2"],
            ["Lab", "Room 8"],
        ]));
}
