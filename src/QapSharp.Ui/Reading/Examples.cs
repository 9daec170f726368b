using System.Collections.Immutable;

namespace QapSharp.Ui;

/// <summary>The examples of the manual, with the options of their recipes.</summary>
internal static class Examples
{
    public static Project Open(string name) => name switch
    {
        "clinic" => Of(name, Job.Tables, ("metric", "manhattan")),
        "office" => Of(name, Job.Desks),
        "wedding" => Of(name, Job.Seating),
        "keyboard" => Of(name, Job.Tables),
        _ => throw new InvalidInputException("There is no such example."),
    };

    private static Project Of(string name, Job job, params (string Name, string Value)[] settings)
    {
        var inputs = new Inputs
        {
            Job = job,
            Settings = settings.ToImmutableDictionary(setting => setting.Name, setting => setting.Value),
        };
        inputs = inputs.With([.. Assets.In(name).Select(file => new Upload(file.Key, file.Value))]);
        return Project.Of(inputs) with { Title = $"Example: {name}", IsAnExample = true };
    }
}
