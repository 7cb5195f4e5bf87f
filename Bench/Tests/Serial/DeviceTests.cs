using System.Diagnostics;
using CellBench.Cli;

namespace CellBench.Tests.Serial;

public sealed class DeviceTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_first_command_sees_the_cells_and_needs_no_line_end()
    {
        CellBenchRun run = await Device("status", "--volts", "2.5,2.1,2.3,2.2");

        var status = new BoardStatus(run.Output.Split('\n'));
        Assert.Equal((0, "", "balancing"), (run.Status, run.Error, status.State));
        Assert.Equal([2500, 2100, 2300, 2200], status.Millivolts, (truth, read) => Math.Abs(truth - read) <= 15);
        Assert.EndsWith("\nok\n", run.Output);
        Assert.DoesNotContain('\r', run.Output);
    }

    [Fact]
    public async Task Without_input_it_prints_nothing() => Assert.Equal(new CellBenchRun(0, "", ""), await Device(""));

    [Fact]
    public async Task Input_far_longer_than_the_receive_buffer_is_answered_in_order()
    {
        int[] values = [.. Enumerable.Range(100, 1000)];

        CellBenchRun run = await Device(string.Concat(values.Select(value => $"set start_mv {value}\r\nget start_mv\r\n")));

        Assert.Equal(string.Concat(values.Select(value => $"ok\nstart_mv = {value}\nok\n")), run.Output);
    }

    [Fact]
    public async Task An_endless_line_costs_one_error()
    {
        CellBenchRun run = await Device(new string('x', 100_000) + "\nget cells\n");

        Assert.Matches("^error: the line is longer[^\n]*\ncells = 4\nok\n$", run.Output);
    }

    [Fact]
    public async Task A_restart_drops_unsaved_settings_and_none_of_the_input()
    {
        CellBenchRun run = await Device("set stop_mv 9\nsave\nset stop_mv 11\nrestart\nget stop_mv\nrestart");

        Assert.Equal("ok\nok\nok\nok\nstop_mv = 9\nok\nok\n", run.Output);
    }

    [Theory]
    [InlineData("stream 50\n")]
    [InlineData("status\nstatus\n", "--fault", "hang@0")]
    public async Task It_ends_with_its_input_while_streaming_or_hung(string input, params string[] options)
    {
        CellBenchRun run = await CellBenchRun.WithInput(input, ["device", "supercap-16s", .. options]).WaitAsync(Processes.Patience);

        Assert.Equal(0, run.Status);
    }

    [Fact]
    public async Task Settings_and_calibration_outlive_the_run()
    {
        await Device("stop\nset stop_mv 9\ncalibrate 2400 2400 2400 2400\nsave\n", "--flash", _folder.Root, "--volts", "2.4,2.4,2.4,2.4");

        CellBenchRun later = await Device("get stop_mv\nstatus\n", "--flash", _folder.Root);

        Assert.StartsWith("stop_mv = 9\n", later.Output);
        Assert.Contains(" mV, calibrated\n", later.Output);
    }

    [Fact]
    public async Task A_latched_fault_outlives_the_run()
    {
        await Device("status\nstatus\nstatus\n", "--flash", _folder.Root, "--fault", "open-wire:2@0");

        Assert.StartsWith("state: open-wire\n", (await Device("status", "--flash", _folder.Root)).Output);
    }

    [Fact]
    public async Task A_file_is_no_flash_folder()
    {
        string file = _folder.Write("notes", "mine");

        Assert.Equal(new CellBenchRun(2, "", $"--flash {file}: is a file; name a folder{Environment.NewLine}"), await Device("status", "--flash", file));
    }

    [Fact]
    public async Task The_flashed_copy_never_replaces_the_board_file()
    {
        string text = File.ReadAllText(Repository.PathOf("boards", "supercap-4s.board"));
        string file = _folder.Write("board.txt", text);

        CellBenchRun run = await CellBenchRun.Of("device", file, "--flash", _folder.Root);

        Assert.Equal((2, text), (run.Status, File.ReadAllText(file)));
    }

    [SkippableFact]
    public async Task The_process_ends_when_its_reader_goes()
    {
        Skip.If(OperatingSystem.IsWindows(), "There it ends only with its input.");
        using Process device = Processes.StartCellBench("device", "supercap-4s");
        device.StandardInput.WriteLine("stream");
        Assert.StartsWith("seconds,state,", await device.StandardOutput.ReadLineAsync());

        device.StandardOutput.Close();

        await device.WaitForExitAsync().WaitAsync(Processes.Patience);
        Assert.Equal(0, device.ExitCode);
    }

    [Fact]
    public async Task A_script_may_write_all_its_commands_before_it_reads_an_answer()
    {
        // Both directions overflow a pipe's 64 KB.
        const int Commands = 12_000;
        using Process device = Processes.StartCellBench("device", "supercap-4s");
        await device.StandardInput.WriteAsync(string.Concat(Enumerable.Repeat("get cells\n", Commands))).WaitAsync(Processes.Patience);
        device.StandardInput.Close();

        Assert.Equal(string.Concat(Enumerable.Repeat("cells = 4\nok\n", Commands)), await device.StandardOutput.ReadToEndAsync().WaitAsync(Processes.Patience));
    }

    private static Task<CellBenchRun> Device(string input, params string[] options) =>
        CellBenchRun.WithInput(input, ["device", "supercap-4s", .. options]).WaitAsync(Processes.Patience);
}
