using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A matrix with names on both edges.</summary>
internal sealed class NamedMatrixForm(Sheet sheet, Expectation expected)
{
    private const string Description = "matrix with names";

    /// <summary>Its head is no lower than the row at <paramref name="lastTop"/>.</summary>
    public Fit[] Fits(int lastTop)
    {
        if (FindEdges(lastTop) is not var (top, edges, evidence))
        {
            return [];
        }

        if (evidence == Evidence.Near && expected.Form != TableForm.Matrix)
        {
            const string Cause = "the corner is filled, and the two edges have different names.";
            Remedy[] remedies =
            [
                expected.Role.GiveForm("If they are meant to", TableForm.Matrix),
                .. expected.IsSquare ? [OtherForms.ForFixedPoints] : (Remedy[])[],
            ];
            return [Fit.No(Description, evidence, edges.Head.At(edges.NameColumn), Cause, remedies)];
        }

        var byName = new Fit(Description, evidence, source => Read(source, top, edges, byPosition: false))
        {
            Remedy = expected.AsAMatrix,
        };
        return evidence == Evidence.Certain || !expected.IsSquare ? [byName] : WithEdgesThatDiffer(byName, top, edges);
    }

    /// <summary>R turns 1 into V1 or X1, and Bay A into Bay.A; people shorten the names across the top.</summary>
    private static bool IsRespelt(string row, string column)
    {
        (string rowKey, string columnKey) = (Titles.Key(row), Titles.Key(column));
        return columnKey == $"v{rowKey}" || columnKey == $"x{rowKey}"
            || (columnKey.Length > 0 && rowKey.StartsWith(columnKey, StringComparison.Ordinal));
    }

    private (int Top, MatrixEdges Edges, Evidence Evidence)? FindEdges(int lastTop)
    {
        (int, MatrixEdges, Evidence Evidence)? best = null;
        bool isTooLong = sheet.Rows.Count > Sheet.MaxColumns + Margins.MostTitleRows;
        foreach (int top in isTooLong ? [] : Margins.Tops(sheet).Where(top => top <= lastTop))
        {
            List<Row> body = sheet.Rows[(top + 1)..].FindAll(row => !IsRemark(row, top));
            foreach ((MatrixEdges edges, bool isUsual) in body.Count == 0 ? [] : Guesses(sheet.Rows[top], body))
            {
                Evidence evidence = edges.Weigh();
                if (evidence == Evidence.Certain)
                {
                    return (top, edges, evidence);
                }

                best = isUsual && evidence > (best?.Evidence ?? Evidence.Remote) ? (top, edges, evidence) : best;
            }
        }

        return best;
    }

    /// <summary>The unusual guesses hold only if the edges agree.</summary>
    private IEnumerable<(MatrixEdges Edges, bool IsUsual)> Guesses(Row head, List<Row> body)
    {
        int left = MatrixEdges.LeftEdge(body);
        bool lacksACorner = head.FirstFilled == left && head.Cells.Length + 1 == body.Max(row => row.Cells.Length);
        if (lacksACorner)
        {
            yield return (new MatrixEdges(head.ShiftedRight(), body, left, left + 1, expected), IsUsual: false);
        }

        bool isLabelOfTheAxis =
            body.Count > 2 && body.Select(row => row[left].Text).Where(text => text.Length > 0).Distinct().Count() == 1;
        if (!isLabelOfTheAxis)
        {
            yield return (new MatrixEdges(head, body, left, left + 1, expected), IsUsual: true);
        }

        // Two columns of words, such as "From" and the names, or a code and a description.
        bool secondIsWords = !Margins.IsMostlyValues(body.Select(row => row[left + 1]));
        bool firstIsWords = !Margins.IsMostlyValues(body.Select(row => row[left]));
        if (secondIsWords || isLabelOfTheAxis || (firstIsWords && head[left].IsBlank == head[left + 1].IsBlank))
        {
            yield return (new MatrixEdges(head, body, left + 1, left + 2, expected), IsUsual: isLabelOfTheAxis);
        }

        if (secondIsWords)
        {
            yield return (new MatrixEdges(head, body, left, left + 2, expected), IsUsual: false);
        }
    }

    /// <summary>
    /// The edges may be two sets of things, or one set under two spellings, which an empty diagonal speaks for.
    /// </summary>
    private Fit[] WithEdgesThatDiffer(Fit byName, int top, MatrixEdges edges)
    {
        MatrixCut cut = Cut(sheet, edges, notes: []);
        int[] places = [.. Enumerable.Range(0, cut.Size)];
        HashSet<string> down = [.. places.Select(k => NameIndex.Fold(cut.RowName(k)))];
        bool mayBeOneSet = cut.IsSquare && cut.Size > 1 && cut.HasEmptyDiagonal && places.All(
            k => NameIndex.Fold(cut.ColumnName(k)) is var name
                && (!down.Contains(name) || name == NameIndex.Fold(cut.RowName(k))));
        if (!mayBeOneSet || (expected.IsFlows && expected.Form == TableForm.Matrix))
        {
            return [byName];
        }

        var withoutHead = new CellRange(cut.Rows[0].At(cut.NameColumn), cut.Rows[^1].At(cut.Columns[^1]));
        Fit byPosition = byName with
        {
            Description = "matrix whose columns are its rows in order",
            Read = source => Read(source, top, edges, byPosition: true),
            Remedy = expected.Role.GiveTable("Without its top edge", $"{sheet.Address}#{withoutHead}"),
        };
        if (!expected.IsFlows || places.All(k => IsRespelt(cut.RowName(k), cut.ColumnName(k))))
        {
            return [byPosition];
        }

        string names = $"{Wording.Quote(cut.RowName(0))} and {Wording.Quote(cut.ColumnName(0))}";
        return [byPosition, byName with { Description = $"matrix in which {names} are different things" }];
    }

