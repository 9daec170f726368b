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
        "Locations: a name with x and y, and z or zone if you need them. There may be more locations than facilities.",
        "Distances (optional): from, to, distance. If it is filled in, it replaces the coordinates, and needs every pair one way.",
        "Costs (optional): what it costs to put a facility at a location, in the units of flow × distance.",
        "Rules (optional): pin, allow (only the places allowed) or forbid. A zone may stand for a location.",
        "Current (optional): today's layout. Add --start FILE.xlsx to see the saving and who moves.",
    ];

    /// <summary>Writes it as .xlsx, in place of any file at the path.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path) => TableWriter.WriteWorkbook(
        path,
        ("Read me", [.. Guide.Select(line => new object[] { line })]),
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
            ["name", "x", "y", "zone"],
            ["Room 1", 0, 0, "street"],
            ["Room 2", 8, 0, "street"],
            ["Room 3", 16, 0, "street"],
            ["Room 4", 24, 0, "street"],
            ["Room 5", 0, 10, "garden"],
            ["Room 6", 8, 10, "garden"],
            ["Room 7", 16, 10, "garden"],
            ["Room 8", 24, 10, "garden"],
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
            ["facility", "rule", "location"],
            ["Reception", "pin", "Room 1"],
            ["Lab", "allow", "garden"],
            ["Finance", "forbid", "Room 2"],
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
