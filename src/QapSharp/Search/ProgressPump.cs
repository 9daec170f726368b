using System.Runtime.ExceptionServices;
using QapSharp.Stopping;

namespace QapSharp.Search;

/// <summary>Reports progress from a thread of its own, so that a slow listener never holds up the search.</summary>
internal static class ProgressPump
{
    private const int PeriodMilliseconds = 100;

    public static void During(
        IProgress<SolveProgress>? listener, StoppingCriterion stopping, Func<SolveProgress?> look, Action search)
    {
        if (listener is null)
        {
            search();
            return;
        }

        ExceptionDispatchInfo? failure = null;
        using var done = new ManualResetEventSlim();
        var pump = new Thread(Pump) { IsBackground = true, Name = "QapSharp progress" };
        pump.Start();
        try
        {
            search();
        }
        finally
        {
            done.Set();
            pump.Join();
        }

        failure?.Throw();

        void Pump()
        {
            try
            {
                while (!done.Wait(PeriodMilliseconds))
                {
                    if (look() is { } snapshot)
                    {
                        listener.Report(snapshot);
                    }
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
                stopping.End(StopReason.Cancelled);
            }
        }
    }
}
