using CellBench.Cli;

namespace CellBench.Tests.Serial;

public sealed class BadPortTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("monitor")]
    [InlineData("pull")]
    [InlineData("calibrate")]
    [InlineData("push", "supercap-4s")]
    public async Task A_missing_port_is_named(params string[] command)
    {
        string port = _folder.PathOf("ttyUSB9");

        CellBenchRun run = await CellBenchRun.Of([.. command, "--port", port]);

        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.StartsWith($"--port {port}: there is no such port", run.Error);
    }

    [SkippableFact]
    public async Task A_file_is_no_port_and_is_left_alone()
    {
        Skip.If(OperatingSystem.IsWindows(), "Its ports are not files.");
        string file = _folder.Write("my.board", "mine");

        CellBenchRun run = await CellBenchRun.Of("monitor", "--port", file, "--trace", file);

        Assert.Contains("is not a serial port", run.Error);
        Assert.Equal((2, "mine"), (run.Status, File.ReadAllText(file)));
    }

    [SkippableFact]
    public async Task A_silent_port_is_given_up_and_an_old_log_stays()
    {
        using var cable = new PseudoTerminal();
        string log = _folder.Write("log.csv", "yesterday");

        CellBenchRun run = await CellBenchRun.Of("monitor", "--port", cable.Port, "--timeout", "1", "--trace", log);

        Assert.Contains("no answer in 1 s", run.Error);
        Assert.Equal((1, "yesterday"), (run.Status, File.ReadAllText(log)));
    }

    [SkippableTheory]
    [InlineData("$GPGGA,,,,,,0,00,,,M,,M,,*66\r\nok\r\n")]
    [InlineData("\e[2J\u00FF\0")]
    public async Task A_port_that_never_stops_talking_is_given_up(string babble)
    {
        using var cable = new PseudoTerminal();
        _ = OwnThread.Run<bool>(() =>
        {
            // Until the cable is disposed of.
            while (true)
            {
                cable.Sender.Write(babble);
                Thread.Sleep(1);
            }
        });

        CellBenchRun run = await CellBenchRun.Of("pull", "--port", cable.Port, "--timeout", "2");

        Assert.Equal((1, ""), (run.Status, run.Output));
        Assert.Contains("no answer from a balancer", run.Error);
    }

    [SkippableFact]
    public async Task A_port_in_use_is_busy()
    {
        using var cable = new PseudoTerminal();
        using var interruption = new CancellationTokenSource();
        Task<int> first = App.RunAsync(["pull", "--port", cable.Port, "--timeout", "600"], new Terminal(Stream.Null, TextWriter.Null, TextWriter.Null), interruption.Token);
        await cable.Received.ReadLineAsync().WaitAsync(Processes.Patience);

        CellBenchRun second = await CellBenchRun.Of("pull", "--port", cable.Port);
        await interruption.CancelAsync();

        Assert.Contains("the port is busy", second.Error);
        Assert.Equal((1, 1), (second.Status, await first));
    }
}
