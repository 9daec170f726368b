using System.Globalization;
using System.Runtime.CompilerServices;
using QapSharp.Common;

namespace QapSharp.Studies;

/// <summary>A public benchmark instance and the best cost that has been published for it.</summary>
internal sealed record KnownInstance(string Name, decimal BestKnown, bool IsOptimal)
{
    /// <summary>The best-known cost, and how another compares with it.</summary>
    public string Describe(decimal cost) =>
        $"{Decimals.Format(BestKnown)} for {Name}{(IsOptimal ? ", proven optimal" : "")}; {Gap(cost)}";

    private string Gap(decimal cost) => Catalogue.Excess(cost, BestKnown) switch
    {
        _ when cost < BestKnown => "BEATEN: keep this solution",
        0 => "reached",
        null => "not reached",
        double excess => FormattableString.Invariant($"gap {excess:0.000}%"),
    };
}

/// <summary>Recognises public instances by their content. It lives outside the core, so that no search can see it.</summary>
internal static class Catalogue
{
    // Spares larger problems the pass over their pairs.
    private const int LargestInstance = 1000;

    public static KnownInstance? Find(Problem problem)
    {
        bool isPlain = problem is { PlacementCosts: null, Rules: [], Maximize: false, FurtherTerms: [] }
            and { Shares: false, Capacities: null, PairRules: [], MoveLimit: null };
        if (!isPlain || problem.LocationCount > LargestInstance)
        {
            return null;
        }

        string key = Fingerprint(problem);
        using var table = new StreamReader(typeof(Catalogue).Assembly.GetManifestResourceStream("instances.txt")!);
        while (table.ReadLine() is { } line)
        {
            if (line.StartsWith(key, StringComparison.Ordinal))
            {
                string[] fields = line.Split(' ');
                return new KnownInstance(fields[1], long.Parse(fields[2], CultureInfo.InvariantCulture), fields.Length > 3);
            }
        }

        return null;
    }

    /// <summary>A hash of the two matrices, which no change of spacing or encoding alters. Run folders store it, so it is fixed.</summary>
    public static string Fingerprint(Problem problem) =>
        Hash(problem.Distances, Hash(problem.Flows, 0)).ToString("x16", CultureInfo.InvariantCulture);

    /// <summary>How far a cost lies above a reference, as a percentage of it. There is none for a reference of 0 that is missed.</summary>
    public static double? Excess(decimal cost, decimal reference) =>
        cost == reference ? 0 : reference == 0 ? null : 100 * (double)(cost - reference) / Math.Abs((double)reference);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Hash(ProblemMatrix matrix, ulong hash)
    {
        hash = SplitMix.Mix(hash ^ (ulong)((matrix.Rows * 100) + matrix.DecimalPlaces));
        for (int i = 0; i < matrix.Rows; i++)
        {
            for (int j = 0; j < matrix.Columns; j++)
            {
                long units = Decimals.ToUnits(matrix[i, j], matrix.DecimalPlaces);
                hash = SplitMix.Mix(hash ^ (ulong)units);
            }
        }

        return hash;
    }
}
