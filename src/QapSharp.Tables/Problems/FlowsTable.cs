using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the flows, and the second graph of a matching, which is read as they are.</summary>
internal static class FlowsTable
{
    public static void Read(TableSource source, Draft draft, int? room, bool isGraph)
    {
        Relation relation = source.ReadPairs(new Expectation(TableRole.Flows, source.Options) { Room = room });
        (int[] froms, int[] tos) = relation.Define(draft.Facilities, draft.AddFacility);
        draft.Mention(relation.Reading.Sheet, relation.Tos, tos);
        draft.Mention(relation.Reading.Sheet, relation.Froms, froms);
        Graph graph = Finish(source, relation, (froms, tos), draft.Facilities, isGraph);
        foreach ((int from, int to, decimal value) in graph.Edges)
        {
            draft.Builder.AddFlow(from, to, value);
        }
    }

    public static Graph ReadSecondGraph(TableSource source, Draft draft)
    {
        Relation relation = source.ReadPairs(new Expectation(TableRole.SecondGraph, source.Options));
        return Finish(
            source, relation, relation.Define(draft.Locations, draft.AddLocation), draft.Locations, isGraph: true);
    }

    private static Graph Finish(
        TableSource source, Relation relation, (int[] Froms, int[] Tos) ends, NameIndex names, bool isGraph)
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

        NoteEdgesApart(source, relation, ends.Froms, ends.Tos);
        NoteSpellings(source, names);
        (string nodes, string edges) = isGraph ? ("nodes", "edges") : ("facilities", "flows");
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
    private static void NoteSpellings(TableSource source, NameIndex names)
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
