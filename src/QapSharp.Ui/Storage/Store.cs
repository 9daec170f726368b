namespace QapSharp.Ui;

/// <summary>How saving goes. The rival is the project that another server changed while this one had it open.</summary>
internal sealed record Keeping(bool IsSaved = false, string? Fault = null, string? Rival = null);

internal sealed record ProjectEntry(string Id, string Title, DateTimeOffset Changed);

/// <summary>The server's own folder, outside which it reads and writes nothing.</summary>
internal sealed class Store
{
    private const string Variable = "QAP_DATA";
    private const UnixFileMode ForTheUserAlone =
        UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>Where the user's folder cannot be had, a temporary one keeps the page usable.</summary>
    public Store()
    {
        string data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        string? own = Environment.GetEnvironmentVariable(Variable) is [_, ..] named ? named
            : data.Length > 0 ? Path.Join(data, "QapSharp")
            : null;
        IsTemporary = own is null || !CanUse(own);
        Root = IsTemporary ? Path.Join(Path.GetTempPath(), $"qap-{NewId()}") : Path.GetFullPath(own!);
        _ = IsTemporary && CanUse(Root);
    }

    public string Root { get; }

    public bool IsTemporary { get; }

    public string? Warning => IsTemporary
        ? "Your folder of application data cannot be written, so projects will not be listed next time. "
            + $"Save the workbook, or start qap ui with {Variable} naming a folder."
        : null;

    private string Projects => Path.Join(Root, "projects");

    public ProjectFolder NewFolder() => new(Path.Join(Projects, NewId()));

    /// <summary>An id that is not one of ours never becomes a path.</summary>
    public ProjectFolder FolderOf(string id) =>
        Guid.TryParseExact(id, "N", out Guid known) && Directory.Exists(Path.Join(Projects, $"{known:N}"))
            ? new(Path.Join(Projects, $"{known:N}"))
            : throw new InvalidInputException("That project is no longer there.");

    /// <summary>The latest first.</summary>
    public ProjectEntry[] List() =>
    [
        .. (Directory.Exists(Projects) ? Directory.GetDirectories(Projects) : [])
            .Select(path => new ProjectFolder(path).Entry())
            .OfType<ProjectEntry>()
            .OrderByDescending(entry => entry.Changed),
    ];

    public DirectoryInfo NewScratch() => Directory.CreateDirectory(Path.Join(Root, "scratch", NewId()));

    private static string NewId() => $"{Guid.NewGuid():N}";

    private static bool CanUse(string folder)
    {
        try
        {
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(folder, ForTheUserAlone);
            File.Create(Path.Join(folder, NewId()), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
