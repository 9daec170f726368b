using System.Text.Json;
using System.Text.Json.Serialization;
using QapSharp.Common;
using static System.FormattableString;

namespace QapSharp.Studies;

/// <summary>
/// batch.json: what a run folder's runs mean, and what made them. Settings are held as text by option name, so that the
/// format does not follow the code's types.
/// </summary>
internal sealed record Manifest(
    int FormatVersion, long Seed, Dictionary<string, string> Settings, Dictionary<string, string> Instances, List<string> ProductVersions, List<string> Hardware)
{
    public const int CurrentFormat = 2;

    /// <summary>Folders of this version were made while GLS drew for a move by chance at local minima too.</summary>
    public const int FormatOfTheEarlierGls = 1;

    /// <summary>The runs that were made by that GLS, and would go otherwise now.</summary>
    public IReadOnlyList<RunKey>? EarlierGlsRuns { get; init; }

    public static Manifest Of(BatchSettings settings, IReadOnlyList<BatchInstance> instances, long seed)
    {
        var options = new Dictionary<string, string?>
        {
            ["command"] = settings.Kind,
            ["--algorithms"] = string.Join(", ", settings.Variants.Select(Describe)),
            ["--runs"] = Text(settings.Runs),
            ["--iterations-per-n"] = Text(settings.IterationsPerN),
            ["--iterations"] = Text(settings.Stop.Iterations),
            ["--time"] = Text((decimal?)settings.Stop.Time?.TotalSeconds),
            ["--target"] = Text(settings.Stop.Target),
            ["--stall"] = Text(settings.Stop.Stall),
            ["--kernel"] = Words.Of(settings.Kernel),
        };
        return new Manifest(
            CurrentFormat, seed, options.Where(option => option.Value is not null).ToDictionary(option => option.Key, option => option.Value!),
            instances.ToDictionary(instance => instance.Name, instance => instance.Fingerprint), [], []);

        static string? Text(decimal? value) => value is { } number ? Decimals.Format(number) : null;
    }

    public static Manifest Read(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            int format = document.RootElement.GetProperty("formatVersion").GetInt32();
            return format is FormatOfTheEarlierGls or CurrentFormat
                ? document.Deserialize(ManifestJson.Default.Manifest)!
                : throw new InvalidInputException(
                    $"{path} has format version {format}, and this release reads up to version {CurrentFormat}. "
                    + "Use a newer qap.");
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidInputException($"{path} is damaged. Restore it, or choose another --out.", error);
        }
    }

    public void Write(string path) => AtomicFile.Write(path, stream => JsonSerializer.Serialize(stream, this, ManifestJson.Default.Manifest));

    /// <summary>How this stored batch differs from the one that is asked for, or null if it does not.</summary>
    public string? Difference(Manifest asked)
    {
        if (FirstDifferent(Settings, asked.Settings) is { } option)
        {
            return $"it has other settings: {option} was {Settings.GetValueOrDefault(option, "not given")}, and is now {asked.Settings.GetValueOrDefault(option, "not given")}";
        }

        return Seed != asked.Seed ? $"it has other settings: --seed was {Seed}, and is now {asked.Seed}"
            : FirstDifferent(Instances, asked.Instances) is not { } name ? null
            : !Instances.ContainsKey(name) ? $"it was made without the instance {name}"
            : !asked.Instances.ContainsKey(name) ? $"it was made with the instance {name} too"
            : $"the instance file {name} has changed since";
    }

    private static string Describe(Variant variant)
    {
        GlsOptions gls = variant.Gls;
        string bias = gls.EliteBias is null ? "" : Invariant($"; elite {gls.EliteBias}");
        string switches = Invariant($"aspiration {(gls.Aspiration ? "on" : "off")}; random {gls.RandomMoves}");
        return variant.Algorithm is Algorithm.Gls or Algorithm.EliteGls
            ? Invariant($"{variant.Name} (lambda {gls.Lambda}; {switches}; ignore {gls.IgnorePenalties}{bias})")
            : variant.Name;
    }

    private static string? FirstDifferent(Dictionary<string, string> stored, Dictionary<string, string> asked) =>
        stored.Keys.Concat(asked.Keys).FirstOrDefault(key => stored.GetValueOrDefault(key) != asked.GetValueOrDefault(key));
}

[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    WriteIndented = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(Manifest))]
internal sealed partial class ManifestJson : JsonSerializerContext;
