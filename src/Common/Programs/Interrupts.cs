using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

/// <summary>
/// While it lives, Ctrl-C, SIGTERM and SIGHUP cancel the work instead of ending the process, so that the best so far is
/// kept. A signal that is ignored, as under nohup, stays so.
/// </summary>
[Embedded]
internal sealed class Interrupts : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interrupts() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, context => Cancel(context, ExitCodes.Interrupted)),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, context => Cancel(context, ExitCodes.Terminated)),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, context => Cancel(context, ExitCodes.HungUp)),
    ];

    public CancellationToken Token => source.Token;

    public int ExitCode { get; private set; } = ExitCodes.Success;

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Cancel(PosixSignalContext context, int exitCode)
    {
        context.Cancel = true;
        ExitCode = exitCode;
        source.Cancel();
    }
}
