using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>What the command calls the options of each table, for the messages that point to them.</summary>
internal static class RoleOptions
{
    public static string FormOption(this TableRole role) => $"{Stem(role)}-form";

    public static string ColumnsOption(this TableRole role) => role == TableRole.Layout
        ? "--start-columns, --current-columns or --solution-columns"
        : $"{Stem(role)}-columns";

    public static string Stem(this TableRole role) =>
        role == TableRole.SecondGraph ? "--second" : $"--{Words.Of(role)}";
}
