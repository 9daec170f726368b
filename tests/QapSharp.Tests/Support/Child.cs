using System.Diagnostics;
using System.Text;

namespace QapSharp.Tests.Support;

/// <summary>A real process, which is killed if it outlives the test.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process;
    private readonly StringBuilder output = new(), error = new();

    public Child(string program, IEnumerable<string> args, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = Places.Repository };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Out => Append(output, null);

    public string Error => Append(error, null);

    public static string QapDll => Path.Join(AppContext.BaseDirectory, "qap.dll");

    /// <summary>A published qap that the command's tests run in place of this build's.</summary>
    public static string Published { get; } = Environment.GetEnvironmentVariable("QAP_PROGRAM");

    /// <summary>The words that start the command.</summary>
    public static string[] QapCommand => Published is null ? ["dotnet", QapDll] : [Published];

    public static Child Qap(params string[] args) => new(QapCommand[0], [.. QapCommand[1..], .. args]);

    public static Child QapWith((string Name, string Value) variable, params string[] args) =>
        new(QapCommand[0], [.. QapCommand[1..], .. args], variable);

    /// <summary>Waits for something that the process should bring about.</summary>
    public void Until(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.False((process.HasExited && !condition()) || clock.Elapsed > Patience, $"It never happened. The process said: {Error}");
        }
    }

    public void Signal(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]).WaitForExit();
    }

    /// <summary>Lets the threads with this name run only when a core is idle. It does nothing outside Linux.</summary>
    public void Deprioritise(string threadName)
    {
        string[] threads = OperatingSystem.IsLinux() ? Directory.GetDirectories($"/proc/{process.Id}/task") : [];
        foreach (string thread in threads.Where(IsNamed))
        {
            using var renice = new Child("renice", ["-n", "19", "-p", Path.GetFileName(thread)]);
            renice.Finish();
        }

        bool IsNamed(string thread)
        {
            try
            {
                return File.ReadAllText($"{thread}/comm").Trim() == threadName;
            }
            catch (IOException)
            {
                // The thread has ended meanwhile.
                return false;
            }
        }
    }

    public Outcome Finish()
    {
        Assert.True(process.WaitForExit(Patience), $"The process did not end. It said: {Error}");
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.ToString(), Error);
    }

    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static string Append(StringBuilder text, string line)
    {
        lock (text)
        {
            return (line is null ? text : text.Append(line).Append('\n')).ToString();
        }
    }
}
