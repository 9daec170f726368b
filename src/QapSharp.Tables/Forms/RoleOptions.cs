using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>What the command calls the options of each table, for the messages that point to them.</summary>
internal static class RoleOptions
{
    public static string FormOption(this TableRole role) => $"{Stem(role)}-form";

    public static string ColumnsOption(this TableRole role) => role == TableRole.Layout
        ? "--start-columns, --current-columns or --solution-columns"
        : $"{Stem(role)}-columns";

    public static string Stem(this TableRole role) => $"--{Setting(role)}";

    /// <summary>The setting that names the table. Those for its form and its columns begin with it.</summary>
    public static string Setting(this TableRole role) => role switch
    {
        TableRole.SecondGraph => "second",
        TableRole.Layout => "start",
        _ => Words.Of(role),
    };

    public static Remedy GiveForm(this TableRole role, string aim, TableForm form) =>
        new(aim, $"{Setting(role)}-form", Words.Of(form));

    public static Remedy GiveColumns(this TableRole role, string aim, string? columns = null) =>
        new(aim, $"{Setting(role)}-columns", columns);

    /// <summary>The address is a file with any sheet and range.</summary>
    public static Remedy GiveTable(this TableRole role, string aim, string? address = null) =>
        new(aim, Setting(role), address);
}
