using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>The settings of each table, for the remedies that point to them.</summary>
internal static class RoleOptions
{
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
