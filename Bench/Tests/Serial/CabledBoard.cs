using System.Diagnostics;
using CellBench.Cli;

namespace CellBench.Tests.Serial;

/// <summary>A "cellbench device" process behind a pseudo-terminal. The lines between them pass through here, where a test can damage them.</summary>
internal sealed class CabledBoard : IDisposable
{
    private readonly PseudoTerminal _cable = new();
    private readonly Process _device;
    private readonly List<string> _heard = [];

    /// <param name="options">The board and its options.</param>
    public CabledBoard(params string[] options)
    {
        _device = Processes.StartCellBench(["device", .. options, "--speed", "5"]);
        OwnThread.Run(() => Relay(_cable.Received, line =>
        {
            lock (_heard)
            {
                _heard.Add(line);
            }

            Send(_device.StandardInput, ToBoard(line));
        }));
        OwnThread.Run(() => Relay(_device.StandardOutput, line => Send(_cable.Sender, FromBoard(line))));
    }

    /// <summary>Null drops the line.</summary>
    public Func<string, string?> ToBoard { get; set; } = line => line;

    public Func<string, string?> FromBoard { get; set; } = line => line;

    public string Port => _cable.Port;

    public string[] Heard
    {
        get
        {
            lock (_heard)
            {
                return [.. _heard];
            }
        }
    }

    public Task<CellBenchRun> Run(params string[] args) => RunWithInput("", args);

    public Task<CellBenchRun> RunWithInput(string input, params string[] args) => CellBenchRun.WithInput(input, [.. args, .. PortOptions()]);

    public Task<CellBenchRun> RunUntil(CancellationToken interruption, params string[] args) => CellBenchRun.Until([.. args, .. PortOptions()], interruption);

    /// <summary>Gives the answer to the last command.</summary>
    public Task<string> Ask(params string[] commands) => OwnThread.Run(() =>
    {
        using var port = LinePort.Open(Port, Processes.Patience);
        var link = new BoardLink(port, Processes.Patience);
        link.Greet(CancellationToken.None);
        return commands.Select(command => string.Join('\n', link.Order(command, CancellationToken.None))).ToList()[^1];
    });

    /// <summary>As if left over from somebody's terminal.</summary>
    public void Type(string text) => _device.StandardInput.Write(text);

    public void Unplug() => _cable.Unplug();

    public void Dispose()
    {
        _cable.Dispose();
        _device.Kill();
        _device.WaitForExit();
        _device.Dispose();
    }

    private static void Send(StreamWriter writer, string? line) => writer.Write(line is null ? "" : line + "\n");

    private static bool Relay(StreamReader reader, Action<string> pass)
    {
        while (reader.ReadLine() is { } line)
        {
            pass(line);
        }

        return true;
    }

    private string[] PortOptions() => ["--port", Port, "--timeout", $"{Processes.Patience.TotalSeconds}"];
}
