using System.ComponentModel;
using Spectre.Console;

namespace QapSharp.Cli.Output;

/// <summary>A progress bar on standard error. It starts with the first update, so a quick run never pays for loading it.</summary>
internal sealed class LiveProgress(Terminal terminal) : IDisposable
{
    private readonly Lock gate = new();
    private Thread? painter;
    private (double? Share, string Text) state;
    private volatile bool finished;

    /// <summary>Shows the share of the work that is done, or null if that is unknown, and a line of text.</summary>
    public void Update(double? share, string text)
    {
        lock (gate)
        {
            state = (share, text);
            if (painter is null && terminal.IsInteractive && !finished)
            {
                painter = new Thread(Paint) { IsBackground = true };
                painter.Start();
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            finished = true;
        }

        painter?.Join();
    }

    private void Paint()
    {
        try
        {
            // The bar finds the terminal's width only through the console's own writer.
            Console.SetError(terminal.Error);
            PaintUntilFinished();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception)
        {
            // The terminal has gone, and the run goes on without a bar.
        }
    }

    private void PaintUntilFinished() => AnsiConsole.Create(
        new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
        .Progress()
        .AutoClear(true)
        .AutoRefresh(false)
        .Columns(new ProgressBarColumn { Width = 16 }, new TaskDescriptionColumn { Alignment = Justify.Left })
        .Start(context =>
        {
            ProgressTask task = context.AddTask("starting", maxValue: 1);
            for (int tick = 0; !finished; tick++, Thread.Sleep(20))
            {
                if (tick % 10 == 0)
                {
                    lock (gate)
                    {
                        (task.IsIndeterminate, task.Value, task.Description) = (state.Share is null, Math.Min(state.Share ?? 0, 0.999), Markup.Escape(Terminal.Safe(state.Text)));
                    }

                    context.Refresh();
                }
            }
        });
}
