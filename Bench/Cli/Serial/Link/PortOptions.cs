using System.CommandLine;

namespace CellBench.Cli;

/// <summary>What the commands that talk to a board share: their options, the greeting, and how they fail.</summary>
internal sealed class PortOptions
{
    private const double UsualTimeoutSeconds = 8;

    private readonly Option<string> _port = new("--port") { HelpName = "PORT", Description = "The board's console, such as /dev/ttyUSB1 or COM6", Required = true };
    private readonly NumberOption _timeout = new("--timeout", "S", 0.1, 3600, $"How long to wait for an answer; {UsualTimeoutSeconds} s without it");

    public PortOptions(Command command)
    {
        command.Add(_port);
        command.Add(_timeout);
    }

    /// <param name="talk">Gives the exit status.</param>
    public Task<int> TalkAsync(ParseResult parsed, Terminal terminal, Func<BoardLink, int> talk, CancellationToken cancellation) => OwnThread.Run(() =>
    {
        var patience = TimeSpan.FromSeconds(parsed.GetValue(_timeout) ?? UsualTimeoutSeconds);
        try
        {
            using var port = LinePort.Open(parsed.GetRequiredValue(_port), patience);
            var link = new BoardLink(port, patience);
            link.Greet(cancellation);
            return talk(link);
        }
        catch (Exception error) when (error is BoardException or OperationCanceledException)
        {
            terminal.Complain(error is BoardException ? error.Message : "Interrupted; nothing was changed.");
            return ExitStatus.Failure;
        }
    });
}
