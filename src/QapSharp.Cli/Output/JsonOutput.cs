using System.Text;
using System.Text.Json;
using QapSharp.Common;

namespace QapSharp.Cli.Output;

internal static class JsonOutput
{
    /// <summary>One JSON object on one line.</summary>
    public static string Object(Action<Utf8JsonWriter> writeMembers)
    {
        var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    /// <summary>Writes every digit and no exponent, or nothing for null.</summary>
    public static void WriteExact(this Utf8JsonWriter json, string key, decimal? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(key, Decimals.Trim(number));
        }
    }

    public static void WriteRounded(this Utf8JsonWriter json, string key, double? value) => json.WriteExact(key, value is { } number ? Math.Round(decimal.CreateSaturating(number), 6) : null);

    public static void WriteStrings(this Utf8JsonWriter json, string key, IEnumerable<string> texts)
    {
        json.WritePropertyName(key);
        json.WriteStrings(texts);
    }

    public static void WriteStrings(this Utf8JsonWriter json, IEnumerable<string> texts)
    {
        json.WriteStartArray();
        foreach (string text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    public static void WriteLayout(this Utf8JsonWriter json, LayoutSummary layout)
    {
        IReadOnlyList<int> permutation = layout.Permutation;
        if (layout.Problem is not { FacilityNames: { } facilities, LocationNames: { } locations })
        {
            json.WriteStartArray("permutation");
            foreach (int place in permutation)
            {
                json.WriteNumberValue(place + 1);
            }

            json.WriteEndArray();
            if (layout.Result?.Agreement is { } shares)
            {
                json.WriteStartArray("agreement");
                shares.ToList().ForEach(json.WriteNumberValue);
                json.WriteEndArray();
            }

            return;
        }

        ILookup<bool, int> byUnmatched =
            Enumerable.Range(0, permutation.Count).ToLookup(i => Unmatched.IsName(locations[permutation[i]]));
        json.WriteStartArray("assignment");
        foreach (int i in byUnmatched[false])
        {
            json.WriteStartObject();
            json.WriteString("facility", facilities[i]);
            json.WriteString("location", locations[permutation[i]]);
            if (layout.MovesFrom(i) is { } from)
            {
                json.WriteString("movesFrom", locations[from]);
            }

            if (layout.Result?.Agreement is { } shares)
            {
                json.WriteNumber("agreement", shares[i]);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        if (byUnmatched.Contains(true))
        {
            json.WriteStrings("unmatched", byUnmatched[true].Select(i => facilities[i]));
        }
    }
}
