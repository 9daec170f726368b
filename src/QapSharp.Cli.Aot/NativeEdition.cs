using QapSharp.Cli.Editions;

namespace QapSharp.Cli.Aot;

/// <summary>Gives the whole command line to the companion: the same command, on a .NET runtime of its own.</summary>
internal sealed class NativeEdition(string[] args) : IEdition
{
    public ICluster Open(ClusterLogin login) => throw RunCompanion("A cluster");

    public void ServePage(int port, bool opensBrowser) => throw RunCompanion("The page");

    private InvalidInputException RunCompanion(string purpose)
    {
        string cause = Handover.To(Installation.Companion, args);
        return new InvalidInputException(
            $"{purpose} needs {Installation.Companion}, which cannot be started: {cause}. "
            + "Keep qap in the folder that it came in, and put that folder or a link to qap on the PATH.");
    }
}
