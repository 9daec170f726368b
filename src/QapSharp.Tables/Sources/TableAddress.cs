namespace QapSharp.Tables;

/// <summary>A file, and what follows its name after #: a sheet, a range, or both.</summary>
internal sealed record TableAddress(string Path, string? Part)
{
    /// <summary>Files and sheets may have # in their names, so the longest name of a file that exists wins.</summary>
    public static TableAddress Parse(string name, TableOptions options)
    {
        for (int mark = name.Length; mark > 0; mark = name.LastIndexOf('#', mark - 1))
        {
            if (options.HasFile(name[..mark]))
            {
                return new TableAddress(name[..mark], mark < name.Length ? name[(mark + 1)..] : null);
            }
        }

        return new TableAddress(name, null);
    }

    /// <summary>A sheet whose name looks like a range wins too.</summary>
    public (string? Sheet, CellRange? Range) Split(List<string> sheetNames)
    {
        if (Part is null || sheetNames.Contains(Part))
        {
            return (Part, null);
        }

        int mark = Part.LastIndexOf('#');
        return CellRange.Parse(Part[(mark + 1)..]) is { } range
            ? (mark < 0 ? null : Part[..mark], range)
            : (Part, null);
    }
}
