using System.Text;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>Replaces a file in one step, so that a reader or a crash never meets half of it.</summary>
[Embedded]
internal static class AtomicFile
{
    /// <summary>Fails now if <see cref="Write"/> would fail later for want of a folder or permission.</summary>
    public static void CheckWritable(string path) => Guard(path, target =>
    {
        if (File.Exists(target))
        {
            new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        File.Create(TemporaryBeside(target), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
    });

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        write(writer);
    });

    public static void Write(string path, Action<Stream> write) => Guard(path, target =>
    {
        // Renaming over /dev/null or /dev/stdout would replace the device itself.
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        string temporary = TemporaryBeside(target);
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    });

    /// <summary>The full path of the file itself, past any link to it.</summary>
    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static string TemporaryBeside(string target) =>
        Path.Join(Path.GetDirectoryName(target), $".qap-{Guid.NewGuid():N}.tmp");

    private static void Guard(string path, Action<string> action)
    {
        try
        {
            string target = Resolve(path);
            if (Directory.Exists(target))
            {
                throw CannotWrite(path, "it is a folder");
            }

            if (!Directory.Exists(Path.GetDirectoryName(target)))
            {
                throw CannotWrite(path, "its folder does not exist");
            }

            action(target);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error switch
            {
                UnauthorizedAccessException => "permission is denied",
                FileNotFoundException => "its folder takes no new files",
                _ => error.Message.Split(" : '")[0].TrimEnd('.'),
            };
            throw CannotWrite(path, cause, error);
        }
    }

    private static InvalidInputException CannotWrite(string path, string cause, Exception? error = null) =>
        new($"Cannot write {path}: {cause}. Choose another path.", error);
}
