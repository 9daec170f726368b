using System.Runtime.CompilerServices;

namespace QapSharp.Bounds;

/// <summary>The pairs of a facility and a location that are ruled out.</summary>
internal sealed class Bans
{
    private const int BitsPerWord = 64;

    private readonly ulong[] words;
    private readonly int locations;

    private Bans(ulong[] words, int locations) => (this.words, this.locations) = (words, locations);

    public static Bans OfRules(Problem problem)
    {
        (int m, int n) = (problem.FacilityCount, problem.LocationCount);
        var bans = new Bans(new ulong[(m * n / BitsPerWord) + 1], n);
        for (int cell = 0; problem.Allowed is { } rules && cell < m * n; cell++)
        {
            if (!rules.Allows(cell / n, cell % n))
            {
                bans.Add(cell / n, cell % n);
            }
        }

        return bans;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int facility, int location)
    {
        uint cell = (uint)((facility * locations) + location);
        return ((words[cell / BitsPerWord] >> (int)cell) & 1) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int facility, int location)
    {
        uint cell = (uint)((facility * locations) + location);
        words[cell / BitsPerWord] |= 1UL << (int)cell;
    }

    public Bans Copy() => new((ulong[])words.Clone(), locations);
}
