global using Fields = System.Collections.Immutable.ImmutableDictionary<string, string>;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>
/// The settings that hold for all tables, by name, as they were typed. The rest is left to a workbook's settings, or
/// to the default.
/// </summary>
internal static class FieldsOfSettings
{
    public static Settings ToSettings(this Fields fields) => fields.Aggregate(
        new Settings(), (settings, field) => settings.With(field.Key, field.Value, $"The {Advice.Label(field.Key)}"));

    /// <summary>Those that split a text into cells.</summary>
    public static Fields OfSpelling(this Fields fields) =>
        fields.RemoveRange(fields.Keys.Except(["separator", "encoding"]));
}
