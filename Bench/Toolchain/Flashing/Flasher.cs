using System.Text.Json;
using CliWrap;

namespace CellBench.Toolchain.Flashing;

/// <summary>nanoff, talking to one board.</summary>
internal sealed class Flasher(Tool nanoff, string port)
{
    private const string BoardFileOnDevice = @"I:\board.txt";

    /// <param name="target">Null lets nanoff choose the runtime that fits the chip.</param>
    public Task WriteRuntimeAsync(string? target, string? version, string? archiveFolder, CancellationToken cancellation)
    {
        string[] chip = target is null ? ["--platform", "esp32"] : ["--target", target];
        string[] release = version is null ? [] : ["--fwversion", version];
        string[] source = archiveFolder is null ? [] : ["--fromarchive", "--archivepath", archiveFolder];
        return RunAsync("the runtime", ["--update", .. chip, .. release, .. source], cancellation);
    }

    public Task WriteBoardFileAsync(string boardPath, string scratchFolder, CancellationToken cancellation)
    {
        var manifest = Path.Combine(scratchFolder, "files.json");
        var files = new[] { new { DestinationFilePath = BoardFileOnDevice, SourceFilePath = boardPath } };
        File.WriteAllText(manifest, JsonSerializer.Serialize(new { SerialPort = port, Files = files }));
        return RunAsync("the board file", ["--filedeployment", manifest], cancellation);
    }

    public Task WriteImageAsync(string imagePath, CancellationToken cancellation) =>
        RunAsync("the image", ["--nanodevice", "--deploy", "--image", imagePath], cancellation);

    private async Task RunAsync(string what, string[] arguments, CancellationToken cancellation)
    {
        Console.Error.WriteLine($"Writing {what} to {port}");
        var progress = PipeTarget.ToStream(Console.OpenStandardError());
        var run = await nanoff.RunAsync([.. arguments, "--serialport", port, "--suppressnanoffversioncheck"], cancellation, progress);

        // When a file does not reach the device, nanoff prints "Error" or "Exception" and these words, and exits with 0.
        if (!run.IsSuccess || run.StandardOutput.Contains("deploying content file", StringComparison.Ordinal))
        {
            throw new ToolchainException(
                ExitStatus.Failed,
                $"nanoff could not write {what} to {port}. Check the cable and the port (nanoff --listports), close any program that "
                + $"has it open, and flash again before you connect cells.{Environment.NewLine}{run.StandardError}".TrimEnd());
        }
    }
}
