using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>What a setting has a say in.</summary>
[Flags]
public enum SettingScope
{
    /// <summary>A problem of facilities and locations.</summary>
    Placement = 1,

    /// <summary>A matching of two graphs.</summary>
    Matching = 2,

    /// <summary>The search, of either kind of problem.</summary>
    Search = 4,

    /// <summary>The layouts to begin from or to compare with, in either kind.</summary>
    Layouts = 8,
}

/// <summary>An option that the command, a workbook's settings, the page and the C interface all take alike.</summary>
public sealed class Setting
{
    private readonly Func<Settings, SettingValue, Settings> apply;

    internal Setting(
        string name, string? example, SettingScope scope, string help, Func<Settings, SettingValue, Settings> apply) =>
        (Name, Example, Scope, Help, this.apply) = (name, example, scope, help, apply);

    /// <summary>Every setting, in the order in which to list them.</summary>
    public static IReadOnlyList<Setting> All { get; } = [.. SettingsTable.Rows()];

    /// <summary>Such as max-moves.</summary>
    public string Name { get; }

    /// <summary>What a value looks like, or null if it is yes or no.</summary>
    public string? Example { get; }

    /// <summary>What it has a say in.</summary>
    public SettingScope Scope { get; }

    /// <summary>What it does, in a sentence or two.</summary>
    public string Help { get; }

    /// <summary>Whether each value adds to those before it.</summary>
    public bool Repeats { get; internal init; }

    internal bool NamesATable { get; init; }

    /// <summary>Whether a caller has settled it without naming it: in typed options, or by a rival setting.</summary>
    internal Func<Settings, bool> IsSettledBy { get; init; } = _ => false;

    /// <summary>The setting of this name, in any case, and with spaces or underscores for its hyphens.</summary>
    public static Setting? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string plain = name.Trim().TrimStart('-').Replace(' ', '-').Replace('_', '-').ToLowerInvariant();
        return All.FirstOrDefault(setting => setting.Name == plain);
    }

    internal static InvalidInputException Unknown(string name, string fault)
    {
        string[] names = [.. All.Select(setting => setting.Name)];
        string hint = Spelling.LikelyMeant(name.ToLowerInvariant(), names, spell: known => known) is { } meant
            ? $"Did you mean {meant}?"
            : $"The settings are {string.Join(", ", names)}.";
        return new InvalidInputException($"{Wording.Quote(name)} {fault}. {hint}");
    }

    internal Settings ApplyTo(Settings settings, SettingValue value) => apply(settings, value);
}
