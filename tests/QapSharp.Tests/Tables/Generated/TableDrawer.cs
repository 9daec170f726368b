using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

/// <summary>Lays a table out in one of the forms that people use. Cells are strings or decimals.</summary>
internal sealed class TableDrawer(Random random, TrueTable table, TableRole role)
{
    private static readonly string[][] PairTitles =
    [
        ["from", "to"], ["Source", "Target"], ["From dept", "To dept"], ["src_id", "dst_id"], ["Von", "Nach"],
        ["Origin", "Destination"],
    ];

    private readonly bool isDistances = role == TableRole.Distances;

    private bool MayBeATriangle => isDistances && table.IsSymmetric;

    public static List<object[]> Locations(Random random, TrueProblem problem)
    {
        object[] titles =
            random.Pick<object[]>(["name", "x", "y"], ["Room", "X (m)", "Y (m)"], ["Place", "x_m", "y_m"]);
        int[] order = random.Shuffled([0, 1, 2]);
        IEnumerable<object[]> rows =
            problem.Distances.Rows.Zip(problem.Points, (name, at) => new object[] { name, at.X, at.Y });
        return [.. rows.Prepend(titles).Select(row => order.Select(column => row[column]).ToArray())];
    }

    public List<object[]> Draw() => random.Next(10) switch
    {
        < 4 => List(),
        < 7 when table.IsNumbered => [.. Values([.. Enumerable.Range(0, table.Columns.Length)], mayLeaveOut: true)],
        7 when table.IsSquare && !table.Rows.Any(name => char.IsDigit(name[0])) => WithOneEdge(),
        _ => Named(),
    };

    private IEnumerable<object[]> Values(int[] order, bool mayLeaveOut)
    {
        object zero = role == TableRole.Flows && mayLeaveOut ? random.Pick<object>(0m, 0m, "", "-") : 0m;
        object diagonal = zero is "" ? "" : random.Pick(zero, zero, "", "-");
        int dropped = MayBeATriangle && mayLeaveOut ? random.Pick(0, 0, 1, -1) : 0;
        object filler = diagonal is 0m ? random.Pick<object>("", 0m) : "";
        return table.Rows.Select((_, row) => order.Select(column => CellAt(row, column)).ToArray());

        object CellAt(int row, int column) => table.IsSquare && row == column ? diagonal
            : dropped != 0 && Math.Sign(row - column) == dropped ? filler
            : table.Values[row, column] == 0 ? zero
            : table.Values[row, column];
    }

    private List<object[]> WithOneEdge()
    {
        int[] order = [.. Enumerable.Range(0, table.Columns.Length)];
        IEnumerable<object[]> values = Values(order, mayLeaveOut: false);
        return random.Next(2) == 0
            ? [[.. table.Columns], .. values]
            : [.. values.Select((row, k) => (object[])[table.Rows[k], .. row])];
    }

    private List<object[]> Named()
    {
        IEnumerable<int> all = Enumerable.Range(0, table.Columns.Length);
        int[] order = random.Next(3) == 0 ? random.Shuffled(all) : [.. all];
        List<object[]> rows =
            [.. Values(order, mayLeaveOut: true).Select((row, k) => (object[])[table.Rows[k], .. row])];
        List<object> head = [random.Pick("", "", "From/To", "Dept"), .. order.Select(column => table.Columns[column])];
        string total = random.Pick("Grand Total", "Gesamt", "Yhteensä", "Σ");
        if (random.Next(4) == 0)
        {
            head.Add(total);
            rows = rows.ConvertAll(row => (object[])[.. row, row.OfType<decimal>().Sum()]);
        }

        if (random.Next(head.Contains(total) ? 2 : 8) == 0)
        {
            rows.Add(
                [
                    total,
                    .. Enumerable.Range(1, head.Count - 1)
                        .Select(k => (object)rows.Select(row => row[k]).OfType<decimal>().Sum()),
                ]);
        }

        return [[.. head], .. rows];
    }

    private List<object[]> List()
    {
        bool isOneWay = MayBeATriangle && random.Next(2) == 0;
        var cells =
            table.Cells.Where(cell => (cell.Value != 0 || !table.IsSquare) && (!isOneWay || cell.Row < cell.Column));
        List<object[]> rows =
        [
            .. random.Shuffled(cells)
                .Select(cell => new object[] { table.Rows[cell.Row], table.Columns[cell.Column], cell.Value }),
        ];
        bool isPairs = role == TableRole.Flows && rows.TrueForAll(row => row[2] is 1m);
        int width = isPairs ? 2 : 3;
        object[] titles =
        [
            .. table.IsSquare ? random.Pick(PairTitles) : ["facility", "location"],
            random.Pick("weight", "Menge", "Value (2026)"),
        ];
        return random.Next(5) switch
        {
            0 => rows.ConvertAll(row => row[..width]),
            1 => [new object[] { "One", "Other", "How much" }[..width], .. rows.Select(row => row[..width])],
            _ => Titled(titles[..width], rows.ConvertAll(row => row[..width])),
        };
    }

    private List<object[]> Titled(object[] titles, List<object[]> rows)
    {
        if (titles.Length == 3 && random.Next(5) == 0)
        {
            rows.Add([random.Pick("Total", "Yhteensä"), "", rows.Sum(row => (decimal)row[2])]);
        }
        else if (random.Next(3) == 0)
        {
            bool isId = random.Next(2) == 0;
            titles = [.. titles, isId ? "id" : "Comment"];
            rows = [.. rows.Select((row, k) => (object[])[.. row, isId ? (decimal)(k + 1) : "checked"])];
        }

        int[] order = random.Next(2) == 0
            ? random.Shuffled(Enumerable.Range(0, titles.Length))
            : [.. Enumerable.Range(0, titles.Length)];
        return [.. rows.Prepend(titles).Select(row => order.Select(column => row[column]).ToArray())];
    }
}
