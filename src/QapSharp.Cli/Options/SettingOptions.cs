using System.CommandLine;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>Offers settings as a command's options. A yes or no is a flag, with a --no- form beside it.</summary>
internal sealed class SettingOptions
{
    private readonly List<Func<ParseResult, Settings, Settings>> readers = [];

    public SettingOptions(Command command, Func<Setting, bool> isOffered)
    {
        foreach (Setting setting in Setting.All.Where(isOffered))
        {
            readers.Add(setting switch
            {
                { Example: null } => OfferAFlag(command, setting),
                { Repeats: true } => OfferAList(command, setting),
                _ => OfferAValue(command, setting, setting.Example),
            });
        }
    }

    public Settings AddTo(Settings settings, ParseResult parsed) =>
        readers.Aggregate(settings, (soFar, read) => read(parsed, soFar));

    private static Func<ParseResult, Settings, Settings> OfferAValue(Command command, Setting setting, string example)
    {
        Option<string> option = command.Add($"--{setting.Name}", example, setting.Help);
        return (parsed, settings) =>
            parsed.GetValue(option) is { } value ? settings.With(setting.Name, value, option.Name) : settings;
    }

    private static Func<ParseResult, Settings, Settings> OfferAList(Command command, Setting setting)
    {
        var option =
            new Option<string[]>($"--{setting.Name}") { HelpName = setting.Example, Description = setting.Help };
        command.Options.Add(option);
        return (parsed, settings) =>
            (parsed.GetValue(option) ?? []).Aggregate(settings, (soFar, value) => soFar.With(setting.Name, value));
    }

    private static Func<ParseResult, Settings, Settings> OfferAFlag(Command command, Setting setting)
    {
        Option<bool> yes = command.AddFlag($"--{setting.Name}", setting.Help);
        Option<bool> no = command.AddFlag($"--no-{setting.Name}", "Turn that off, where a workbook turns it on.");
        return (parsed, settings) => (parsed.GetValue(yes), parsed.GetValue(no)) switch
        {
            (true, true) => throw new InvalidInputException($"Give {yes.Name} or {no.Name}, and not both."),
            (false, false) => settings,
            (bool isOn, _) => settings.With(setting.Name, isOn ? "yes" : "no"),
        };
    }
}
