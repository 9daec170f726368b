namespace QapSharp.Cli.Editions;

/// <summary>
/// The parts of the command that need the whole .NET runtime. Either call may hand the process over to another program,
/// so it must come before any input is read.
/// </summary>
internal interface IEdition
{
    ICluster Open(ClusterLogin login);

    void ServePage(int port, bool opensBrowser);
}
