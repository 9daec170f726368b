using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Writes layouts as Open MPI rankfiles. The facilities are the ranks, and the lines of a list of hosts share the
/// locations evenly, in order.
/// </summary>
public sealed class Rankfile
{
    private readonly Problem problem;
    private readonly List<string> hosts;
    private readonly int[] firstSlots, facilityOfRank;

    /// <summary>
    /// Reads the hosts, one on each line. Facilities that are named 0 to n − 1, or 1 to n, are the ranks in the order
    /// of those numbers, and any others in the problem's order.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The list cannot be read, the locations do not divide among its lines, or the ranks' numbers have a gap.
    /// </exception>
    public Rankfile(Problem problem, string hostsPath)
    {
        ArgumentNullException.ThrowIfNull(problem);
        this.problem = problem;
        hosts = HostList.Read(hostsPath);
        (SlotsPerLine, int leftOver) = Math.DivRem(problem.LocationCount, hosts.Count);
        if (leftOver > 0)
        {
            throw new InvalidInputException(
                $"{hostsPath} names {hosts.Count} hosts, among which {problem.LocationCount} locations do not "
                + "divide evenly. Give one line for each node of the machine.");
        }

        firstSlots = FirstSlots();
        facilityOfRank = FacilitiesByRank(Wording.NamesOrNumbers(problem.FacilityNames, problem.FacilityCount));
    }

    /// <summary>How many locations each line of the list stands for.</summary>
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
                (int line, int slot) = Math.DivRem(places[facility], SlotsPerLine);
                writer.Write(
                    FormattableString.Invariant($"rank {rank}={hosts[line]} slot={firstSlots[line] + slot}\n"));
            }
        });
    }

    private static int[] FacilitiesByRank(IReadOnlyList<string> names)
    {
        int[] facilities = [.. Enumerable.Range(0, names.Count)], numbers = [.. names.Select(NumberIn)];
        if (numbers.Contains(-1))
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

        static int NumberIn(string name) =>
            int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;
    }

    /// <summary>A host that stands on several lines, as in a batch system's list, goes on counting its slots.</summary>
    private int[] FirstSlots()
    {
        Dictionary<string, int> used = [];
        return [.. hosts.Select(host => (used[host] = used.GetValueOrDefault(host) + SlotsPerLine) - SlotsPerLine)];
    }
}
