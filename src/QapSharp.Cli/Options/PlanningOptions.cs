using System.CommandLine;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>The options for sizes, groups, shared locations and floors.</summary>
internal sealed class PlanningOptions
{
    private readonly Option<string> facilities, groupFlow, floorCost, ratings;
    private readonly Option<bool> share;
    private readonly Option<string[]> plans = new("--plan")
    {
        HelpName = "TABLE",
        Description = "A floor drawn in cells: a name is a location, # a wall and ^ a lift. "
            + "Give one for each floor, from the lowest.",
    };

    public PlanningOptions(Command command, TableArguments tables)
    {
        command.Options.Add(plans);
        floorCost =
            command.Add("--floor-cost", "C", "What one floor up or down costs: in a lift, or with a column floor.");
        facilities = command.Add("--facilities", "TABLE", "Facilities: name, with size and group as needed.");
        tables.Offer(TableRole.Facilities, facilities.Name, "name, then any size, then any group");
        groupFlow = command.Add("--group-flow", "1", "The flow added once for each pair in a group.");
        share = command.AddFlag("--share", "Let a location hold several facilities, up to its capacity.");
        ratings = command.Add("--ratings", "A=4,E=3,…", "The flows that closeness letters stand for.");
    }

    public TableFiles AddTo(TableFiles files, ParseResult parsed) => files with
    {
        Facilities = parsed.GetValue(facilities),
        Plans = parsed.GetValue(plans) is [_, ..] given ? given : null,
    };

    public TableOptions AddTo(TableOptions options, ParseResult parsed) => options with
    {
        Shares = parsed.GetValue(share),
        GroupFlow = parsed.Number(groupFlow),
        FloorCost = parsed.Number(floorCost),
        Ratings = parsed.GetValue(ratings),
    };
}
