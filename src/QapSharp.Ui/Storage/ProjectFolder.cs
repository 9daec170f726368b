using System.Text.Json;
using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>
/// One saved project: project.json, and each given file under its hash. The files are written first and the JSON in
/// one step, so a crash at any point leaves a whole project.
/// </summary>
internal sealed class ProjectFolder(string path)
{
    private const int TriesForTheLock = 100;

    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(50);

    // The JSON as this server last read or wrote it.
    private byte[] known = [];

    public string Id => Path.GetFileName(path);

    private string Json => Path.Join(path, "project.json");

    private string Files => Path.Join(path, "files");

    /// <summary>One that cannot be read is still listed, so that opening it says why.</summary>
    public ProjectEntry? Entry()
    {
        try
        {
            return File.Exists(Json)
                ? new(Id, SavedProject.TitleIn(File.ReadAllBytes(Json)), File.GetLastWriteTimeUtc(Json))
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            return new(Id, "A damaged project", File.GetLastWriteTimeUtc(Json));
        }
    }

    /// <exception cref="InvalidInputException">It is damaged, or of a later release.</exception>
    public Project Load()
    {
        try
        {
            using FileStream held = Hold();
            known = File.ReadAllBytes(Json);
            return SavedProject.Read(known, hash => File.ReadAllBytes(Path.Join(Files, Path.GetFileName(hash))));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            throw new InvalidInputException($"The project in {path} cannot be opened: {error.Message}", error);
        }
    }

    /// <summary>It writes nothing, and gives false, if another server has changed the project since.</summary>
    public bool TrySave(Project project)
    {
        Directory.CreateDirectory(Files);
        using FileStream held = Hold();
        if (File.Exists(Json) && !File.ReadAllBytes(Json).AsSpan().SequenceEqual(known))
        {
            return false;
        }

        Dictionary<string, byte[]> files = project.Scenarios
            .SelectMany(scenario => scenario.Reading.Inputs.Files)
            .Where(file => file.Hash is not null)
            .DistinctBy(file => file.Hash)
            .ToDictionary(file => Path.Join(Files, file.Hash), file => file.Bytes!);
        foreach ((string file, byte[] bytes) in files.Where(file => !File.Exists(file.Key)))
        {
            AtomicFile.Write(file, stream => stream.Write(bytes));
        }

        byte[] json = SavedProject.Write(project);
        AtomicFile.Write(Json, stream => stream.Write(json));
        known = json;
        Array.ForEach([.. Directory.GetFiles(Files).Except(files.Keys)], File.Delete);
        return true;
    }

    /// <summary>A server that has it open saves it again with its next change.</summary>
    public void Delete()
    {
        using (Hold())
        {
            File.Delete(Json);
        }

        Directory.Delete(path, recursive: true);
    }

    /// <summary>The system frees the lock of a server that is killed.</summary>
    private FileStream Hold()
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                return new FileStream(Path.Join(path, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (tries < TriesForTheLock && Directory.Exists(path))
            {
                Thread.Sleep(BetweenTries);
            }
        }
    }
}
