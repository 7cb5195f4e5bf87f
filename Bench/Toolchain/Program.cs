using System.CommandLine;
using CellBench.Toolchain;
using CellBench.Toolchain.Commands;

var root = new RootCommand("Builds, tests and flashes the firmware with nanoFramework's own tools.")
{
    new ImageCommand(),
    new EmulateCommand(),
    new MeasureCommand(),
    new FlashCommand(),
};

var parsed = root.Parse(args);
try
{
    var status = await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    return parsed.Errors.Count > 0 ? (int)ExitStatus.BadInput : status;
}
catch (ToolchainException problem)
{
    Console.Error.WriteLine($"error: {problem.Message}");
    return (int)problem.Status;
}
catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or OperationCanceledException)
{
    Console.Error.WriteLine($"error: {problem.Message}");
    return (int)ExitStatus.Failed;
}
