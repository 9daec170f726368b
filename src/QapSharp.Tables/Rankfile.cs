using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Writes layouts as Open MPI rankfiles. The facilities are the ranks, and the lines of a list of hosts share the
/// locations in order: evenly, or by their slots where those do not allow that.
/// </summary>
public sealed partial class Rankfile
{
    private readonly Problem problem;
    private readonly List<(string Host, int Slot)> slotOfLocation;
    private readonly int[] facilityOfRank;

    /// <summary>
    /// Reads the hosts, one on each line. Facilities that are named 0 to n − 1, or 1 to n, after any common prefix, are
    /// the ranks in the order of those numbers, and any others in the problem's order.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The list cannot be read, it has too few slots, the locations do not divide among its lines, or the ranks'
    /// numbers have a gap.
    /// </exception>
    public Rankfile(Problem problem, string hostsPath)
    {
        ArgumentNullException.ThrowIfNull(problem);
        this.problem = problem;
        var list = new HostList(hostsPath);
        int[] shares = list.Share(problem.LocationCount);
        SlotsPerLine = shares.Aggregate((one, other) => (int)BigInteger.GreatestCommonDivisor(one, other));
        slotOfLocation = Slots(list.Hosts, shares);
        facilityOfRank = FacilitiesByRank(Wording.NamesOrNumbers(problem.FacilityNames, problem.FacilityCount));
    }

    /// <summary>
    /// How many locations each line of the list stands for. If the lines differ, the greatest number that divides all.
    /// </summary>
    public int SlotsPerLine { get; }

    /// <summary>
    /// Writes a line such as <c>rank 0=node1 slot=3</c> for each rank. Any file there is replaced in one step.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The layout is not one of the problem, or the file cannot be written.
    /// </exception>
    public void Write(string path, IReadOnlyList<int> permutation)
    {
        IReadOnlyList<int> places = new Solution(problem, permutation).Permutation;
        AtomicFile.WriteText(path, writer =>
        {
            foreach ((int rank, int facility) in facilityOfRank.Index())
            {
                (string host, int slot) = slotOfLocation[places[facility]];
                writer.Write(FormattableString.Invariant($"rank {rank}={host} slot={slot}\n"));
            }
        });
    }

    private static int[] FacilitiesByRank(IReadOnlyList<string> names)
    {
        int[] facilities = [.. Enumerable.Range(0, names.Count)];
        if (RankNumbers(names) is not { } numbers)
        {
            return facilities;
        }

        Array.Sort(numbers, facilities);
        int first = Math.Min(numbers[0], 1);
        foreach ((int rank, int number) in numbers.Index())
        {
            if (number != first + rank)
            {
                throw new InvalidInputException(
                    $"A rankfile needs every rank once, and the flows name {Wording.Quote(names[facilities[rank]])} "
                    + $"where {first + rank} is due. Give a rank that sends nothing a flow of 0.");
            }
        }

        return facilities;
    }

    /// <summary>Null unless each name is the same prefix, if any, and a rank's number.</summary>
    private static int[]? RankNumbers(IReadOnlyList<string> names)
    {
        (string Prefix, int Number)[] parts = [.. names.Select(Split)];
        string prefix = parts[0].Prefix;
        if (Array.Exists(parts, part => part.Number < 0 || part.Prefix != prefix))
        {
            return null;
        }

        // Names such as task101 and task205, or task1 and task5, have numbers that count something else.
        int[] numbers = [.. parts.Select(part => part.Number)];
        bool countUp =
            numbers.Min() <= 1 && numbers.Order().SequenceEqual(Enumerable.Range(numbers.Min(), names.Count));
        return prefix.Length == 0 || prefix.EndsWith("RANK", StringComparison.Ordinal) || countUp ? numbers : null;

        static (string, int) Split(string name)
        {
            GroupCollection groups = NumberedName().Match(name).Groups;
            return int.TryParse(groups["number"].ValueSpan, CultureInfo.InvariantCulture, out int number)
                ? (NameIndex.Fold(groups["prefix"].Value), number)
                : ("", -1);
        }
    }

    /// <summary>A host that stands on several lines, as in a batch system's list, goes on counting its slots.</summary>
    private static List<(string Host, int Slot)> Slots(List<Host> hosts, int[] shares)
    {
        Dictionary<string, int> used = [];
        List<(string, int)> slots = [];
        foreach ((Host host, int share) in hosts.Zip(shares))
        {
            int first = used.GetValueOrDefault(host.Name);
            slots.AddRange(Enumerable.Range(first, share).Select(slot => (host.Name, slot)));
            used[host.Name] = first + share;
        }

        return slots;
    }

    // What stands between the prefix and the number may vary, as in rank0, rank 1 and Rank_2.
    [GeneratedRegex(@"^(?:(?<prefix>.*\p{L})[\W_]*|(?<prefix>.*[0-9])[\W_]+)?(?<number>[0-9]+)[\])]?$")]
    private static partial Regex NumberedName();
}
