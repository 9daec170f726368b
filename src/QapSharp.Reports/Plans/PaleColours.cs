using System.Numerics;
using static System.FormattableString;

namespace QapSharp.Reports;

/// <summary>Colours behind dark text. Each is as far as can be from white and from all before it, to the eye.</summary>
internal static class PaleColours
{
    private const int Darkest = 120, Step = 15, Levels = 10, Count = 60;

    // In Oklab. This lightness gives the text a contrast of about 7 to 1, and more chroma would glare.
    private const float LeastLightness = 0.76f, MostChroma = 0.13f;

    private static readonly Lazy<string[]> All = new(Choose);

    /// <summary>After sixty they begin again.</summary>
    public static IEnumerable<string> InTurn() => Enumerable.Range(0, int.MaxValue).Select(k => All.Value[k % Count]);

    private static string[] Choose()
    {
        IEnumerable<int> levels = Enumerable.Range(0, Levels).Select(level => Darkest + (Step * level));
        (string Name, Vector3 Look)[] candidates =
        [
            .. from red in levels
               from green in levels
               from blue in levels
               let look = Oklab(red, green, blue)
               where look.X >= LeastLightness && float.Hypot(look.Y, look.Z) <= MostChroma
               select (Invariant($"#{red:x2}{green:x2}{blue:x2}"), look),
        ];
        float[] gaps = Array.ConvertAll(candidates, each => Vector3.Distance(each.Look, Oklab(255, 255, 255)));
        var chosen = new string[Count];
        for (int turn = 0; turn < Count; turn++)
        {
            (chosen[turn], Vector3 look) = candidates[Array.IndexOf(gaps, gaps.Max())];
            gaps = [.. gaps.Select((gap, k) => Math.Min(gap, Vector3.Distance(candidates[k].Look, look)))];
        }

        return chosen;
    }

    /// <summary>Ottosson's space, in which distances match what is seen.</summary>
    private static Vector3 Oklab(int red, int green, int blue)
    {
        var light = new Vector3(Linear(red), Linear(green), Linear(blue));
        var cones = new Vector3(
            MathF.Cbrt(Vector3.Dot(light, new(0.4122f, 0.5363f, 0.0514f))),
            MathF.Cbrt(Vector3.Dot(light, new(0.2119f, 0.6807f, 0.1074f))),
            MathF.Cbrt(Vector3.Dot(light, new(0.0883f, 0.2817f, 0.6300f))));
        return new Vector3(
            Vector3.Dot(cones, new(0.2105f, 0.7936f, -0.0041f)),
            Vector3.Dot(cones, new(1.9780f, -2.4286f, 0.4506f)),
            Vector3.Dot(cones, new(0.0259f, 0.7828f, -0.8087f)));

        static float Linear(int level) => MathF.Pow(level / 255f, 2.2f);
    }
}
