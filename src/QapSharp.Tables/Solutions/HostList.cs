using System.Globalization;
using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A line of a list of hosts. Its slots are null if it does not say how many it has.</summary>
internal sealed record Host(string Name, int? Slots);

/// <summary>Reads a host from each line, as in Open MPI's hostfiles, and shares locations among them.</summary>
internal sealed partial class HostList
{
    private const int MostBytes = 64 << 20;

    private readonly string path;

    public HostList(string path)
    {
        this.path = path;
        using Stream file = TextInput.OpenFile(path);
        var bytes = new MemoryStream(TextInput.ReadAll(file, path, MostBytes, "a list of hosts"));
        Hosts =
        [
            .. from line in NumberedLines.Of(TextInput.Open(bytes, path).ReadToEnd(), path)
               let entry = line.Text.Split('#')[0].TrimEnd()
               where entry.Length > 0
               select ReadHost(entry, line.Number),
        ];
        if (Hosts.Count == 0)
        {
            throw WholeFile.Error(path, $"{path} names no host. Give one on each line.");
        }
    }

    public List<Host> Hosts { get; }

    /// <summary>How many locations each line gets: an even share if the slots allow, and else by its slots.</summary>
    public int[] Share(int locations)
    {
        (int even, int leftOver) = Math.DivRem(locations, Hosts.Count);
        if (leftOver == 0 && !Hosts.Exists(host => host.Slots < even))
        {
            return [.. Hosts.Select(_ => even)];
        }

        long? slots = Hosts.TrueForAll(host => host.Slots is not null) ? Hosts.Sum(host => (long?)host.Slots) : null;
        if (slots < locations)
        {
            throw WholeFile.Error(
                path,
                $"{path} has {Wording.Count(slots.Value, "slot")}, which is too few for {locations} locations. "
                + "Add hosts, or describe a smaller machine.");
        }

        if (Hosts.TrueForAll(host => host.Slots == Hosts[0].Slots))
        {
            throw WholeFile.Error(
                path,
                $"{path} names {Hosts.Count} hosts, among which {locations} locations do not "
                + "divide evenly. Give one line for each node of the machine.");
        }

        return slots is { } total
            ? InProportion(locations, total)
            : throw WholeFile.Error(
                path,
                $"{path}: the hosts cannot share {locations} locations evenly, and some do not say their slots. "
                + "Give slots= on every line.");
    }

    /// <summary>Rounding the running total, and not each share, loses no location and passes no host's slots.</summary>
    private int[] InProportion(int locations, long totalSlots)
    {
        int[] shares = new int[Hosts.Count];
        (Int128 slotsSoFar, int sharedSoFar) = (0, 0);
        foreach ((int line, Host host) in Hosts.Index())
        {
            slotsSoFar += host.Slots ?? 0;
            shares[line] = (int)(((slotsSoFar * locations) + totalSlots - 1) / totalSlots) - sharedSoFar;
            sharedSoFar += shares[line];
        }

        return shares;
    }

    private Host ReadHost(string entry, int line)
    {
        if (Entry().Match(entry) is not { Success: true } match)
        {
            throw Error($"{Wording.Quote(entry)} is not a host's name. Give one on each line.");
        }

        IEnumerable<int?> limits =
            from setting in match.Groups["key"].Captures.Zip(match.Groups["value"].Captures)
            where SlotsKey().IsMatch(setting.First.Value)
            select Slots(setting.Second.Value);
        return new Host(match.Groups["host"].Value, limits.Min());

        int? Slots(string count) => int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int slots)
            ? slots
            : throw Error($"the slots are {Wording.Quote(count)}, and must be a whole number.");

        InvalidInputException Error(string cause) => WholeFile.Error(path, $"{path}, line {line}: {cause}");
    }

    [GeneratedRegex(@"^(?<host>[A-Za-z0-9_+][A-Za-z0-9_.@-]*)(?:\s+(?<key>[A-Za-z_-]+)\s*=\s*(?<value>\S+))*$")]
    private static partial Regex Entry();

    [GeneratedRegex(
        "^(?:max[_-])?(?:slots|count|cpu)(?:[_-]max)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SlotsKey();
}
