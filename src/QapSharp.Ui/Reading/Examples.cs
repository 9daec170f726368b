using System.Collections.Immutable;

namespace QapSharp.Ui;

/// <summary>The examples of the manual, with the options of their recipes.</summary>
internal static class Examples
{
    public static Inputs Open(string name) => name switch
    {
        "clinic" => Of(name, ("metric", "manhattan")),
        "office" => Of(name, ("group-flow", "2"), ("floor-cost", "10")),
        "wedding" => Of(name, ("share", "yes"), ("maximize", "yes")),
        "keyboard" => Of(name),
        _ => throw new InvalidInputException("There is no such example."),
    };

    private static Inputs Of(string name, params (string Name, string Value)[] settings) =>
        new Inputs().With(Assets.In(name)) with
        {
            Settings = settings.ToImmutableDictionary(setting => setting.Name, setting => setting.Value),
            IsAnExample = true,
        };
}
