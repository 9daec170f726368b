using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace QapSharp.Native;

/// <summary>The functions of qapsharp.h. An exception that left one would end the caller's process.</summary>
internal static unsafe class Exports
{
    private static readonly ConcurrentDictionary<long, Job> Jobs = [];
    private static long lastNumber;

    [UnmanagedCallersOnly(EntryPoint = "qap_start")]
    public static void Start(byte* request, CallerArray* arrays, int count, long* job)
    {
        *job = 0;
        try
        {
            byte[] text = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(request).ToArray();
            long number = Interlocked.Increment(ref lastNumber);
            Jobs[number] = new Job(text, new CallerArrays([.. new ReadOnlySpan<CallerArray>(arrays, count)]));
            *job = number;
        }
        catch (Exception)
        {
            // There was no memory or no thread for it, which the number 0 says.
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "qap_wait")]
    public static byte* Wait(long job, int milliseconds) =>
        Jobs.TryGetValue(job, out Job? running) ? running.Wait(Math.Max(0, milliseconds)) : null;

    [UnmanagedCallersOnly(EntryPoint = "qap_stop")]
    public static void Stop(long job) => Jobs.GetValueOrDefault(job)?.Stop();

    [UnmanagedCallersOnly(EntryPoint = "qap_close")]
    public static void Close(long job)
    {
        if (Jobs.TryRemove(job, out Job? closed))
        {
            closed.Dispose();
        }
    }
}
