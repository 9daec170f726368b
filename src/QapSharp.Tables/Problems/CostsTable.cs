using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the placement costs. Without other tables, they bring the facilities and the locations.</summary>
internal static class CostsTable
{
    public static void Read(TableSource source, Draft draft)
    {
        NameIndex? known = draft.KnownLocations;
        var expected = new Expectation(TableRole.Costs, source.Options)
        {
            RowNames = draft.KnownFacilities,
            ColumnNames = known,
            Room = known?.Count,
        };
        Relation relation = RightWayRound(source, source.ReadPairs(expected), expected);
        int withFlows = draft.Facilities.Count;
        int[] places = relation.Resolve(relation.Tos, known is null ? MatchOrAddLocation : known.Require);
        int[] facilities = relation.Resolve(relation.Froms, MatchOrAddFacility);
        draft.Mention(relation.Reading.Sheet, relation.Froms, facilities);

        var graph = Graph.Of(relation, facilities, places);
        foreach ((int facility, int place, decimal cost) in graph.Edges)
        {
            draft.Builder.AddCost(draft.Facilities.Names[facility], draft.Locations.Names[place], cost);
        }

        if (draft.Facilities.Count == 0)
        {
            throw relation.Reading.Sheet.Error("the table has its titles, and no rows.");
        }

        if (withFlows > 0 && draft.Facilities.Count > withFlows)
        {
            string added = Wording.List([.. draft.Facilities.Names.Skip(withFlows)]);
            source.Note(source.Sheet.Say($"it adds facilities that the flows do not name: {added}."));
        }

        source.Account(
            relation.Reading,
            graph.Named(draft.Facilities, draft.Locations),
            ("facilities", facilities.Distinct().Count()),
            ("locations", places.Distinct().Count()),
            ("costs", graph.Edges.Count));

        int MatchOrAddFacility(string name) =>
            draft.Facilities.Find(name) is >= 0 and int found ? found : draft.AddFacility(name);

        int MatchOrAddLocation(string name) =>
            draft.Locations.Find(name) is >= 0 and int found ? found : draft.AddLocation(name);
    }

    private static Relation RightWayRound(TableSource source, Relation relation, Expectation expected)
    {
        if (relation.IsNumbered
            && expected.RowNames is not null
            && !relation.Froms.Exists(label => expected.IsKnownRow(label.Text)))
        {
            throw relation.Reading.Sheet.Error(
                relation.Froms[0].Spot,
                "rows without names are named 1, 2, 3, and the flows have no such facility. "
                + "Put the names down the side.");
        }

        bool isTurned = relation.Froms.TrueForAll(label => expected.IsKnownColumn(label.Text))
            && !relation.Tos.Exists(label => expected.IsKnownColumn(label.Text))
            && relation.Tos.Exists(label => expected.IsKnownRow(label.Text));
        if (!isTurned)
        {
            return relation;
        }

        source.Note(source.Sheet.Say("the locations come first, and the facilities second."));
        return relation.Transposed();
    }
}
