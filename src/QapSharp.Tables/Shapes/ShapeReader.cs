using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Tables;

/// <summary>Reads the tables of a problem in rows or a hall. The facilities keep the order of their list.</summary>
internal sealed class ShapeReader(ProblemSources sources, Site site)
{
    /// <summary>The unit is that of the sizes, if they show one.</summary>
    public (ShapeProblem Problem, string? Unit) Read()
    {
        TableSource ofSizes = sources.Facilities ?? throw InvalidInputException.Of(
            new Diagnostic($"The facilities need their {(site is Hall ? "areas" : "lengths")}.")
            {
                Remedies = [TableRole.Facilities.GiveTable("For a table of them")],
            });
        TableSource ofFlows = sources.Flows ?? throw new InvalidInputException("The problem needs a table of flows.");
        var sizes = new SizesTable(ofSizes, site);
        (Relation relation, NameIndex ends, Graph graph) =
            OtherForms.Suggest(TableRole.Flows, sources.Options, () => FlowsTable.ReadAlone(ofFlows));
        List<Facility> facilities = sizes.Read(ends);
        NameIndex names = NameIndex.Of("facility", facilities.Select(facility => facility.Name));
        int[] numbers = Match(relation, ends, names, ofSizes);
        var flows = ProblemMatrix.FromEntries(
            names.Count, names.Count, graph.Edges.Select(edge => (numbers[edge.From], numbers[edge.To], edge.Value)));
        ShapeProblem problem = ofSizes.Sheet.Within(() => new ShapeProblem(site, facilities, flows));
        foreach (TableSource ofRules in sources.Rules)
        {
            ShapeRule[] rules = [.. problem.Rules, .. new ShapeRulesTable(ofRules, names, sizes.Unit).Read()];
            problem = ofRules.Sheet.Within(() => new ShapeProblem(site, facilities, flows, rules));
        }

        NoteTheIdle(facilities, numbers, ofSizes);
        return (problem, sizes.Unit);
    }

    /// <summary>The rows of a matrix without names are the facilities in order, if they are as many.</summary>
    private static int[] Match(Relation relation, NameIndex ends, NameIndex names, TableSource ofSizes)
    {
        if (relation.IsNumbered && ends.Count == names.Count && !ends.Names.All(names.Resembles))
        {
            ofSizes.Note(ofSizes.Sheet.Say("the flows have no names, so their rows were taken in this order."));
            return [.. Enumerable.Range(0, names.Count)];
        }

        relation.Resolve(relation.Froms, Listed);
        relation.Resolve(relation.Tos, Listed);
        return [.. ends.Names.Select(Listed)];

        int Listed(string name) => names.Find(name) is >= 0 and int found
            ? found
            : throw NameIndex.Unknown(name, $"facility in {ofSizes.Name}", names.Names);
    }

    private static void NoteTheIdle(List<Facility> facilities, int[] withFlows, TableSource ofSizes)
    {
        string[] idle =
        [
            .. from i in Enumerable.Range(0, facilities.Count).Except(withFlows)
               where facilities[i].Fixed is null
               select facilities[i].Name,
        ];
        if (idle.Length > 0)
        {
            ofSizes.Note(ofSizes.Sheet.Say($"no flow names {Wording.List(idle)}, so each may go anywhere."));
        }
    }
}
