using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the distances, and the locations with them if no other table has given those.</summary>
internal sealed class DistancesTable(TableSource source, Draft draft)
{
    private int[] froms = [], tos = [];

    private NameIndex Locations => draft.Locations;

    public static void CheckCount(Sheet sheet, int locations)
    {
        if (locations is 0 or > Problem.MaxSize)
        {
            throw sheet.Error(locations == 0
                ? "the table has its titles, and no rows."
                : $"{locations} locations are past the limit of {Problem.MaxSize} for a table of distances. "
                    + "Give coordinates, a grid or a hierarchy.");
        }
    }

    /// <summary>Or the links that give them, where the form says so.</summary>
    public static void Read(TableSource source, Draft draft)
    {
        if (source.Options.FormOf(TableRole.Distances) == TableForm.Links)
        {
            LinksTable.Read(source, draft);
            return;
        }

        OtherForms.Suggest(TableRole.Distances, source.Options, () =>
        {
            new DistancesTable(source, draft).Read();
            return true;
        });
    }

    private void Read()
    {
        NameIndex? known = draft.KnownLocations;
        Relation relation = source.ReadPairs(
            new Expectation(
                TableRole.Distances, source.Options)
            { RowNames = known, ColumnNames = known, Room = known?.Count });
        (froms, tos) = known is null ? relation.Define(Locations, draft.AddLocation) : Match(relation);
        CheckCount(relation.Reading.Sheet, Locations.Count);

        if (source.Options.FormOf(TableRole.Distances) is null && TriangleOfZeros(relation) is not 0 and int side)
        {
            source.Note(source.Sheet.Say(
                "one triangle is all 0, so the other holds both ways.",
                TableRole.Distances.GiveForm("To keep the zeros", relation.Reading.Form)));
            relation = relation with
            {
                Entries = relation.Entries.Where(entry => Side(entry) != side),
                Reading = relation.Reading with { FormWouldChangeIt = true },
            };
        }

        long count = Feed(relation);
        IEnumerable<string[]> values =
            from entry in relation.Entries
            where entry.Value is not null && Side(entry) != 0
            select new[] { NameOf(froms[entry.From]), NameOf(tos[entry.To]), Decimals.Format(entry.Value ?? 0) };
        source.Account(relation.Reading, values, ("locations", Locations.Count), ("distances", count));
    }

    private string NameOf(int location) => Locations.Names[location];

    private string PairOf(Entry entry) => $"{NameOf(froms[entry.From])} and {NameOf(tos[entry.To])}";

    /// <summary>1 below the diagonal, -1 above it, and 0 on it.</summary>
    private int Side(Entry entry) => Math.Sign(froms[entry.From] - tos[entry.To]);

    private (int[] Froms, int[] Tos) Match(Relation relation)
    {
        if (relation.IsNumbered && !Locations.Resembles("1"))
        {
            throw relation.Reading.Sheet.Error(
                relation.Froms[0].Spot,
                $"a {relation.Reading.Description} has the names 1, 2, 3, and '1' is not a known location. "
                + "Put names on its edges.");
        }

        return (relation.Resolve(relation.Froms, Locations.Require), relation.Resolve(relation.Tos, Locations.Require));
    }

    /// <summary>The side whose distances are all 0 while none of the other's is, or else 0.</summary>
    private int TriangleOfZeros(Relation relation)
    {
        int zeros = 0, values = 0;
        foreach (Entry entry in relation.Entries.Where(entry => entry.Value is not null && Side(entry) != 0))
        {
            ref int side = ref entry.Value == 0 ? ref zeros : ref values;
            if (side == -Side(entry))
            {
                return 0;
            }

            side = Side(entry);
        }

        return zeros == -values ? zeros : 0;
    }

    private long Feed(Relation relation)
    {
        Sheet sheet = relation.Reading.Sheet;
        var given = new GivenPairs(Locations.Count);
        Entry? firstZero = null;
        long count = 0;
        foreach (Entry entry in relation.Entries)
        {
            if (entry.Value is not { } distance)
            {
                continue;
            }

            given.Add(froms[entry.From], tos[entry.To]);
            count += Side(entry) == 0 ? 0 : 1;
            firstZero ??= distance == 0 && Side(entry) != 0 ? entry : null;
            try
            {
                draft.Builder.SetDistance(NameOf(froms[entry.From]), NameOf(tos[entry.To]), distance);
            }
            catch (InvalidInputException error)
            {
                throw sheet.Error(entry.Spot, error);
            }
        }

        RefuseAGap(relation, given);

        // Where the highest total is sought, the table is one of closeness, and 0 is ordinary.
        if (firstZero is { } zero && !source.Options.Maximize)
        {
            source.Note(sheet.Say(zero.Spot, $"{PairOf(zero)} are at one point, since their distance is 0."));
        }

        return count;
    }

    private void RefuseAGap(Relation relation, GivenPairs given)
    {
        if (given.FindGap() is not var (first, second))
        {
            return;
        }

        string cause =
            $"the distance between {NameOf(first)} and {NameOf(second)} is missing. Give it in either direction.";
        Spot? blank = relation.Entries.Where(IsThePair).Select(entry => (Spot?)entry.Spot).FirstOrDefault();
        Remedy[] remedies = relation.IsMatrix && !froms.Intersect(tos).Any() ? [OtherForms.ForFixedPoints] : [];
        throw blank is { } spot
            ? relation.Reading.Sheet.Error(spot, cause, remedies)
            : relation.Reading.Sheet.Error(cause, remedies);

        bool IsThePair(Entry entry) =>
            (froms[entry.From], tos[entry.To]) is var pair && (pair == (first, second) || pair == (second, first));
    }
}
