namespace QapSharp.Ui;

/// <summary>The examples of the manual, with the options of their recipes.</summary>
internal static class Examples
{
    public static Inputs Open(string name) => name switch
    {
        "clinic" => Of(name, new() { Metric = Metric.Manhattan }),
        "office" => Of(name, new() { GroupFlow = 2, FloorCost = 10 }),
        "wedding" => Of(name, new() { Share = true, Maximize = true }),
        "keyboard" => Of(name, new()),
        _ => throw new InvalidInputException("There is no such example."),
    };

    private static Inputs Of(string name, Settings settings) =>
        new Inputs().With(Assets.In(name)) with { Settings = settings, IsAnExample = true };
}
