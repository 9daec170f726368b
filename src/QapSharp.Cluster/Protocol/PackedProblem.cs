using System.Security.Cryptography;

namespace QapSharp.Cluster;

/// <summary>A problem's numbers and rules as bytes, known by their hash. No names travel.</summary>
internal sealed class PackedProblem(byte[] bytes)
{
    public byte[] Bytes => bytes;

    public string Hash { get; } = Convert.ToHexString(SHA256.HashData(bytes));

    public static PackedProblem Of(Problem problem)
    {
        if (problem.FurtherTerms.Count > 0)
        {
            throw new InvalidInputException("A cluster cannot take several terms. Solve them on one machine.");
        }

        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        PackedMatrix.Write(writer, problem.Flows);
        PackedMatrix.Write(writer, problem.Distances);
        writer.Write(problem.PlacementCosts is not null);
        if (problem.PlacementCosts is not null)
        {
            PackedMatrix.Write(writer, problem.PlacementCosts);
        }

        WriteList(writer, problem.Rules, rule => WriteRule(writer, rule));
        writer.Write(problem.Maximize);
        WritePlanning(writer, problem);
        return new PackedProblem(stream.ToArray());
    }

    public Problem Unpack()
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        ProblemMatrix flows = PackedMatrix.Read(reader);
        ProblemMatrix distances = PackedMatrix.Read(reader);
        return new Problem(flows, distances, new ProblemOptions
        {
            PlacementCosts = reader.ReadBoolean() ? PackedMatrix.Read(reader) : null,
            Rules = ReadList(reader, () => ReadRule(reader)),
            Maximize = reader.ReadBoolean(),
            Shares = reader.ReadBoolean(),
            Sizes = OrNull(ReadList(reader, reader.ReadDecimal)),
            Capacities = OrNull(ReadList(reader, reader.ReadDecimal)),
            Minimums = OrNull(ReadList(reader, reader.ReadDecimal)),
            Zones = OrNull(ReadList(reader, () => reader.ReadInt32() is >= 0 and int zone ? $"zone {zone}" : null)),
            PairRules = ReadList(
                reader,
                () => new PairRule(
                    reader.ReadInt32(), (PairRuleKind)reader.ReadByte(), reader.ReadInt32(), reader.ReadDecimal())),
            MoveLimit = OrNull(ReadList(reader, reader.ReadInt32)) is { } today
                ? new MoveLimit(today, reader.ReadInt32())
                : null,
        });

        static List<T>? OrNull<T>(List<T> items) => items.Count == 0 ? null : items;
    }

    private static void WritePlanning(BinaryWriter writer, Problem problem)
    {
        List<string> zones = [.. problem.LocationZones?.OfType<string>().Distinct() ?? []];
        writer.Write(problem.Shares);
        WriteList(writer, problem.Sizes ?? [], writer.Write);
        WriteList(writer, problem.Capacities ?? [], writer.Write);
        WriteList(writer, problem.Minimums ?? [], writer.Write);
        WriteList(writer, problem.LocationZones ?? [], zone => writer.Write(zone is null ? -1 : zones.IndexOf(zone)));
        WriteList(writer, problem.PairRules, rule =>
        {
            writer.Write(rule.Facility);
            writer.Write((byte)rule.Kind);
            writer.Write(rule.Other);
            writer.Write(rule.Distance);
        });
        WriteList(writer, problem.MoveLimit?.From ?? [], writer.Write);
        writer.Write(problem.MoveLimit?.Most ?? 0);
    }

    private static void WriteRule(BinaryWriter writer, PlacementRule rule)
    {
        writer.Write(rule.Facility);
        writer.Write((byte)rule.Kind);
        WriteList(writer, rule.Locations, writer.Write7BitEncodedInt);
    }

    private static PlacementRule ReadRule(BinaryReader reader) =>
        new(reader.ReadInt32(), (RuleKind)reader.ReadByte(), ReadList(reader, reader.Read7BitEncodedInt));

    private static void WriteList<T>(BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    private static List<T> ReadList<T>(BinaryReader reader, Func<T> read) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
}
