using System.Runtime.ExceptionServices;

namespace QapSharp.Stopping;

/// <summary>Threads that end together when their run is over, or when one of them fails.</summary>
internal static class Teamwork
{
    /// <summary>Runs <paramref name="work"/> once for each thread number, and returns when all are done.</summary>
    public static void OnThreads(this StoppingCriterion stopping, int threads, Action<int> work)
    {
        ExceptionDispatchInfo? failure = null;
        if (threads == 1)
        {
            Guarded(0);
        }
        else
        {
            // The caller only waits: what it allocated would lie beside the shared data, and each write would evict
            // that from the others' caches.
            Thread[] team =
            [
                .. Enumerable.Range(0, threads)
                    .Select(
                        number => new Thread(() => Guarded(number)) { IsBackground = true, Name = "QapSharp search" }),
            ];
            Array.ForEach(team, thread => thread.Start());
            Array.ForEach(team, thread => thread.Join());
        }

        failure?.Throw();

        void Guarded(int number)
        {
            try
            {
                work(number);
            }
            catch (OperationCanceledException) when (stopping.Reason is not null)
            {
                // Set-up was cut short, and the best so far stands.
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
                stopping.End(StopReason.Cancelled);
            }
        }
    }
}
