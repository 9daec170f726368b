using System.Text.Json;

namespace QapSharp.Tables;

/// <summary>A JSON object whose keys are pairs of characters, alone or beside those of letters and trigrams.</summary>
internal static class BigramJson
{
    /// <summary>Null if there is no such object, or nothing tells which of several is meant.</summary>
    public static JsonProperty[]? Find(JsonElement root, Action<string> noteTheKey)
    {
        if (IsOne(root))
        {
            return [.. root.EnumerateObject()];
        }

        JsonProperty[] inner = root.ValueKind == JsonValueKind.Object
            ? [.. root.EnumerateObject().Where(property => IsOne(property.Value))]
            : [];
        JsonProperty[] named = Array.FindAll(inner, property => Titles.Is(property.Name, ["bigrams", "bigram"]));
        if ((named.Length > 0 ? named : inner) is not [JsonProperty only])
        {
            return null;
        }

        noteTheKey(only.Name);
        return [.. only.Value.EnumerateObject()];
    }

    private static bool IsOne(JsonElement element) =>
        element.ValueKind == JsonValueKind.Object
        && element.EnumerateObject().Sum(entry => IsABigram(entry) ? 1 : -1) > 0;

    private static bool IsABigram(JsonProperty entry) =>
        BigramText.IsAPair(entry.Name) && entry.Value.ValueKind == JsonValueKind.Number;
}
