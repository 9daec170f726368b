using System.Text;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>What stands before the decimals of a number.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>How to read tables. Most settle what a file leaves open.</summary>
public sealed record TableOptions
{
    /// <summary>How coordinates give distances.</summary>
    public Metric Metric
    {
        get => GivenMetric ?? Metric.Euclidean;
        init => GivenMetric = value;
    }

    /// <summary>Whether a location may hold several facilities, up to its capacity.</summary>
    public bool Shares { get; init; }

    /// <summary>The flow that is added once for each pair in a group. By default 1.</summary>
    public decimal? GroupFlow { get; init; }

    /// <summary>
    /// The columns of the facilities that form groups, such as "Household=together,Side=3", or "none". A number is the
    /// flow for each pair in a group, and together is a hard rule.
    /// </summary>
    public string? Groups { get; init; }

    /// <summary>Shared locations in place of a table of them, such as "12x8-10,1x14".</summary>
    public string? Seating { get; init; }

    /// <summary>Names in the plans where nobody is placed. A flow may name one.</summary>
    public IReadOnlyList<string>? Landmarks { get; init; }

    /// <summary>What one floor up or down costs. Without it, a column floor changes no distance.</summary>
    public decimal? FloorCost { get; init; }

    /// <summary>
    /// Flows for closeness letters, such as "A=16,E=8". By default A, E, I, O, U and X are 4, 3, 2, 1, 0 and −1.
    /// </summary>
    public string? Ratings { get; init; }

    /// <summary>Whether to seek the highest total.</summary>
    public bool Maximize { get; init; }

    /// <summary>
    /// Whether each flow, and each edge of a second graph, holds both ways. A table that has all of them both ways
    /// alike stays as it is.
    /// </summary>
    public bool Undirected { get; init; }

    /// <summary>The form of each table whose own cells leave it open.</summary>
    public IReadOnlyDictionary<TableRole, TableForm>? Forms { get; init; }

    /// <summary>
    /// The columns to use of each list, by title or letter: in order, such as from, to and value, or each with its
    /// role, such as "name=Guest".
    /// </summary>
    public IReadOnlyDictionary<TableRole, IReadOnlyList<string>>? Columns { get; init; }

    /// <summary>The decimal mark. By default each table's numbers must show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The separator of text tables. A table that plainly has another keeps its own.</summary>
    public char? Separator { get; init; }

    /// <summary>The encoding of text that is not Unicode. By default Windows-1252, with a note.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>
    /// Files by their names, such as uploads. If these are given, they are the only files, and no disk is read.
    /// </summary>
    public IReadOnlyDictionary<string, byte[]>? Contents { get; init; }

    /// <summary>
    /// Tables as rows of cells, by the names that <see cref="TableFiles"/> call them. Under the name of one of the
    /// <see cref="Contents"/>, or as <c>FILE#SHEET</c>, they are that table after an edit. Its numbers are then still
    /// read as the file spells them, and a floor keeps its fills.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<IReadOnlyList<string?>>>? Cells { get; init; }

    /// <summary>Told of anything that was assumed or passed over.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>Told of the same as <see cref="Note"/>, in parts.</summary>
    public Action<Diagnostic>? Diagnose { get; init; }

    /// <summary>Told how each table of a problem was read.</summary>
    public Action<TableAccount>? Account { get; init; }

    /// <summary>
    /// Told of each row of a workbook's settings that is for the search and not the problem, such as time or max-moves:
    /// its name, its value, and its cell. A sheet that it names comes as FILE#SHEET.
    /// </summary>
    public Action<string, string, string>? SearchSetting { get; init; }

    internal Metric? GivenMetric { get; private init; }

    /// <summary>What came through a pipe, which gives it only once, while a remedy's trial reads it again.</summary>
    internal Dictionary<string, byte[]>? Piped { get; init; }

    internal void Tell(Diagnostic note)
    {
        Note?.Invoke(note.ToString());
        Diagnose?.Invoke(note);
    }

    internal bool HasFile(string path) => IsOnlyCells(path) || IsAFile(path);

    /// <summary>Whether there are cells of this name that are no edit of a file.</summary>
    internal bool IsOnlyCells(string name) => Cells?.ContainsKey(name) == true
        && Contents?.ContainsKey(name) != true
        && !name.Index().Any(letter => letter.Item == '#' && IsAFile(name[..letter.Index]));

    internal Sheet Edited(Sheet sheet) =>
        Cells?.GetValueOrDefault(sheet.Address) is { } rows ? CellsInMemory.InPlaceOf(sheet, rows) : sheet;

    private bool IsAFile(string path) => Contents?.ContainsKey(path) ?? File.Exists(path);

    internal Stream OpenFile(string path)
    {
        if ((Contents ?? Piped)?.GetValueOrDefault(path) is { } held)
        {
            return new MemoryStream(held, writable: false);
        }

        return Contents is null
            ? TextInput.OpenFile(path)
            : throw WholeFile.Error(path, $"{path}: there is no such file.");
    }

    internal byte[] ReadFile(string path, int limit, string what)
    {
        using Stream stream = OpenFile(path);
        byte[] bytes = TextInput.ReadAll(stream, path, limit, what);
        if (!stream.CanSeek)
        {
            Piped?[path] = bytes;
        }

        return bytes;
    }

    internal TableForm? FormOf(TableRole role) =>
        Forms is not null && Forms.TryGetValue(role, out TableForm form) ? form : null;

    /// <summary>Those that are chosen by position, or by roles that amount to it.</summary>
    internal IReadOnlyList<string>? ColumnsOf(TableRole role) =>
        ColumnRoles.InOrder(Columns?.GetValueOrDefault(role), role, FormOf(role));
}