    private Relation Read(Sheet source, int top, MatrixEdges edges, bool byPosition)
    {
        List<Diagnostic> notes = [];
        Margins.NoteTitles(source, top, notes);
        Margins.WithoutRemarks(source, sheet.Rows[(top + 1)..], notes, row => IsRemark(row, top));
        CheckNumberedEdges(source, edges, notes);
        MatrixCut cut = Cut(source, edges, notes);
        if (byPosition)
        {
            notes.Add(source.Say(
                edges.Head.At(cut.Columns[0]),
                "the columns, "
                + $"from {Wording.Quote(cut.ColumnName(0))} on, "
                + "have other names than the rows, and were taken as the rows in order."));
            cut = cut with { Head = null };
        }

        Relation relation = cut.Read(source, expected, Description, notes);
        relation = relation with { Reading = relation.Reading with { FormWouldChangeIt = byPosition } };
        if (!expected.IsSquare || !RowsAreDestinations(edges))
        {
            return relation;
        }

        notes.Add(source.Say(
            "the rows are marked as destinations, so each value goes from its column to its row."));
        return relation.Transposed();
    }

    private static void CheckNumberedEdges(Sheet source, MatrixEdges edges, List<Diagnostic> notes)
    {
        if (!edges.CouldBeValues)
        {
            return;
        }

        Spot corner = edges.Head.At(edges.NameColumn);
        notes.Add(edges.RiseLikeNames
            ? source.Say(corner, "the numbers on the edges were read as names. If they are values, put 0 in this cell.")
            : throw (source with { Advice = null }).Error(
                corner,
                "two forms fit, since the numbers on the edges could be names or values. "
                + "For a matrix with names, put a word in this cell. For a bare matrix, put 0."));
    }

    /// <summary>A lone "To" in the corner says nothing, since it often heads the row beside it.</summary>
    private static bool RowsAreDestinations(MatrixEdges edges)
    {
        bool cornerSaysSo = edges.Corner.Text.Split('\\') is [string rows, string columns]
            && Titles.Is(rows, Titles.ToWords)
            && Titles.Is(columns, Titles.FromWords);
        return cornerSaysSo || edges.Body.Exists(row => Titles.Is(row[edges.NameColumn - 1].Text, Titles.ToWords));
    }

    private MatrixCut Cut(Sheet source, MatrixEdges edges, List<Diagnostic> notes)
    {
        List<Row> rows = edges.Body;
        NoteOtherLabels(source, edges, rows, notes);
        int width = rows.Append(edges.Head).Max(row => row.Cells.Length);
        List<int> columns = [.. Enumerable.Range(edges.FirstValue, width - edges.FirstValue).Where(IsUsed)];
        if (columns is [_, .., int last] && IsRemarks(last))
        {
            notes.Add(source.Say($"the column {Wording.Quote(edges.Head[last].Text)} is not used."));
            columns.Remove(last);
        }

        MatrixCut cut =
            MatrixTotals.Strip(MatrixCut.Of(rows, columns, edges.Head, edges.NameColumn), source, expected, notes);
        if (cut.Columns.FindIndex(column => edges.Head[column].IsBlank) is >= 0 and int stray)
        {
            throw source.Error(
                rows.First(row => !row[cut.Columns[stray]].IsBlank),
                cut.Columns[stray],
                "this cell is in a column with no name. "
                + "Name the column, or put quotes around a cell that holds the separator.");
        }

        return cut;

        bool IsRemarks(int column) =>
            Titles.Is(edges.Head[column].Text, Titles.Remark)
                && !Margins.IsMostlyValues(rows.Select(row => row[column]));

        bool IsUsed(int column) => !edges.Head[column].IsBlank || rows.Exists(row => !row[column].IsBlank);
    }

    /// <summary>A long name alone on its row is no remark, if it heads a column too.</summary>
    private bool IsRemark(Row row, int top)
    {
        // Under the columns' names, pandas puts the title of the rows' names on a row of its own.
        string first = row[row.FirstFilled].Text;
        bool titlesTheNames =
            ReferenceEquals(row, sheet.Rows[top + 1]) && row.Filled == 1 && Titles.Mentions(first, expected.FromWords);
        bool isProse = Margins.IsRemark(row) || (Margins.IsComment(row) && !row.Cells.Any(Numerals.IsValue));
        return (titlesTheNames || isProse)
            && !sheet.Rows[top].Cells.Any(cell => NameIndex.Fold(cell.Text) == NameIndex.Fold(first));
    }

    private static void NoteOtherLabels(Sheet source, MatrixEdges edges, List<Row> rows, List<Diagnostic> notes)
    {
        foreach (int column in Enumerable.Range(0, edges.FirstValue).Where(column => column != edges.NameColumn))
        {
            if (rows.Find(row => !row[column].IsBlank) is { } row)
            {
                notes.Add(source.Say(
                    row.At(column),
                    $"the column of {Wording.Quote(row[column].Text)} is not used."));
            }
        }
    }
}
