using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Tables;

/// <summary>Puts the settings of a search in the terms of rows and halls.</summary>
internal static class ShapeSearch
{
    public static (ShapeOptions, IReadOnlyList<Box>?) Prepare(Settings settings, ShapeProblem problem)
    {
        SolveOptions search = settings.Search;
        bool isProven = problem is { Site: Rows { Count: 1 }, Facilities.Count: <= Rows.MaxProven };
        if (search.Algorithm != Algorithm.Auto && !(search.Algorithm == Algorithm.Exact && isProven))
        {
            throw new InvalidInputException(
                $"The algorithm {Words.Of(search.Algorithm)} cannot lay this out. Use auto, "
                + $"which also proves one row of up to {Rows.MaxProven}.");
        }

        if (search.Runs > 1)
        {
            throw new InvalidInputException(
                "Rows and halls have no locations for several runs to agree on. Make one run.");
        }

        if ((settings.StartColumns ?? settings.CurrentColumns) is not null)
        {
            throw new InvalidInputException("The columns of a placement go by their titles, and cannot be chosen.");
        }

        IReadOnlyList<Box>? start = Read(settings.Start);
        if (start is not null && problem.BrokenRules(start) is [string broken, ..])
        {
            throw LayoutReader.IllegalStart(settings.Start!, broken);
        }

        IReadOnlyList<Box>? today = Read(settings.Current);
        if (today is not null && problem.BrokenRules(today) is [string fault, ..])
        {
            settings.Options.Tell(WholeFile.Say(settings.Current!, $"{settings.Current}: today, {fault}."));
        }

        var options =
            new ShapeOptions { Stop = search.Stop, Seed = search.Seed, Threads = search.Threads, Start = start };
        return (options, today ?? start);

        IReadOnlyList<Box>? Read(string? table) => table is null
            ? null
            : settings.ReadPlacement(problem, table).Placement;
    }
}
