using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Reads what Open MPI's monitoring writes, for any number of ranks one after another. The lines E and I give the bytes
/// that the program and the library sent from rank to rank.
/// </summary>
internal sealed partial class MpiProfile(string source)
{
    private const int LinesToLookAt = 30;

    private readonly GraphText file = new(source);
    private readonly List<Entry> entries = [];
    private readonly SortedSet<string> otherKinds = new(StringComparer.Ordinal);
    private readonly List<string> strayLines = [];
    private int ranks;

    public static bool IsOne(string text, string source) =>
        GraphText.FilledLines(text, source).Take(LinesToLookAt).Any(line => Traffic().IsMatch(line.Text));

    public Relation Read(string text)
    {
        foreach ((int line, string record) in GraphText.FilledLines(text, source))
        {
            ReadLine(line, record);
        }

        if (entries.Count == 0)
        {
            throw file.Sheet.Error("the profile has no line E or I, which give the bytes from rank to rank.");
        }

        NoteWhatIsLeftOut();
        List<Label> names =
            [.. Enumerable.Range(0, ranks).Select(rank => new Label(Wording.Number(rank), entries[0].Spot))];
        return new Relation(file.ReadAs("profile from Open MPI"), names, names, entries);
    }

    private void ReadLine(int line, string record)
    {
        if (Traffic().Match(record) is { Success: true } traffic)
        {
            ReadTraffic(line, traffic);
        }
        else if (Communicator().Match(record) is { Success: true } communicator)
        {
            otherKinds.Add(KindOf(communicator));
            RanksIn(communicator, line);
        }
        else if (LikeTraffic().IsMatch(record))
        {
            throw file.Error(line, $"{Wording.Quote(record)} must be like 'E 0 1 64 bytes 3 msgs sent'.");
        }
        else
        {
            strayLines.Add(Wording.Number(line));
        }
    }

    private void ReadTraffic(int line, Match traffic)
    {
        string kind = KindOf(traffic);
        int[] ends = RanksIn(traffic, line);
        if (kind is not ("E" or "I"))
        {
            otherKinds.Add(kind);
            return;
        }

        entries.Add(ends is [int from, int to]
            ? new Entry(from, to, file.Value(traffic.Groups["bytes"].Value, line), new Spot(line, 0))
            : throw file.Error(line, $"a line {kind} needs two ranks."));
    }

    private static string KindOf(Match record) => record.Groups["kind"].Value.ToUpperInvariant();

    /// <summary>A rank that any line names is one of the job's, even if it sends nothing.</summary>
    private int[] RanksIn(Match record, int line)
    {
        int[] named =
        [
            .. from rank in record.Groups["rank"].Captures
               select file.Whole(rank.Value, line, "rank", 0, Problem.MaxFormulaSize - 1),
        ];
        ranks = Math.Max(ranks, named.Max() + 1);
        return named;
    }

    private void NoteWhatIsLeftOut()
    {
        if (otherKinds.Count > 0)
        {
            file.Note($"only the lines E and I count. Passed over: {Wording.List([.. otherKinds])}.");
        }

        if (strayLines.Count > 0)
        {
            file.Note($"lines that are no part of a profile were passed over: {Wording.List(strayLines)}.");
        }

        if (ranks > 1 && entries.TrueForAll(entry => entry.From == entries[0].From))
        {
            file.Note($"only rank {entries[0].From} sends. Each rank writes its own file, so join them all into one.");
        }
    }

    // A histogram of the messages' sizes may follow the counts. A spreadsheet may have changed the tabs.
    [GeneratedRegex(
        """
        ^(?<kind>[A-Z][A-Z0-9]{0,2}) (?:[\s,;]+ (?<rank>[0-9]+)){1,2} [\s,;]+ (?<bytes>[0-9]+) \s+ bytes
        [\s,;]+ [0-9]+ \s+ msgs (?:\s+ sent)? [\s,;."0-9]*$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Traffic();

    [GeneratedRegex(
        @"^(?<kind>[CD])\s.*\bprocs:(?:[\s,]+(?<rank>[0-9]+))+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Communicator();

    [GeneratedRegex(@"^[EI](?:$|[\s,;]+[-0-9])|\bmsgs\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LikeTraffic();
}
