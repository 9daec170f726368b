using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// A workbook's sheet of options, as rows of a name and a value. It fills in what the caller left unset. It can name
/// only the workbook's own sheets, so a workbook from someone else reads and writes nothing but itself.
/// </summary>
internal sealed class SettingsSheet(Workbook book, Sheet sheet, Settings asked, bool readsTheSearch)
{
    public const string Title = "QAP settings";

    private readonly HashSet<Setting> seen = [];
    private readonly int left = CellRange.Around(sheet.Rows).First.Column;

    /// <summary>The sheets that it names, whatever for.</summary>
    public List<string> NamedSheets { get; } = [];

    private Row? TitleRow => field ??= sheet.Rows.Find(row => Titles.Is(row[left + 1].Text, ["value"]));

    public static string? Find(Workbook book) => book.SheetNames.Find(name => Titles.Is(name, [Titles.Key(Title)]));

    public Settings Read()
    {
        Settings settings = asked;
        foreach (Row row in sheet.Rows.Where(row => !Margins.IsComment(row) && row != TitleRow))
        {
            if (ValueIn(row) is { } value)
            {
                settings = sheet.At(row.At(left), () => Apply(settings, row, value));
            }
        }

        sheet.Within(() => settings.Shape == asked.Shape ? null : settings.Shape.ToMatrix());
        return settings;
    }

    /// <summary>
    /// A column with a title of its own, such as "means", holds remarks. Any other cell must be used.
    /// </summary>
    private string? ValueIn(Row row)
    {
        int[] filled =
        [
            .. from column in Enumerable.Range(left + 1, Math.Max(0, row.Cells.Length - left - 1))
               where !row[column].IsBlank && (column == left + 1 || TitleRow?[column].IsBlank != false)
               where column == left + 1 || !IsARemark(row[column])
               select column,
        ];
        return filled switch
        {
            [] => null,
            [int only] => row[only].Facts?.Number is { } number
                ? Decimals.Format(number)
                : sheet.Name(row, only, "value"),
            _ => throw sheet.Error(
                row,
                filled[1],
                $"{Wording.Quote(row[filled[1]].Text)} stands beyond the value of {row[left].Text}. "
                + "Put the whole value in one cell, or give this column a title, such as notes."),
        };
    }

    private static bool IsARemark(Cell cell) => Margins.IsRemark(new Row(0, [cell]));

    private Settings Apply(Settings settings, Row row, string value)
    {
        string name = row[left].Text;
        Setting setting = Setting.Find(name) ?? throw Setting.Unknown(name, "cannot be set in a workbook");
        if (!seen.Add(setting) && !setting.Repeats)
        {
            throw new InvalidInputException($"{setting.Name} is set twice. Keep one.");
        }

        value = setting.NamesATable ? OwnSheet(value) : value;
        bool isOfTheSearch = setting.Scope is SettingScope.Search or SettingScope.Layouts;
        if (isOfTheSearch)
        {
            asked.Options.SearchSetting?.Invoke(setting.Name, value, sheet.Place(row.At(left)));
        }

        bool isOverridden = asked.Has(setting.Name) || setting.IsSettledBy(asked);
        return isOverridden || (isOfTheSearch && !readsTheSearch) ? settings : settings.With(setting.Name, value);
    }

    /// <summary>A sheet's name, with any range.</summary>
    private string OwnSheet(string value)
    {
        (string? title, CellRange? range) = new TableAddress(book.Path, value.TrimStart('#')).Split(book.SheetNames);
        string own = book.SheetNames.Find(name => name == title)
            ?? book.SheetNames.Find(name => NameIndex.Fold(name) == NameIndex.Fold(title ?? ""))
            ?? throw new InvalidInputException(
                $"{Wording.Quote(value)} is not a sheet of this workbook, and settings can name no other file. "
                + $"Its sheets are {Wording.List(book.SheetNames)}.");
        NamedSheets.Add(own);
        return $"{book.Path}#{own}{(range is null ? "" : $"#{range}")}";
    }
}
