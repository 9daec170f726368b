using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A table that has been opened, and the notes on it so far.</summary>
internal sealed class TableSource(TableRole role, TableOptions options)
{
    private const int FirstValuesShown = 3;

    private readonly List<Diagnostic> notes = [];

    public TableRole Role => role;

    public TableOptions Options => options;

    /// <summary>Its cells, unless it is a <see cref="Graph"/>.</summary>
    public Sheet? Cells { get; set; }

    /// <summary>A format that says its own form.</summary>
    public Relation? Graph { get; set; }

    /// <summary>Whether letters or words stood for its values.</summary>
    public bool HasRatings { get; private set; }

    public Sheet Sheet => Cells ?? Graph!.Reading.Sheet;

    public string Name => Sheet.Source;

    /// <summary>With roles for the titles of any columns that were chosen by role.</summary>
    public TableSource Retitled()
    {
        Cells = Cells is null || role == TableRole.Plan ? Cells : ColumnRoles.Retitle(Cells, role, options);
        return this;
    }

    public Sheet RequireCells() =>
        Cells
            ?? throw WholeFile.Error(
                Name,
                $"{Name} is a {Graph!.Reading.Description}, which can only give values for pairs.");

    public Relation ReadPairs(Expectation expected)
    {
        Relation relation = Graph ?? expected.Form switch
        {
            TableForm.Routes when expected.IsFlows => new RoutesForm(Cells!, expected).Read(),
            TableForm.Sets when expected.IsFlows => new SetsForm(Cells!, expected).Read(),
            TableForm.Bigrams when expected.IsSquare => BigramsForm.Read(Cells!, expected),
            TableForm.Links when role == TableRole.Distances => ReadAListOrAMatrix(Cells!, expected),
            null or TableForm.Matrix or TableForm.List or TableForm.Pairs => ReadAListOrAMatrix(Cells!, expected),
            _ => throw Cells!.Error($"this table cannot have the form {Words.Of(expected.Form)}."),
        };
        Note(relation.Reading.Notes);
        if (Graph is not null && options.Columns?.ContainsKey(role) == true)
        {
            Note(Sheet.Say("this format has no columns to choose."));
        }

        return relation;
    }

    private Relation ReadAListOrAMatrix(Sheet sheet, Expectation expected)
    {
        OtherForms.RefuseByTitles(sheet, expected);
        Sheet? rated = expected.IsSquare ? Ratings.Apply(sheet, expected, Note) : null;
        HasRatings = rated is not null;
        return FormChooser.Read(rated ?? sheet, expected);
    }

    public void Note(Diagnostic note)
    {
        notes.Add(note);
        options.Tell(note);
    }

    public void Note(List<Diagnostic> several) => several.ForEach(Note);

    public void Account(Reading reading, IEnumerable<string[]> values, params (string Things, long Count)[] counts) =>
        options.Account?.Invoke(new TableAccount(role, reading)
        {
            Counts = counts,
            FirstValues = [.. values.Take(FirstValuesShown)],
            Diagnostics = [.. notes],
        });
}
