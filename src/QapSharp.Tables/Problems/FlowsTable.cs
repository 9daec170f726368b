using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the flows, and the second graph of a matching, which is read as they are.</summary>
internal static class FlowsTable
{
    private static readonly (string, string) OfAGraph = ("nodes", "edges");

    /// <summary>Any function tells a group or a landmark from a facility, and gives its proper name.</summary>
    public static void Read(TableSource source, Draft draft, int? room, bool isGraph, Func<string, string?>? wideName)
    {
        Relation relation = source.ReadPairs(new Expectation(TableRole.Flows, source.Options) { Room = room });
        if (wideName is not null && relation.Froms.Concat(relation.Tos).Any(label => wideName(label.Text) is not null))
        {
            ReadWithWideEnds(source, relation, draft, wideName);
            return;
        }

        foreach ((int from, int to, decimal value) in AmongFacilities(source, relation, draft, isGraph).Edges)
        {
            draft.Builder.AddFlow(from, to, value);
        }
    }

    /// <summary>The flows of a further term. They add their facilities to the draft, and nothing else.</summary>
    public static Graph ReadTerm(TableSource source, Draft draft, bool isGraph, Func<string, string?> wideName)
    {
        Relation relation = source.ReadPairs(new Expectation(TableRole.Flows, source.Options));
        return relation.Froms.Concat(relation.Tos).Where(label => wideName(label.Text) is not null)
            .ToList() is [var wide, ..]
            ? throw relation.Reading.Sheet.Error(
                wide.Spot,
                $"only the first table of flows may name a group or a landmark, such as {Wording.Quote(wide.Text)}.")
            : AmongFacilities(source, relation, draft, isGraph);
    }

    /// <summary>For a problem without locations.</summary>
    public static (Relation Relation, NameIndex Names, Graph Graph) ReadAlone(TableSource source)
    {
        Relation relation = source.ReadPairs(new Expectation(TableRole.Flows, source.Options));
        var names = new NameIndex("facility", Problem.MaxFormulaSize);
        return (
            relation,
            names,
            Finish(source, relation, relation.Define(names, names.Add), names, ("facilities", "flows")));
    }

    public static Graph ReadSecondGraph(TableSource source, Draft draft)
    {
        Relation relation = source.ReadPairs(new Expectation(TableRole.SecondGraph, source.Options));
        (int[] froms, int[] tos) = relation.Define(draft.Locations, draft.AddLocation);
        NoteEdgesApart(source, relation, froms, tos);
        return Finish(source, relation, (froms, tos), draft.Locations, OfAGraph);
    }

    private static Graph AmongFacilities(TableSource source, Relation relation, Draft draft, bool isGraph)
    {
        (int[] froms, int[] tos) = relation.Define(draft.Facilities, draft.AddFacility);
        draft.Mention(relation.Reading.Sheet, relation.Tos, tos);
        draft.Mention(relation.Reading.Sheet, relation.Froms, froms);
        NoteEdgesApart(source, relation, froms, tos);
        return Finish(source, relation, (froms, tos), draft.Facilities, isGraph ? OfAGraph : ("facilities", "flows"));
    }

    private static void ReadWithWideEnds(
        TableSource source, Relation relation, Draft draft, Func<string, string?> wideName)
    {
        var names = new NameIndex("facility", Problem.MaxFormulaSize);
        (int[] froms, int[] tos) = relation.Define(names, names.Add);
        string?[] wide = [.. names.Names.Select(wideName)];
        int[] facilityOf = [.. names.Names.Select((name, end) => wide[end] is null ? draft.AddFacility(name) : -1)];
        draft.Mention(relation.Reading.Sheet, relation.Tos, Array.ConvertAll(tos, end => facilityOf[end]));
        draft.Mention(relation.Reading.Sheet, relation.Froms, Array.ConvertAll(froms, end => facilityOf[end]));
        Graph graph = Finish(source, relation, (froms, tos), names, ("names", "flows"));
        foreach ((int from, int to, decimal value) in graph.Edges)
        {
            // The pairs within one group have two ways too.
            int ways = from == to && source.Options.Undirected ? 2 : 1;
            _ = (wide[from] ?? wide[to]) is null
                ? draft.Builder.AddFlow(facilityOf[from], facilityOf[to], value)
                : draft.Builder.AddWideFlow(wide[from] ?? names.Names[from], wide[to] ?? names.Names[to], ways * value);
        }
    }

    private static Graph Finish(
        TableSource source,
        Relation relation,
        (int[] Froms, int[] Tos) ends,
        NameIndex names,
        (string Nodes, string Edges) words)
    {
        var graph = Graph.Of(relation, ends.Froms, ends.Tos);
        if (names.Count == 0)
        {
            throw relation.Reading.Sheet.Error("the table has its titles, and no rows.");
        }

        if (graph.Edges.Count == 0)
        {
            source.Note(source.Sheet.Say("all flows are 0."));
        }

        NoteSpellings(source, names);
        (string nodes, string edges) = words;
        source.Account(relation.Reading, graph.Named(names, names), (nodes, names.Count), (edges, graph.Edges.Count));
        return source.Options.Undirected ? graph.Undirected() : graph;
    }

    private static void NoteEdgesApart(TableSource source, Relation relation, int[] froms, int[] tos)
    {
        if (froms.Length + tos.Length > 2 && !froms.Intersect(tos).Any())
        {
            string where = relation.IsMatrix ? "on both edges" : "in both columns";
            source.Note(source.Sheet.Say(
                $"no name stands {where}, so they were read as two sets of things. "
                + "Check that they are.",
                relation.Reading.Form == TableForm.Pairs && source.Role == TableRole.Flows
                    ? [source.Role.GiveForm("For a flow between each two members of a set", TableForm.Sets)]
                    : []));
        }
    }

    /// <summary>
    /// Single letters in both cases are a keyboard; words that differ in case or a last stop are more likely a slip.
    /// </summary>
    public static void NoteSpellings(TableSource source, NameIndex names)
    {
        foreach (IGrouping<string, string> alike in names.Names.GroupBy(Plain).Where(IsDoubtful).Take(1))
        {
            source.Note(source.Sheet.Say(
                $"{Wording.QuotedList(alike)} are taken as different things. "
                + "If they are one, spell them alike."));
        }

        static bool IsDoubtful(IGrouping<string, string> alike) =>
            alike.Key is not ([] or [not (>= '0' and <= '9')]) && alike.Count() > 1;

        // pandas writes 7 as 7.0 in a column that ever had a gap.
        static string Plain(string name) =>
            NameIndex.Fold(name.EndsWith(".0", StringComparison.Ordinal) ? name[..^2] : name).TrimEnd('.', ',', ';');
    }
}
