using System.Security.Cryptography;

namespace QapSharp.Cluster;

/// <summary>A problem's numbers and rules as bytes, known by their hash. No names travel.</summary>
internal sealed class PackedProblem(byte[] bytes)
{
    public byte[] Bytes => bytes;

    public string Hash { get; } = Convert.ToHexString(SHA256.HashData(bytes));

    public static PackedProblem Of(Problem problem)
    {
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
        });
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
