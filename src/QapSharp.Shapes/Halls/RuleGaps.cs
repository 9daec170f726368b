using System.Runtime.CompilerServices;

namespace QapSharp.Shapes;

/// <summary>
/// By what length rectangles miss a rule. It asks a little more than the rule does, to be safe from rounding.
/// </summary>
internal sealed class RuleGaps(HallModel model)
{
    // Two that are together share at least this much of the shorter of their shortest sides, as a door would take.
    private const double ShareOfADoor = 0.2;

    // A rule that is broken by a hair still weighs this share of a side.
    private const double AnyBreach = 0.1;

    private readonly double hair = 1e-11 * Math.Max(model.Hall.Width, model.Hall.Height);
    private readonly double margin = 1e-5 * Math.Max(model.Hall.Width, model.Hall.Height);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Penalty(Rect[] rects)
    {
        double penalty = 0;
        foreach (ShapeRule rule in model.Rules)
        {
            int other = rule.Other.GetValueOrDefault();
            if (Miss(rule, rects[rule.Facility], rects[other]) is var miss && miss > hair)
            {
                double stiffness = Math.Max(StiffnessOf(rule.Facility), StiffnessOf(other));
                penalty += (miss + (AnyBreach * model.MeanSide)) * stiffness;
            }
        }

        return penalty;
    }

    private double StiffnessOf(int facility) => facility < model.Size ? model.Stiffness[facility] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Miss(ShapeRule rule, in Rect own, in Rect other)
    {
        Rect common = own.Within(other);
        double gap = -Math.Min(common.Width, common.Height) - model.Hall.Aisle;
        double overlap = Math.Max(common.Width, common.Height);
        return rule.Kind switch
        {
            ShapeRuleKind.Together => Math.Max(0, gap) + Math.Max(0, Door(own, other) - overlap),
            ShapeRuleKind.Apart => Math.Min(margin - gap, overlap + (own.Area * other.Area > 0 ? 0 : margin)),
            ShapeRuleKind.Within => Distance(own, other) - rule.Distance,
            ShapeRuleKind.Beyond => rule.Distance + margin - Distance(own, other),
            _ => Math.Min(
                Math.Min(own.Left, own.Bottom), Math.Min(model.Hall.Width - own.Right, model.Hall.Height - own.Top)),
        };
    }

    private static double Door(in Rect own, in Rect other) =>
        ShareOfADoor * Math.Min(Math.Min(own.Width, own.Height), Math.Min(other.Width, other.Height));

    private double Distance(in Rect own, in Rect other)
    {
        double across = (own.Left + own.Right - other.Left - other.Right) / 2;
        double up = (own.Bottom + own.Top - other.Bottom - other.Top) / 2;
        return model.Hall.Metric == Metric.Euclidean ? double.Hypot(across, up) : Math.Abs(across) + Math.Abs(up);
    }
}
