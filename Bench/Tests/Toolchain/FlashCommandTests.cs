using System.Text.Json.Nodes;
using CliWrap.Buffered;

namespace CellBench.Tests.Toolchain;

public sealed class FlashCommandTests : IDisposable
{
    private readonly MockMachine machine = new();

    public FlashCommandTests()
    {
        machine.Write("my.board", "cells = 4");
        machine.Install("cellbench", "");
        machine.Install("nanoff", "");
    }

    public void Dispose() => machine.Dispose();

    [SkippableFact]
    public async Task The_runtime_goes_first_and_the_image_that_restarts_the_chip_last()
    {
        var run = await FlashAsync();

        Assert.Equal(0, run.ExitCode);
        Assert.Collection(
            machine.CallsOf("nanoff"),
            call => Assert.StartsWith("--update --platform esp32 --serialport mock-port", call),
            call => Assert.StartsWith($"--filedeployment {machine.PathOf("artifacts/flash/files.json")} --serialport mock-port", call),
            call => Assert.StartsWith($"--nanodevice --deploy --image {machine.PathOf("artifacts/image/firmware.bin")} --serialport mock-port", call));
    }

    [SkippableFact]
    public async Task The_board_file_goes_where_the_firmware_reads_it()
    {
        await FlashAsync();

        var file = JsonNode.Parse(File.ReadAllText(machine.PathOf("artifacts/flash/files.json")))!["Files"]![0]!;
        Assert.Equal(@"I:\board.txt", (string?)file["DestinationFilePath"]);
        Assert.Equal(machine.PathOf("my.board"), (string?)file["SourceFilePath"]);
    }

    [SkippableFact]
    public async Task The_runtime_can_be_chosen_and_taken_from_an_archive()
    {
        await FlashAsync("--target", "ESP32_REV3", "--runtime-version", "1.2.3.4", "--runtime-archive", machine.PathOf("bin"));

        Assert.StartsWith($"--update --target ESP32_REV3 --fwversion 1.2.3.4 --fromarchive --archivepath {machine.PathOf("bin")}", machine.CallsOf("nanoff")[0]);
    }

    [SkippableFact]
    public async Task The_runtime_can_be_kept()
    {
        await FlashAsync("--keep-runtime");

        Assert.Equal(["--filedeployment", "--nanodevice"], machine.CallsOf("nanoff").Select(call => call.Split(' ')[0]));
    }

    [SkippableTheory]
    [InlineData("cellbench", "echo 'my.board:1: wrong' >&2; exit 2", 2, "my.board:1: wrong")]
    [InlineData("cellbench", "exit 1", 1, "nothing was flashed")]
    [InlineData("csc", "exit 1", 1, "does not compile")]
    public async Task A_bad_board_or_build_leaves_the_device_untouched(string tool, string script, int status, string reason)
    {
        machine.Install(tool, script);

        var run = await FlashAsync();

        Assert.Equal(status, run.ExitCode);
        Assert.Contains(reason, run.StandardError);
        Assert.Empty(machine.CallsOf("nanoff"));
    }

    [SkippableTheory]
    [InlineData("exit 1")]
    [InlineData("echo 'Error deploying content file my.board'")]
    public async Task No_image_follows_a_board_file_that_did_not_arrive(string script)
    {
        machine.Install("nanoff", script);

        var run = await FlashAsync("--keep-runtime");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("could not write the board file", run.StandardError);
        Assert.Single(machine.CallsOf("nanoff"));
    }

    [SkippableFact]
    public async Task Without_nanoff_the_command_says_what_to_install()
    {
        File.Delete(machine.PathOf("bin/nanoff"));

        var run = await FlashAsync();

        Assert.Equal(3, run.ExitCode);
        Assert.Contains("dotnet tool install -g nanoff", run.StandardError);
    }

    private Task<BufferedCommandResult> FlashAsync(params string[] options) =>
        machine.RunAsync(["flash", machine.PathOf("my.board"), "--port", "mock-port", "--cellbench", machine.PathOf("bin/cellbench"), .. options]);
}
