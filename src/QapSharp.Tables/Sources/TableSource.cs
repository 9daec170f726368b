using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A table that has been opened, and the notes on it so far.</summary>
internal sealed class TableSource(TableRole role, TableOptions options)
{
    private const int FirstValuesShown = 3;

    private readonly List<Diagnostic> notes = [];

    public TableOptions Options => options;

    /// <summary>Its cells, unless it is a <see cref="Graph"/>.</summary>
    public Sheet? Cells { get; set; }

    /// <summary>A format that says its own form.</summary>
    public Relation? Graph { get; set; }

    public Sheet Sheet => Cells ?? Graph!.Reading.Sheet;

    public string Name => Sheet.Source;

    public Sheet RequireCells() =>
        Cells
            ?? throw WholeFile.Error(
                Name,
                $"{Name} is a {Graph!.Reading.Description}, which can only give values for pairs.");

    public Relation ReadPairs(Expectation expected)
    {
        Relation relation = Graph ?? (expected.Form, expected.IsFlows) switch
        {
            (TableForm.Routes, true) => new RoutesForm(Cells!, expected).Read(),
            (TableForm.Bigrams, true) => BigramsForm.Read(Cells!, expected),
            (TableForm.Routes or TableForm.Bigrams, false) => throw Cells!.Error($"only flows can be {Words.Of(expected.Form)}."),
            _ => FormChooser.Read(expected.IsFlows ? Ratings.Apply(Cells!, expected, Note) : Cells!, expected),
        };
        Note(relation.Reading.Notes);
        return relation;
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
