namespace QapSharp.Tables;

internal enum RowVerdict
{
    Data,
    Titles,
    Either,
}

/// <summary>
/// Judges a list's first row that has the shape of data, and may yet be titles, as "Dept 1, Dept 2, 2026" is.
/// </summary>
internal sealed class FirstRow(Header list, Ends ends, Expectation expected)
{
    private const int EarliestYear = 1990, LatestYear = 2100;

    // One row is often apart from the first by chance.
    private const int RowsOfAGraph = 2;

    private readonly List<Row> rest = list.Body.FindAll(row => row.Filled > 1);
    private readonly string first = list.Title(ends.From), second = list.Title(ends.To);

    private bool HasOnlyNames => list.Width - list.Left == 2;

    public RowVerdict Judge()
    {
        if (list.TitlesRecur(ends.Both)
            || expected.IsKnownRow(first)
            || expected.IsKnownColumn(second)
            || rest.Count == 0)
        {
            return RowVerdict.Data;
        }

        if (IsAnotherKindOfName() || PeopleTitles.AreTitles(first, second))
        {
            return RowVerdict.Titles;
        }

        // Distances join every location to every other, so a pair that stands apart is no pair of locations.
        int signs =
            (AreNumberedTwins() ? 1 : 0) + (EndsInAYear() ? 1 : 0) + (HasOnlyNames && RestHangsTogether() ? 1 : 0);
        bool cannotStandApart = expected.Role == TableRole.Distances;
        return signs > 1 || (signs == 1 && cannotStandApart) ? RowVerdict.Titles
            : signs == 1 ? RowVerdict.Either
            : RowVerdict.Data;
    }

    private static bool IsNumber(string text) => Numerals.IsNumber(new Cell(text));

    private static bool IsYear(Cell cell) =>
        int.TryParse(cell.Text, out int year) && year is >= EarliestYear and <= LatestYear;

    /// <summary>Words above numbers, or the 0, 1, 2 of pandas above words.</summary>
    private bool IsAnotherKindOfName() => IsNumber(first) == IsNumber(second)
        && (!IsNumber(first) || Numerals.CountUp(list.Row!.FilledCells))
        && ends.Names(rest).All(name => IsNumber(name) != IsNumber(first));

    /// <summary>"Dept 1" and "Dept 2", or "node_a" and "node_b", where no other name is of that make.</summary>
    private bool AreNumberedTwins()
    {
        if (first.Length < 2 || first.Length != second.Length || first[..^1] != second[..^1])
        {
            return false;
        }

        bool areNumbered = (first[^1], second[^1]) is ('1', '2') or ('A', 'B') or ('a', 'b') or ('i', 'j');
        return areNumbered && !ends.Names(rest).Any(name => name.StartsWith(first[..^1], StringComparison.Ordinal));
    }

    private bool EndsInAYear()
    {
        int last = list.Width - 1;
        return !HasOnlyNames && IsYear(list.Row![last]) && !rest.Exists(row => IsYear(row[last]));
    }

    /// <summary>Whether each other pair shares a name with a further one.</summary>
    private bool RestHangsTogether()
    {
        Dictionary<string, int> uses = ends.Names(rest).CountBy(name => name).ToDictionary();
        return rest.Count >= RowsOfAGraph
            && rest.TrueForAll(row => uses[row[ends.From].Text] + uses[row[ends.To].Text] > 2);
    }
}
