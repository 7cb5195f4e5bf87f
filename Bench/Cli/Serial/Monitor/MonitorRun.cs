using Spectre.Console;

namespace CellBench.Cli;

/// <summary>Hands a board's sightings to the log and the terminal, until the time is up or nobody is looking.</summary>
/// <param name="seconds">Counted from the first sighting.</param>
internal sealed class MonitorRun(BoardWatch watch, MonitorLog? log, Terminal terminal, double? seconds)
{
    private BoardStatus? _last;

    /// <summary>Gives the exit status.</summary>
    public int Show(string port, CancellationToken cancellation)
    {
        IAnsiConsole screen = terminal.Screen;
        if (screen.Profile is { Out.IsTerminal: true, Capabilities.Ansi: true })
        {
            screen.Live(Text.Empty).Start(page => Follow(seen => page.UpdateTarget(MonitorPage.Live(seen, port, screen.Profile.Width)), cancellation));
        }
        else
        {
            Follow(Print, cancellation);
        }

        return _last is { HasFault: true } ? ExitStatus.Failure : ExitStatus.Success;
    }

    private void Follow(Action<Sighting> draw, CancellationToken cancellation)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        watch.Follow(Take, ending.Token);

        void Take(Sighting seen)
        {
            if (seen.Sample is { } sample)
            {
                log?.Write(sample);
            }

            draw(seen);
            if (terminal.HasLostItsReader())
            {
                ending.Cancel();
            }
            else if (_last is null && seconds is not null)
            {
                ending.CancelAfter(TimeSpan.FromSeconds(seconds.Value));
            }

            _last = seen.Status;
        }
    }

    private void Print(Sighting seen)
    {
        foreach (string news in seen.Status.Explanation.Except(_last?.Explanation ?? []))
        {
            terminal.Output.WriteLine(news);
        }

        if (seen.Sample is { } sample)
        {
            terminal.Output.WriteLine(MonitorPage.Line(sample));
        }
    }
}
