using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>Finds the columns of words that stand under each other: flush left, flush right or centred.</summary>
internal static class AlignedColumns
{
    /// <summary>The column for each offset at which a word starts, or null if the words are not lined up.</summary>
    public static Dictionary<int, int>? Find(List<Match[]> lines)
    {
        List<Band> bands = [];
        Dictionary<int, int> bandAt = [];
        foreach (Match word in lines.SelectMany(line => line).OrderBy(word => word.Index))
        {
            if (bands.Count == 0 || word.Index > bands[^1].End)
            {
                bands.Add(new Band(word.Index, word.Index));
            }

            bands[^1] = bands[^1] with { End = Math.Max(bands[^1].End, word.Index + word.Length) };
            bandAt[word.Index] = bands.Count - 1;
        }

        bool areApart = lines.TrueForAll(line => line.DistinctBy(word => bandAt[word.Index]).Count() == line.Length);
        return areApart && Number(bands) is { } columns
            ? bandAt.ToDictionary(word => word.Key, word => columns[word.Value])
            : null;
    }

    /// <summary>A gap that would hold further columns is open floor, if the columns keep one pitch.</summary>
    private static List<int>? Number(List<Band> bands)
    {
        List<int> gaps = [.. bands.Zip(bands.Skip(1), (left, right) => right.Start - left.End)];
        int padding = gaps.DefaultIfEmpty(1).Min();
        int narrowest = bands.Min(band => band.End - band.Start) + padding;
        if (gaps.TrueForAll(gap => gap - padding < narrowest))
        {
            int indent = bands[0].Start / (bands[0].End - bands[0].Start + padding);
            return [.. Enumerable.Range(indent, bands.Count)];
        }

        return AtOnePitch(bands.ConvertAll(band => band.Start)) ?? AtOnePitch(bands.ConvertAll(band => band.End - 1));
    }

    private static List<int>? AtOnePitch(List<int> edges)
    {
        int pitch = edges.Zip(edges.Skip(1), (left, right) => right - left).Min();
        return edges.TrueForAll(edge => (edge - edges[0]) % pitch == 0) ? edges.ConvertAll(edge => edge / pitch) : null;
    }

    /// <summary>The offsets that one column's words cover, without the end.</summary>
    private sealed record Band(int Start, int End);
}
