using QapSharp.Tables;
using static System.FormattableString;

namespace QapSharp.Tests.Support;

/// <summary>A problem from settings and tables that a test types out, with all that was noted in reading it.</summary>
internal sealed class Typed
{
    /// <summary>Each is a name, a space and a value. A value of several lines is a table in CSV.</summary>
    public Typed(params string[] settings)
    {
        Dictionary<string, byte[]> files = [];
        var asked = new Settings { Options = new TableOptions { Contents = files, Note = Notes.Add } };
        foreach (string[] parts in settings.Where(each => each.Length > 0).Select(each => each.Split(' ', 2)))
        {
            string value = parts.ElementAtOrDefault(1) ?? "yes", file = $"{parts[0]}{files.Count}.csv";
            bool isATable = value.Contains('\n') && files.TryAdd(file, System.Text.Encoding.UTF8.GetBytes(value));
            asked = asked.With(parts[0], isATable ? file : value);
        }

        (Problem, InEffect) = asked.Read();
    }

    public Problem Problem { get; }

    public Settings InEffect { get; }

    public List<string> Notes { get; } = [];

    /// <summary>Such as "Ann>Bo 2, Bo>Cy 1".</summary>
    public string Flows => Join(Problem.Flows.NonZeros().Select(flow =>
        Invariant($"{Name(flow.Row)}>{Name(flow.Column)} {flow.Value:0.###}")));

    /// <summary>Such as "Ann Apart Bo, Bo Within Cy 2".</summary>
    public string Rules => Join(Problem.PairRules.Select(rule =>
        Invariant($"{Name(rule.Facility)} {rule.Kind} {Name(rule.Other)} {rule.Distance:#.####}").TrimEnd()));

    /// <summary>Such as "A 2-8, B 0-4".</summary>
    public string Room => Join(Problem.LocationNames.Select((name, k) =>
        $"{name} {Problem.Minimums?[k] ?? 0}-{Problem.Capacities?[k]}"));

    private static string Join(IEnumerable<string> parts) => string.Join(", ", parts);

    private string Name(int facility) => Problem.FacilityNames[facility];
}
