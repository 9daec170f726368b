using System.Security.Cryptography;
using QapSharp.Model;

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
        writer.Write(problem.Maximize);
        foreach (Matrix? matrix in new[] { problem.Flows, problem.Distances, problem.PlacementCosts })
        {
            Write(writer, matrix);
        }

        writer.Write(problem.GivenRules.Length);
        foreach (PlacementRule rule in problem.GivenRules)
        {
            Array.ForEach([rule.Facility, (int)rule.Kind, rule.Locations.Count, .. rule.Locations], writer.Write7BitEncodedInt);
        }

        return new PackedProblem(stream.ToArray());
    }

    public Problem Unpack()
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        (bool maximize, Matrix flows, Matrix distances, Matrix? costs) = (reader.ReadBoolean(), Read(reader)!, Read(reader)!, Read(reader));
        PlacementRule[] rules = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => new PlacementRule(Next(), (RuleKind)Next(), Enumerable.Range(0, Next()).Select(_ => Next())))];
        return new Problem(flows, distances, costs, rules, maximize);

        int Next() => reader.Read7BitEncodedInt();
    }

    private static void Write(BinaryWriter writer, Matrix? matrix)
    {
        Array.ForEach([matrix?.Rows ?? 0, matrix?.Columns ?? 0, matrix?.Scale ?? 0], writer.Write);
        for (int i = 0; matrix is not null && i < matrix.Rows; i++)
        {
            for (int j = 0; j < matrix.Columns; j++)
            {
                // The sign goes to the lowest bit, so that small values of either sign take few bytes.
                writer.Write7BitEncodedInt64((matrix[i, j] << 1) ^ (matrix[i, j] >> 63));
            }
        }
    }

    private static DenseMatrix? Read(BinaryReader reader)
    {
        (int rows, int columns, int scale) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
        Problem.CheckSize(Math.Max(1, Math.Max(rows, columns)), "rows");
        return rows == 0 ? null : DenseMatrix.From(rows, columns, (_, _) => Units.ToDecimal(Signed(reader.Read7BitEncodedInt64()), scale));

        static long Signed(long coded) => (coded >>> 1) ^ -(coded & 1);
    }
}
