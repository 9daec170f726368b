namespace QapSharp.Cli.Output;

/// <summary>
/// Tells whether two paths are one file, through links of any kind and whatever the case of their letters.
/// </summary>
internal static class FileIdentity
{
    public static bool AreOne(string first, string second)
    {
        if (first.Length == 0 || second.Length == 0)
        {
            return false;
        }

        FileInfo one = new(WithoutLinks(first)), other = new(WithoutLinks(second));
        if (one.FullName == other.FullName)
        {
            return true;
        }

        bool lookAlike = one.Exists
            && other.Exists
            && one.Length == other.Length
            && one.LastWriteTimeUtc == other.LastWriteTimeUtc;
        return lookAlike && one.Length > 0 && ShareALock(one.FullName, other.FullName);
    }

    private static string WithoutLinks(string path)
    {
        var entry = new FileInfo(Path.TrimEndingDirectorySeparator(path));
        string target =
            entry.LinkTarget is null ? entry.FullName : entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        return Path.GetDirectoryName(target) is { } folder
            ? Path.Join(WithoutLinks(folder), Path.GetFileName(target))
            : target;
    }

    /// <summary>
    /// .NET gives no file ids, but a lock is held on the file, not on its name. In doubt, they are one.
    /// </summary>
    private static bool ShareALock(string first, string second)
    {
        try
        {
            using var held = new FileStream(first, FileMode.Open, FileAccess.Read, FileShare.None);
            bool locksWork = !CanOpen(first);
            return !locksWork || !CanOpen(second);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    private static bool CanOpen(string path)
    {
        try
        {
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite).Dispose();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
