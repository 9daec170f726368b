using QapSharp.Model;
using QapSharp.Search.FirstLayouts;
using QapSharp.Stopping;

namespace QapSharp.Search.Constraints;

/// <summary>
/// A planner's first layout: today's under a limit on moves, and else a greedy one. If that breaks a rule, a short
/// cooling with a bounded number of moves tries to mend it, and on a small problem so does some backtracking.
/// </summary>
internal static class FirstArrangement
{
    private const int TrialsPerParty = 300, MovesPerPoll = 16;
    private const double Heat = 0.3, WorkOfBacktracking = 3e6;

    // A move updates a row of the field for each partner. Where that leaves too few moves, only the heaviest count.
    private const double MostUpdates = 1e9, UpdatesOfAnyMove = 1000;
    private const int FewestMovesPerParty = 10, PartnersKept = 8;

    /// <summary>A location for each facility. It may break rules.</summary>
    public static int[] Make(Problem problem, RandomSource random) => problem.MoveLimit is null
        ? new GreedyLayout(problem, random).Place(poll: () => { })
        : FreshLayouts.Draw(problem, random);

    /// <summary>A legal layout near the given one or, failing that, the one that broke the fewest rules.</summary>
    public static int[] Mend(PlanningModel model, int[] places, StoppingCriterion stopping, RandomSource random)
    {
        Problem problem = model.Problem;
        if (problem.BrokenRules(places) is [])
        {
            return places;
        }

        bool isTooDense = MovesAllowed(model) < FewestMovesPerParty * model.Parties;
        return Cool(isTooDense ? new PlanningModel(WithHeaviestFlows(problem)) : model, places, stopping, random);
    }

    private static long MovesAllowed(PlanningModel model) =>
        (long)(MostUpdates / (UpdatesOfAnyMove + (model.Links.Average(links => links.Length) * model.Locations)));

    private static Problem WithHeaviestFlows(Problem problem)
    {
        (var rows, var heaviest) = (new RowReader(problem.Flows.Cells), new HeaviestFlows(PartnersKept));
        List<(int From, int To, decimal Weight)> kept = [];
        for (int facility = 0; facility < problem.FacilityCount; facility++)
        {
            heaviest.Clear();
            StoredRow row = rows.Stored(facility);
            for (int k = 0; k < row.Length; k++)
            {
                heaviest.Offer(row.Columns[k], row.Units[k]);
            }

            int[] partners = heaviest.Partners[..heaviest.Count];
            kept.AddRange(partners.Select(to => (facility, to, problem.Flows[facility, to])));
        }

        var flows = ProblemMatrix.FromEntries(problem.FacilityCount, problem.FacilityCount, kept);
        return problem.WithFlows(flows, problem.PairRules);
    }

    private static int[] Cool(PlanningModel model, int[] places, StoppingCriterion stopping, RandomSource random)
    {
        Problem problem = model.Problem;
        decimal anyCost = problem.Maximize ? decimal.MinValue : decimal.MaxValue;
        StoppingCriterion untilLegal = stopping.Nested(new Stop { Target = anyCost });
        var record = new PlanningRecord(model, untilLegal);
        record.Offer(places, ticket: 0);
        var pace = new Pace(untilLegal, MovesAllowed(model), MovesPerPoll);
        int[] start = model.FromPlaces(FreshLayouts.WithinRulesOnPlaces(problem, places, random));
        untilLegal.OnThreads(1, _ => new FinedAnnealer(model, record, random, pace, ticket: 1)
            .Anneal(start, Heat, TrialsPerParty * model.Parties, deadline: null));
        if (record.Best is null && PlanningProof.Takes(model))
        {
            var nodes = new Pace(untilLegal, long.MaxValue, MovesPerPoll);
            new PlanningProof(model, record, nodes) { TakesAnyLayout = true }.Search(WorkOfBacktracking);
        }

        return record.Best ?? record.Nearest;
    }
}
