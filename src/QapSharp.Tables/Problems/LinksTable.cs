using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Reads links, whose shortest paths are the distances. Beside a table of locations, any other ends are junctions.
/// </summary>
internal static class LinksTable
{
    public static void Read(TableSource source, Draft draft)
    {
        Relation relation = source.ReadPairs(new Expectation(TableRole.Distances, source.Options));
        bool hasLocations = draft.KnownLocations is not null;
        NameIndex nodes = NameIndex.Of("location", draft.Locations.Names);
        (int[] froms, int[] tos) = hasLocations
            ? (relation.Resolve(relation.Froms, nodes.MatchOrAdd), relation.Resolve(relation.Tos, nodes.MatchOrAdd))
            : relation.Define(nodes, nodes.Add);
        string[] others = [.. nodes.Names.Skip(draft.Locations.Count)];
        if (!hasLocations)
        {
            Array.ForEach(others, name => source.Sheet.Within(() => draft.AddLocation(name)));
        }
        else if (others.Length > 0)
        {
            source.Note(source.Sheet.Say($"these are no locations, and so are junctions: {Wording.List(others)}."));
        }

        FlowsTable.NoteSpellings(source, nodes);
        if (relation.Reading.Columns is [_, _, { Title: [_, ..] title }]
            && !Titles.Mentions(title, Titles.DistanceValue))
        {
            source.Note(source.Sheet.Say($"the values under {Wording.Quote(title)} were taken as the links' lengths."));
        }

        DistancesTable.CheckCount(source.Sheet, draft.Locations.Count);
        var links = new Links(relation, froms, tos, nodes.Count);
        draft.Builder.UseDistances(links.Paths(draft.Locations.Count, (from, to) => source.Sheet.Error(
            $"no links lead from {nodes.Names[from]} to {nodes.Names[to]}. Add one, or check the spelling.")));
        source.Account(
            relation.Reading with { Form = TableForm.Links, Description = "links" },
            Graph.Of(relation, froms, tos).Named(nodes, nodes),
            ("locations", draft.Locations.Count),
            ("links", links.Count));
    }
}
