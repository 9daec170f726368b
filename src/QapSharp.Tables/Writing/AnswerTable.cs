namespace QapSharp.Tables;

/// <summary>A layout as a table, with the other columns of the list that named its facilities.</summary>
internal static class AnswerTable
{
    private static readonly string[] OwnTitles = ["facility", "location", "movesfrom", "agreement"];

    /// <summary>All that may follow facility and location.</summary>
    public static string[] TitlesBeside(Problem problem) =>
        ["moves from", "agreement", .. problem.Statement.Details.Select(TitleOf)];

    public static List<string[]> Rows(LayoutSummary layout)
    {
        IReadOnlyList<Detail> details = layout.Problem.Statement.Details;
        IReadOnlyList<IReadOnlyList<string>> rows = layout.Rows();
        return
        [
            [.. rows[0], .. details.Select(TitleOf)],
            .. rows.Skip(1).Select(row =>
                (string[])[.. row, .. details.Select(detail => detail.Texts.GetValueOrDefault(row[0], ""))]),
        ];
    }

    private static string TitleOf(Detail detail) =>
        Titles.Is(detail.Title, OwnTitles) ? $"listed {detail.Title}" : detail.Title;
}
