using System.Runtime.InteropServices;

namespace QapSharp.Cli;

/// <summary>While it lives, Ctrl-C and SIGTERM cancel the work instead of ending the process, so that the best so far is kept.</summary>
internal sealed class Interrupts : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt, terminate;

    public Interrupts()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, context => Cancel(context, ExitCodes.Interrupted));
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context => Cancel(context, ExitCodes.Terminated));
    }

    public CancellationToken Token => source.Token;

    public int ExitCode { get; private set; } = ExitCodes.Success;

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    private void Cancel(PosixSignalContext context, int exitCode)
    {
        context.Cancel = true;
        ExitCode = exitCode;
        source.Cancel();
    }
}
