namespace QapSharp.Tests.Support;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("qap-test-").FullName;

    public string this[string name] => Path.Join(Folder, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public string Write(string name, Problem problem)
    {
        using var writer = new StreamWriter(this[name]);
        Qaplib.WriteProblem(writer, problem);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
