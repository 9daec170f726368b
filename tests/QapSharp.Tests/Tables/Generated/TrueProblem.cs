using System.Globalization;

namespace QapSharp.Tests.Tables;

/// <summary>Values for pairs of names, as a user has them in mind.</summary>
internal sealed record TrueTable(string[] Rows, string[] Columns, decimal[,] Values)
{
    public bool IsSquare => ReferenceEquals(Rows, Columns);

    public bool IsNumbered => TrueProblem.AreNumbered(Rows) && TrueProblem.AreNumbered(Columns);

    public bool IsSymmetric => IsSquare && Cells.All(cell => Values[cell.Column, cell.Row] == cell.Value);

    public IEnumerable<(int Row, int Column, decimal Value)> Cells =>
        from row in Enumerable.Range(0, Rows.Length)
        from column in Enumerable.Range(0, Columns.Length)
        select (row, column, Values[row, column]);

    public static TrueTable Of(string[] rows, string[] columns, Func<int, int, decimal> value)
    {
        var table = new TrueTable(rows, columns, new decimal[rows.Length, columns.Length]);
        foreach ((int row, int column, _) in table.Cells)
        {
            table.Values[row, column] = value(row, column);
        }

        return table;
    }

    public IEnumerable<string> Facts(string kind) => TrueProblem.Facts(kind, Rows, Columns, Cells);
}

/// <summary>A random problem, and the facts that any right reading of it has.</summary>
internal sealed class TrueProblem
{
    private static readonly string[][] FacilityPools =
    [
        ["Mill", "Lathe", "Paint", "Pack", "Dock", "Store", "Saw", "Kiln"],
        ["Wong", "Sum", "Chan", "Lau", "All", "Total", "Second", "Ho"],
        ["Säge", "Büro 2", "Smith, J", "R&D; lab", "Café", "O'Neil", "12\" pipe", "Goods in"],
        ["a", "b", "c", "x", "e", "A", "y", "z"],
        ["101", "102", "104", "107", "110", "115", "120", "130"],
    ];

    public TrueProblem(Random random)
    {
        int n = random.Next(3, 9), m = n + random.Next(3);
        string[] facilities = random.Next(4) == 0 ? Numbered("", n) : random.Pick(FacilityPools)[..n];
        string[] locations = Numbered(random.Pick("", "", "Bay ", "R"), m);
        decimal step = random.Pick(1, 1, 1, 0.25m, 125);
        double density = random.Pick(0.2, 0.5, 1);
        bool isUnweighted = random.Next(6) == 0, isUpper = random.Next(5) == 0;

        // A chain gives each facility a flow, as a list needs.
        Flows = TrueTable.Of(facilities, facilities, (i, j) =>
            j == i + 1 || (i != j && (i < j || !isUpper) && random.NextDouble() < density) ? Weight() : 0);
        Points = [.. Enumerable.Range(0, m).Select(k => ((decimal)(3 * k) + random.Next(3), random.Next(40) * 0.5m))];
        HasCoordinates = random.Next(3) == 0;
        bool isOneWay = !HasCoordinates && random.Next(4) == 0;
        Distances = TrueTable.Of(locations, locations, (i, j) =>
            Math.Abs(Points[i].X - Points[j].X) + Math.Abs(Points[i].Y - Points[j].Y) + (isOneWay && i < j ? 1 : 0));
        Costs = random.Next(3) == 0 ? TrueTable.Of(facilities, locations, (_, _) => random.Next(90) * 5) : null;

        decimal Weight() => isUnweighted ? 1 : random.Next(1, 60) * step;
    }

    public TrueTable Flows { get; }

    public TrueTable Distances { get; }

    public TrueTable Costs { get; }

    public (decimal X, decimal Y)[] Points { get; }

    public bool HasCoordinates { get; }

    public static bool AreNumbered(string[] names) => names.SequenceEqual(Numbered("", names.Length));

    public static IEnumerable<string> Facts(
        string kind, IReadOnlyList<string> rows, IReadOnlyList<string> columns, IEnumerable<(
            int Row, int Column, decimal Value)> cells) =>
        from cell in cells
        where cell.Value != 0
        select string.Create(
            CultureInfo.InvariantCulture, $"{kind} {rows[cell.Row]} > {columns[cell.Column]} = {cell.Value:0.####}");

    public static string[] FactsOf(Problem problem) =>
    [
        .. problem.FacilityNames.Concat(problem.LocationNames)
            .Concat(Facts("flow", problem.FacilityNames, problem.FacilityNames, problem.Flows.NonZeros()))
            .Concat(Facts("distance", problem.LocationNames, problem.LocationNames, problem.Distances.NonZeros()))
            .Concat(
                Facts("cost", problem.FacilityNames, problem.LocationNames, problem.PlacementCosts?.NonZeros() ?? []))
            .Order(StringComparer.Ordinal),
    ];

    public string[] Facts() =>
    [
        .. Flows.Rows.Concat(Distances.Rows)
            .Concat(Flows.Facts("flow"))
            .Concat(Distances.Facts("distance"))
            .Concat(Costs?.Facts("cost") ?? [])
            .Order(StringComparer.Ordinal),
    ];

    private static string[] Numbered(string stem, int count) =>
        [.. Enumerable.Range(1, count).Select(k => $"{stem}{k}")];
}

internal static class RandomChoices
{
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items)
    {
        T[] shuffled = [.. items];
        random.Shuffle(shuffled);
        return shuffled;
    }
}
