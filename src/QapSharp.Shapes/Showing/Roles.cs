namespace QapSharp.Shapes;

/// <summary>What a facility is in a drawing.</summary>
internal enum Role
{
    Department,
    Fixed,
    Obstacle,
    Point,
}

internal static class Roles
{
    public static Role[] Of(ShapeProblem problem)
    {
        var hasAFlow = new bool[problem.Facilities.Count];
        foreach ((int from, int to, _) in problem.Flows.NonZeros())
        {
            hasAFlow[from] = hasAFlow[to] = true;
        }

        return [.. problem.Facilities.Select((facility, i) => facility.Fixed switch
        {
            null => Role.Department,
            { Width: 0, Height: 0 } => Role.Point,
            _ => hasAFlow[i] ? Role.Fixed : Role.Obstacle,
        })];
    }
}
