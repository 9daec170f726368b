using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A name, and the cell that it stands in.</summary>
internal sealed record Label(string Text, Row Row, int Column);

/// <summary>One value of a relation, and its cell. A blank has no value.</summary>
internal readonly record struct Entry(int From, int To, decimal? Value, Row Row, int Column);

/// <summary>
/// Values for pairs of names, whichever form the table has. Entries index the two lists of labels, in which each spelling
/// stands once. The entries are read as they are asked for.
/// </summary>
internal sealed record Relation(Sheet Sheet, bool IsMatrix, List<Label> Froms, List<Label> Tos, IEnumerable<Entry> Entries)
{
    /// <summary>Looks each label up, and names its cell if that fails. In a matrix, no two may be the same thing.</summary>
    public int[] Resolve(List<Label> labels, Func<string, int> find)
    {
        int[] found = [.. labels.Select(label => Sheet.At(label.Row, label.Column, () => find(label.Text)))];
        var seen = new HashSet<int>();
        return IsMatrix && Array.FindIndex(found, index => !seen.Add(index)) is >= 0 and int twice
            ? throw Sheet.Error(labels[twice].Row, labels[twice].Column, $"'{labels[twice].Text}' is repeated on this edge of the matrix. Give each name once.")
            : found;
    }

    /// <summary>
    /// For a table that brings its own names. A list's spellings are all different things. A matrix's column matches a row
    /// loosely, unless another column has that row's very spelling.
    /// </summary>
    public (int[] Froms, int[] Tos) Define(NameIndex names, Func<string, int> add)
    {
        if (!IsMatrix)
        {
            Resolve([.. Froms.Concat(Tos).OrderBy(label => label.Row.Number)], Exactly);
            return (Resolve(Froms, Exactly), Resolve(Tos, Exactly));
        }

        int[] rows = Resolve(Froms, Exactly);
        HashSet<int> claimed = [.. Tos.Select(label => names.FindExact(label.Text))];
        int[] columns = Resolve(Tos, name => names.FindExact(name) < 0 && names.Find(name) is >= 0 and int loose && loose < rows.Length && claimed.Add(loose) ? loose : Exactly(name));

        // A lone row and a lone column in the same spot, on edges that otherwise agree, are one name with a slip in it.
        int slip = Enumerable.Range(0, Math.Min(rows.Length, columns.Length)).FirstOrDefault(k => columns[k] >= rows.Length && !columns.Contains(rows[k]), -1);
        return slip >= 0 && 2 * rows.Zip(columns).Count(pair => pair.First == pair.Second) >= rows.Length
            ? throw Sheet.Error(Tos[slip].Row, Tos[slip].Column, $"the column '{Tos[slip].Text}' has no row, and the row '{Froms[slip].Text}' has no column. Spell them alike.")
            : (rows, columns);

        int Exactly(string name) => names.FindExact(name) is >= 0 and int known ? known : add(name);
    }
}
