using System.Text.Json;
using QapSharp.Common;
using QapSharp.Shapes;
using QapSharp.Studies;
using QapSharp.Tables;

namespace QapSharp.Cli.Output;

/// <summary>
/// A placement in rows or a hall as the command gives it: as JSON, as a summary for people, or as a file.
/// </summary>
internal sealed class ShapeAnswer(ShapeSummary layout, ReadingLog log) : IAnswer
{
    public string ToJson() => JsonOutput.Object(json =>
    {
        json.WriteExact("cost", layout.Cost);
        WritePlacement(json);
        WriteRun(json, layout.Result!);
        json.WriteExact("startCost", layout.CostBefore);
        json.WriteExact("saving", layout.CostBefore - layout.Cost);
        log.WriteNotes(json);
    });

    public void Print(Terminal terminal)
    {
        foreach ((string label, string value) in layout.Figures().Concat(layout.SearchFacts()))
        {
            terminal.Fact(label, value);
        }

        log.PrintTables(terminal);
        IReadOnlyList<IReadOnlyList<string>> rows = layout.Table(rounded: true);
        terminal.Print(new TextTable("", "", rows[0], [.. rows.Skip(1)], TextColumns: 1));
    }

    public void WriteTo(string path) => ShapeFile.Write(path, layout);

    private static void WriteRun(Utf8JsonWriter json, ShapeResult run)
    {
        json.WriteString("algorithm", Words.Of(Algorithm.Auto));
        json.WriteNumber("seed", run.Seed);
        json.WriteNumber("threads", run.Threads);
        json.WriteNumber("iterations", run.Iterations);
        json.WriteRounded("seconds", run.Elapsed.TotalSeconds);
        json.WriteRounded("secondsToBest", run.TimeToBest.TotalSeconds);
        if (run.StopReason is { } reason)
        {
            json.WriteString("stopReason", Words.Of(reason));
            json.WriteExact("lowerBound", reason == StopReason.Optimal ? run.Cost : null);
        }
    }

    private void WritePlacement(Utf8JsonWriter json)
    {
        bool isInRows = layout.Problem.Site is Rows;
        json.WriteStartArray("placement");
        foreach ((Facility facility, Box box) in layout.Problem.Facilities.Zip(layout.Placement))
        {
            json.WriteStartObject();
            json.WriteString("facility", facility.Name);
            json.WriteExact("row", isInRows ? box.Row : null);
            json.WriteExact("x", (decimal)box.X);
            json.WriteExact("y", isInRows ? null : (decimal)box.Y);
            json.WriteExact("width", (decimal)box.Width);
            json.WriteExact("height", isInRows ? null : (decimal)box.Height);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
