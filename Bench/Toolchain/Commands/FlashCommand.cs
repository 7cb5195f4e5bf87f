using System.CommandLine;
using CellBench.Toolchain.Building;
using CellBench.Toolchain.Flashing;

namespace CellBench.Toolchain.Commands;

internal sealed class FlashCommand : BuildingCommand
{
    private readonly Argument<FileInfo> board = new Argument<FileInfo>("BOARD") { Description = "The board file." }.AcceptExistingOnly();
    private readonly Option<string> port = new("--port") { Description = "The ESP32's USB serial port.", Required = true };
    private readonly Option<string> target = new("--target") { Description = "The runtime's target, such as ESP32_REV3, if not nanoff's choice." };
    private readonly Option<string> runtimeVersion = new("--runtime-version") { Description = "The runtime's version, if not the latest." };
    private readonly Option<bool> keepRuntime = new("--keep-runtime") { Description = "Write only the board file and the image." };
    private readonly PathOption runtimeArchive = new("--runtime-archive", "NANO_RUNTIME_ARCHIVE", "A nanoff archive to take the runtime from.");
    private readonly PathOption nanoff = new("--nanoff", "NANO_FLASHER", "The nanoff tool, if not the installed one.");
    private readonly PathOption cellbench = new("--cellbench", "NANO_CELLBENCH", "The cellbench that checks the board file, if not Bench/Cli.");

    public FlashCommand()
        : base("flash", "Writes the runtime, a board file and the image to an ESP32.", "flash boards/supercap-4s.board --port /dev/ttyUSB0")
    {
        Add(board);
        foreach (var option in new Option[] { port, target, runtimeVersion, keepRuntime, runtimeArchive, nanoff, cellbench })
        {
            Add(option);
        }
    }

    protected override async Task RunAsync(ParseResult parsed, Checkout checkout, FirmwareBuilder builder, CancellationToken cancellation)
    {
        // All that can fail on the desktop comes first, so that it leaves the device as it was.
        var flasher = new Flasher(Tool.At(nanoff.ReadOrFindInstalled(parsed, "nanoff")), parsed.GetRequiredValue(port));
        var boardPath = parsed.GetRequiredValue(board).FullName;
        await CheckBoardAsync(parsed, checkout, boardPath, cancellation);
        var image = await DeploymentImage.BuildAsync(checkout, builder, cancellation);

        if (!parsed.GetValue(keepRuntime))
        {
            await flasher.WriteRuntimeAsync(parsed.GetValue(target), parsed.GetValue(runtimeVersion), runtimeArchive.Read(parsed), cancellation);
        }

        // The image goes last: deploying it restarts the chip, and the firmware reads the board file as it starts.
        await flasher.WriteBoardFileAsync(boardPath, checkout.FreshFolder("flash"), cancellation);
        await flasher.WriteImageAsync(image.FilePath, cancellation);
        Console.WriteLine($"Flashed {Path.GetFileName(boardPath)} and the firmware to {parsed.GetValue(port)}.");
    }

    private async Task CheckBoardAsync(ParseResult parsed, Checkout checkout, string boardPath, CancellationToken cancellation)
    {
        var checker = cellbench.Read(parsed) is { } path
            ? Tool.At(path)
            : Tool.Dotnet("run", "--project", checkout.PathOf("Bench", "Cli"), "--disable-build-servers", "--");
        var check = await checker.RunAsync(["check", boardPath], cancellation);
        Console.Error.Write(check.StandardOutput + check.StandardError);
        if (!check.IsSuccess)
        {
            throw check.ExitCode == (int)ExitStatus.BadInput
                ? new ToolchainException(ExitStatus.BadInput, $"{boardPath} has errors, so nothing was flashed.")
                : new ToolchainException(ExitStatus.Failed, $"cellbench check ended with status {check.ExitCode}, so nothing was flashed.");
        }
    }
}
