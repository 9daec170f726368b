using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A name, and the cell that it stands in.</summary>
internal sealed record Label(string Text, Spot Spot)
{
    /// <summary>For rows or columns without names, which are named from 1.</summary>
    public static List<Label> Numbered(IEnumerable<Spot> spots) =>
        [.. spots.Select((spot, index) => new Label(Wording.Number(index + 1), spot))];
}

/// <summary>One value of a relation, and its cell. A blank has no value.</summary>
internal readonly record struct Entry(int From, int To, decimal? Value, Spot Spot);

/// <summary>
/// Values for pairs of names, whichever form the table has. Entries index the two lists of labels, in which each
/// spelling stands once. The entries may be read only as they are asked for.
/// </summary>
internal sealed record Relation(Reading Reading, List<Label> Froms, List<Label> Tos, IEnumerable<Entry> Entries)
{
    /// <summary>Whether the rows have no names of their own.</summary>
    public bool IsNumbered { get; init; }

    /// <summary>
    /// Whether a list's row brings its second name before its first. A stored .sln counts in this order.
    /// </summary>
    public bool NamesToFirst { get; init; }

    public bool IsMatrix => Reading.Form == TableForm.Matrix;

    public int NameCount => Froms.Concat(Tos).Select(label => NameIndex.Fold(label.Text)).Distinct().Count();

    private Sheet Sheet => Reading.Sheet;

    public Relation Transposed() => this with
    {
        Froms = Tos,
        Tos = Froms,
        Entries = Entries.Select(entry => entry with { From = entry.To, To = entry.From }),
    };

    /// <summary>The values by the names of their pairs, to compare two readings.</summary>
    public IEnumerable<(string From, string To, decimal? Value)> NamedValues() =>
        Entries.Where(entry => entry.Value is not null)
            .Select(entry => (Froms[entry.From].Text, Tos[entry.To].Text, entry.Value));

    /// <summary>Looks each label up, and names its cell if that fails. In a matrix, no two may be the same thing.</summary>
    public int[] Resolve(List<Label> labels, Func<string, int> find)
    {
        int[] found = [.. labels.Select(label => Sheet.At(label.Spot, () => find(label.Text)))];
        var seen = new HashSet<int>();
        if (IsMatrix && Array.FindIndex(found, index => !seen.Add(index)) is >= 0 and int twice)
        {
            string name = Wording.Quote(labels[twice].Text);
            throw Sheet.Error(
                labels[twice].Spot, $"{name} is repeated on this edge of the matrix. Give each name once.");
        }

        return found;
    }

    /// <summary>
    /// For a table that brings its own names. A list's spellings are all different things. A matrix's column matches a
    /// row loosely, unless another column has that row's very spelling.
    /// </summary>
    public (int[] Froms, int[] Tos) Define(NameIndex names, Func<string, int> add)
    {
        if (!IsMatrix)
        {
            IEnumerable<Label> mentions = NamesToFirst ? Tos.Concat(Froms) : Froms.Concat(Tos);
            Resolve([.. mentions.OrderBy(label => label.Spot.Row)], Exactly);
            return (Resolve(Froms, Exactly), Resolve(Tos, Exactly));
        }

        int[] rows = Resolve(Froms, Exactly);
        HashSet<int> claimed = [.. Tos.Select(label => names.FindExact(label.Text))];
        int[] columns = Resolve(Tos, AsARowIfItCanBe);
        RefuseASlip(rows, columns);
        return (rows, columns);

        int Exactly(string name) => names.FindExact(name) is >= 0 and int known ? known : add(name);

        int AsARowIfItCanBe(string name)
        {
            int loose = names.FindExact(name) < 0 ? names.Find(name) : -1;
            return loose >= 0 && loose < rows.Length && claimed.Add(loose) ? loose : Exactly(name);
        }
    }

    /// <summary>
    /// A lone row and a lone column in one spot, on edges that otherwise agree, are one name with a slip in it.
    /// </summary>
    private void RefuseASlip(int[] rows, int[] columns)
    {
        bool edgesMostlyAgree = 2 * rows.Zip(columns).Count(pair => pair.First == pair.Second) >= rows.Length;
        for (int k = 0; edgesMostlyAgree && k < Math.Min(rows.Length, columns.Length); k++)
        {
            if (columns[k] >= rows.Length && !columns.Contains(rows[k]))
            {
                throw Sheet.Error(
                    Tos[k].Spot,
                    $"the column {Wording.Quote(Tos[k].Text)} has no row, "
                    + $"and the row {Wording.Quote(Froms[k].Text)} has no column. Spell them alike.");
            }
        }
    }
}
