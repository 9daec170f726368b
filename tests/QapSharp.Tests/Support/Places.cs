namespace QapSharp.Tests.Support;

/// <summary>Where the tests find the repository, the public instances and outside programs.</summary>
internal static class Places
{
    public static string Repository { get; } = FindRepository(new DirectoryInfo(AppContext.BaseDirectory));

    public static string InRepository(string path) => Path.Join(Repository, path);

    /// <summary>A path among the public instances. Skips the test if they are absent.</summary>
    public static string Instance(string path)
    {
        string folder = Environment.GetEnvironmentVariable("QAP_INSTANCES") ?? Path.GetFullPath(InRepository("../shared/instances"));
        Assert.SkipUnless(Directory.Exists(folder), "The public instances are not in ../shared/instances, and QAP_INSTANCES does not name them.");
        return Path.Join(folder, path);
    }

    /// <summary>The first of these programs that is on the PATH. Skips the test if none is.</summary>
    public static string Program(params string[] names)
    {
        string found = names.SelectMany(name => Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Select(folder => Path.Join(folder, name))).FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"{names[0]} is not on the PATH.");
        return found;
    }

    private static string FindRepository(DirectoryInfo folder) => File.Exists(Path.Join(folder.FullName, "QapSharp.slnx")) ? folder.FullName : FindRepository(folder.Parent);
}
