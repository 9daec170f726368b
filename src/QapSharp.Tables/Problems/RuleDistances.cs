using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the distances of rules, in the unit of the problem's own.</summary>
internal sealed class RuleDistances(Header list, int column, DecimalMark? mark, Func<string?> findTheUnit)
{
    private readonly Lazy<string?> unitOfTheProblem = new(findTheUnit);
    private readonly Dictionary<string, NumberReader> readers = [];

    /// <summary>Null for a blank.</summary>
    public decimal? Read(Row row)
    {
        string written = UnitIn(row);
        decimal? value = ReaderOf(written).Read(row, column);
        string? unit = written.Length > 0 ? written : Measures.InTitle(list.OwnTitle(column));
        if (value is null or 0 || unit is null)
        {
            return value;
        }

        string? own = unitOfTheProblem.Value;
        return (own is null ? null : Measures.Convert(value.Value, unit, own)) ?? throw list.Sheet.Error(
            row,
            column,
            $"this distance is in {Wording.Quote(unit)}, and " + (own is null
                ? $"nothing says what the locations' are in. Put their unit in their titles, as in x ({unit}), "
                    + "or leave it out here."
                : $"those between the locations are in {Wording.Quote(own)}. Give it in that unit."));
    }

    private string UnitIn(Row row) => Numerals.SplitUnit(row[column].Text).Unit;

    private NumberReader ReaderOf(string unit) => readers.GetValueOrDefault(unit) ?? (readers[unit] =
        new NumberReader(list.Sheet, list.Body.Where(row => UnitIn(row) == unit).Select(row => (row, column)), mark));
}
