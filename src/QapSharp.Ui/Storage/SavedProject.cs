using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace QapSharp.Ui;

/// <summary>
/// The form of project.json. It holds <see cref="Choice"/>, <see cref="Scale"/> and <see cref="Work"/> as they are, so
/// a change to those needs a new version and a migration.
/// </summary>
internal sealed record SavedProject(int Version, string Title, int Current, SavedProject.Plan[] Scenarios)
{
    private const int OwnVersion = 1;

    private static readonly JsonSerializerOptions Style = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static string TitleIn(byte[] json) => Parse<Heading>(json).Title;

    public static byte[] Write(Project project) => JsonSerializer.SerializeToUtf8Bytes(
        new SavedProject(OwnVersion, project.Title, project.Current, [.. project.Scenarios.Select(ToSaved)]), Style);

    /// <exception cref="InvalidInputException">It is of a later release.</exception>
    public static Project Read(byte[] json, Func<string, byte[]> bytesOf)
    {
        if (Parse<Heading>(json).Version > OwnVersion)
        {
            throw new InvalidInputException(
                "That project was saved by a later release of QapSharp. Open it with that.");
        }

        // Scenarios share their files, and opening a workbook takes time.
        Dictionary<(string, string?), Upload> opened = [];
        SavedProject saved = Parse<SavedProject>(json);
        return new Project(saved.Title, [.. saved.Scenarios.Select(ToScenario)], Current: 0).Showing(saved.Current);

        Scenario ToScenario(Plan plan)
        {
            var inputs = new Inputs
            {
                Job = plan.Job,
                Scale = plan.Scale,
                Settings = plan.Settings,
                Choices = [.. plan.Choices],
                Files = [.. plan.Files.Select(ToUpload)],
            };
            return new Scenario(plan.Name, new Reading(inputs), plan.Work);
        }

        Upload ToUpload(Source file)
        {
            Upload upload = opened.GetValueOrDefault((file.Name, file.Hash))
                ?? (opened[(file.Name, file.Hash)] = new Upload(
                    file.Name, file.Hash is null ? null : bytesOf(file.Hash)));
            return upload with
            {
                Edits = file.Edits.ToImmutableDictionary(edit => edit.Key, edit => Grid.Of(edit.Value)),
            };
        }
    }

    private static T Parse<T>(byte[] json) =>
        JsonSerializer.Deserialize<T>(json, Style) ?? throw new JsonException("It is empty.");

    private static Plan ToSaved(Scenario scenario)
    {
        Inputs inputs = scenario.Reading.Inputs;
        IEnumerable<Source> files =
            from file in inputs.Files
            select new Source(
                file.Name, file.Hash, file.Edits.ToDictionary(edit => edit.Key, edit => edit.Value.Rows.ToArray()));
        return new Plan(
            scenario.Name, inputs.Job, inputs.Scale, inputs.Settings, [.. files], [.. inputs.Choices], scenario.Work);
    }

    internal sealed record Plan(
        string Name, Job? Job, Scale Scale, Fields Settings, Source[] Files, Choice[] Choices, Work Work);

    /// <summary>A typed table has no hash. An edited one is there whole.</summary>
    internal sealed record Source(string Name, string? Hash, Dictionary<string, string[][]> Edits);

    /// <summary>What every version begins with.</summary>
    private sealed record Heading(int Version, string Title);
}
