using System.Runtime.InteropServices;
using System.Text.Json;
using QapSharp.Reports;
using QapSharp.Shapes;
using QapSharp.Tables;

namespace QapSharp.Native;

/// <summary>
/// One request, at work on a thread of its own. It never calls back: the caller fetches its messages, and so stays free
/// to handle signals.
/// </summary>
internal sealed unsafe class Job : IProgress<SolveProgress>, IDisposable
{
    private static readonly byte[] OutOfMemory = Message.Of(new InsufficientMemoryException()).ToPinnedText();

    private readonly CancellationTokenSource stop = new();
    private readonly CallerArrays arrays;
    private readonly object gate = new();
    private byte[]? unread, lent;

    public Job(byte[] request, CallerArrays arrays)
    {
        this.arrays = arrays;
        CancellationToken cancellation = stop.Token;
        new Thread(() => Post(Outcome(request, cancellation))) { IsBackground = true, Name = "QapSharp job" }.Start();
    }

    public byte* Wait(int milliseconds)
    {
        lock (gate)
        {
            if (unread is null)
            {
                Monitor.Wait(gate, milliseconds);
            }

            (lent, unread) = (unread, null);
            return lent is null ? null : (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(lent, 0);
        }
    }

    public void Stop() => stop.Cancel();

    public void Dispose()
    {
        Stop();
        arrays.Close();
    }

    void IProgress<SolveProgress>.Report(SolveProgress best) =>
        Post(new Message { Progress = ProgressRecord.Of(best) }.ToPinnedText());

    /// <summary>A caller who is slow to fetch them gets only the latest message.</summary>
    private void Post(byte[] message)
    {
        lock (gate)
        {
            unread = message;
            Monitor.Pulse(gate);
        }
    }

    private byte[] Outcome(byte[] text, CancellationToken cancellation)
    {
        try
        {
            return Answer(JsonSerializer.Deserialize(text, Wire.Default.Request)!, cancellation).ToPinnedText();
        }
        catch (OutOfMemoryException)
        {
            return OutOfMemory;
        }
        catch (Exception error)
        {
            return Message.Of(error).ToPinnedText();
        }
    }

    private Message Answer(Request request, CancellationToken cancellation)
    {
        List<string> notes = [];
        (Problem? problem, ShapeProblem? shapes, Settings settings) =
            request.Read(arrays, note => notes.Add(Message.InOurTerms(note)));
        if (request.WantsNames)
        {
            return new Message { Names = new(problem?.FacilityNames, problem?.LocationNames, notes) };
        }

        if (problem is null)
        {
            Action<Message>? post = request.WantsProgress ? message => Post(message.ToPinnedText()) : null;
            return request.Search is null
                ? new ShapeJob(shapes!, post).Answer(settings, notes, cancellation)
                : throw new InvalidInputException("For rows and halls, give the search's options among the settings.");
        }

        (problem, SolveOptions options, IReadOnlyList<int>? before) = settings.Prepare(problem);
        (options, before) = (request.Search?.Over(options) ?? options, request.Before ?? before);
        if (request.Draw is { } run)
        {
            var layout = new LayoutSummary(problem, run.ToResult(problem)) { Before = before };
            return new Message { Report = LayoutReport.Render(layout) };
        }

        decimal? costBefore = before is null ? null : problem.Cost(before);
        Result result =
            Solver.Solve(problem, options with { Progress = request.WantsProgress ? this : null }, cancellation);
        return new Message
        {
            Result = RunRecord.Of(result) with { Notes = [.. notes, .. result.Notes] },
            CostBefore = costBefore,
            Figures = request.Problem is null
                ? Message.InPairs(new LayoutSummary(problem, result) { Before = before }.Figures(rounded: true))
                : null,
        };
    }
}
