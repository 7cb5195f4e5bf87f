using CellBench.Toolchain.Building;
using CliWrap;

namespace CellBench.Toolchain.Emulation;

/// <summary>nanoCLR on the desktop. Its exit status says nothing about the program that it ran.</summary>
internal sealed class Emulator(Tool interpreter, TimeSpan timeLimit)
{
    /// <param name="onLine">Gets what the program prints, without the interpreter's own start-up report.</param>
    public async Task RunAsync(IReadOnlyList<NanoAssembly> assemblies, Action<string> onLine, CancellationToken cancellation)
    {
        var started = false;
        var ended = false;
        var programOutput = PipeTarget.ToDelegate(
            line =>
            {
                if (!started)
                {
                    started = line == "Ready.";
                }
                else if (line == "Done.")
                {
                    ended = true;
                }
                else if (line.Length > 0 && !(ended && line == "Exiting."))
                {
                    ended = false;
                    onLine(line);
                }
            },
            System.Text.Encoding.UTF8);

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(timeLimit);
        try
        {
            var run = await interpreter.RunAsync(["--assemblies", .. InOneFolder(assemblies)], limit.Token, programOutput);
            if (!ended || !run.IsSuccess)
            {
                var (what, report) = started ? ("stopped before the program's end", "") : ("could not load the program", run.StandardOutput);
                throw new ToolchainException(
                    ExitStatus.Failed, $"nanoCLR {what} (exit status {run.ExitCode}).{Environment.NewLine}{report}{run.StandardError}".TrimEnd());
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new ToolchainException(
                ExitStatus.Failed, $"nanoCLR was still running after {timeLimit.TotalSeconds} s. Look for an endless loop, or raise --timeout-seconds.");
        }
    }

    // The nanoclr tool loads in the order of file names, and the POSIX build in that of whole paths. Side by side, the two agree.
    private static string[] InOneFolder(IReadOnlyList<NanoAssembly> assemblies)
    {
        var folder = Path.GetDirectoryName(assemblies.Last(assembly => assembly.IsOurs).PePath)!;
        string PlaceOf(NanoAssembly assembly) => Path.Combine(folder, Path.GetFileName(assembly.PePath));
        foreach (var library in assemblies.Where(assembly => !assembly.IsOurs))
        {
            File.Copy(library.PePath, PlaceOf(library), overwrite: true);
        }

        return [.. assemblies.Select(PlaceOf)];
    }
}
