using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads a Matrix Market file, as SciPy's mmwrite and the SuiteSparse collection have them.</summary>
internal sealed class MatrixMarket(string source)
{
    private const string Banner = "%%MatrixMarket";

    private readonly GraphText graph = new(source);
    private readonly List<Entry> entries = [];
    private int rows, columns;

    /// <summary>What the entry across the diagonal is times the one that is given, or 0 if both are given.</summary>
    private int mirror;

    public static bool IsOne(string text) =>
        text.AsSpan().TrimStart().StartsWith(Banner, StringComparison.OrdinalIgnoreCase);

    public Relation Read(string text, bool mustBeSquare)
    {
        List<(int Number, string Text)> lines = [.. NumberedLines.Of(text, source).Where(line => line.Text.Length > 0)];
        (bool isArray, bool isPattern) = ReadBanner(lines[0].Number, lines[0].Text);
        lines.RemoveAll(line => Comments.IsMarked(line.Text));
        (int header, string[] sizes) = lines.Count > 0 ? (lines[0].Number, GraphText.WordsOf(lines[0].Text)) : (1, []);
        if (sizes.Length != (isArray ? 2 : 3))
        {
            throw graph.Error(
                header, $"the first line must give the rows, the columns{(isArray ? "" : " and the entries")}.");
        }

        (rows, columns) = (graph.Size(sizes[0], header), graph.Size(sizes[1], header));
        if (rows != columns && (mustBeSquare || mirror != 0))
        {
            throw graph.Error(header, $"the matrix has {rows} rows and {columns} columns, and must be square.");
        }

        long stated = isArray ? ArrayLength() : graph.Whole(sizes[2], header, "number of entries", 0, int.MaxValue);
        if (lines.Count - 1 != stated)
        {
            throw graph.Error(
                lines[^1].Number, $"the file has {lines.Count - 1} entries, and line {header} calls for {stated}.");
        }

        ReadEntries(lines[1..], isArray, isPattern);
        return graph.ToRelation("Matrix Market matrix", header, rows, columns, entries);
    }

    private (bool IsArray, bool IsPattern) ReadBanner(int line, string text)
    {
        if (GraphText.WordsOf(text.ToLowerInvariant()) is not
            [_, "matrix", ("coordinate" or "array") and var layout, not "complex" and var field, var symmetry])
        {
            throw graph.Error(
                line,
                $"the line must be like '{Banner} matrix coordinate real general'. Complex values cannot be read.");
        }

        mirror = symmetry switch
        {
            "general" => 0,
            "symmetric" or "hermitian" => 1,
            "skew-symmetric" => -1,
            _ => throw graph.Error(line, $"{Wording.Quote(symmetry)} must be general, symmetric or skew-symmetric."),
        };
        if (field == "pattern")
        {
            graph.Notes.Add(WholeFile.Say(source, $"{source}: the pairs have no values, so each weighs 1."));
        }

        return (layout == "array", field == "pattern");
    }

    private long ArrayLength() => mirror == 0 ? (long)rows * columns : (long)rows * (rows + mirror) / 2;

    /// <summary>An array goes column by column, and a symmetric one holds only the lower triangle.</summary>
    private IEnumerable<(int Row, int Column)> ArrayCells() =>
        from column in Enumerable.Range(0, columns)
        let top = mirror switch { 0 => 0, 1 => column, _ => column + 1 }
        from row in Enumerable.Range(top, rows - top)
        select (row, column);

    private void ReadEntries(List<(int Number, string Text)> lines, bool isArray, bool isPattern)
    {
        if (isArray)
        {
            foreach (((int line, string value), (int row, int column)) in lines.Zip(ArrayCells()))
            {
                Add(row, column, graph.Value(value, line), line);
            }

            return;
        }

        foreach ((int line, string text) in lines)
        {
            string[] words = GraphText.WordsOf(text);
            if (words.Length != (isPattern ? 2 : 3))
            {
                throw graph.Error(line, $"an entry must be a row, a column{(isPattern ? "" : " and a value")}.");
            }

            int row = graph.Whole(words[0], line, "row", 1, rows) - 1;
            int column = graph.Whole(words[1], line, "column", 1, columns) - 1;
            Add(row, column, isPattern ? 1 : graph.Value(words[2], line), line);
        }
    }

    private void Add(int row, int column, decimal value, int line)
    {
        entries.Add(new Entry(row, column, value, new Spot(line, 0)));
        if (mirror != 0 && row != column)
        {
            entries.Add(new Entry(column, row, mirror * value, new Spot(line, 0)));
        }
    }
}
