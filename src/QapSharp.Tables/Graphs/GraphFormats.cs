namespace QapSharp.Tables;

/// <summary>Tells the formats of graphs and matrices, which say their own form, from tables of cells.</summary>
internal static class GraphFormats
{
    /// <summary>Null for any file that is not in one of the binary formats.</summary>
    public static Relation? FromBytes(byte[] bytes, string path, TableRole role)
    {
        ForeignFormats.Refuse(bytes, path);
        return NumPyMatrix.IsOne(bytes) ? new NumPyMatrix(bytes, path).Read(MustBeSquare(role)) : null;
    }

    /// <summary>Null for a table of cells. The form is the one that the user asked for, if any.</summary>
    public static Relation? FromText(string text, string path, TableRole role, TableForm? form, Action<Diagnostic> note)
    {
        string firstLine = GraphText.FilledLines(text, path).Select(line => line.Text).FirstOrDefault("");
        if (ByContent(text, path, role) is { } graph)
        {
            return graph;
        }

        ForeignFormats.Refuse(text, firstLine, path);
        bool mayBeMetis = form is null && role is TableRole.Flows or TableRole.SecondGraph;
        return MetisGraph.IsOne(path) || form == TableForm.Metis ? new MetisGraph(text, path).Read()
            : mayBeMetis ? new MetisDetector(text, path, role).Read(firstLine, note)
            : null;
    }

    private static Relation? ByContent(string text, string path, TableRole role) =>
        MatrixMarket.IsOne(text) ? new MatrixMarket(path).Read(text, MustBeSquare(role))
        : GraphMl.IsOne(text) ? GraphMl.Read(text, path)
        : LedaGraph.IsOne(text, path) ? new LedaGraph(text, path).Read()
        : Gml.IsOne(text) ? new Gml(text, path).Read()
        : MpiProfile.IsOne(text, path) ? new MpiProfile(path).Read(text)
        : null;

    private static bool MustBeSquare(TableRole role) => role != TableRole.Costs;
}
