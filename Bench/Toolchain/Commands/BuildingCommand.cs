using System.CommandLine;
using CellBench.Toolchain.Building;

namespace CellBench.Toolchain.Commands;

/// <summary>A command that starts by building firmware sources.</summary>
internal abstract class BuildingCommand : Command
{
    private readonly PathOption root = new("--checkout", "NANO_CHECKOUT", "The folder of Firmware.sln, if not the one this program was built in.");
    private readonly PathOption packages = new("--packages", "NANO_PACKAGES", "Restored NuGet packages; nothing is then downloaded.");
    private readonly PathOption processor = new("--metadata-processor", "NANO_METADATA_PROCESSOR", "The metadata processor, if not the package's.");
    private readonly PathOption compiler = new("--compiler", "NANO_COMPILER", "The C# compiler, if not the SDK's.");

    protected BuildingCommand(string name, string description, string example)
        : base(name, $"{description}\nExample: dotnet run --project Bench/Toolchain -- {example}")
    {
        Add(packages);
        Add(processor);
        Add(compiler);
        Add(root);
        SetAction((parsed, cancellation) =>
        {
            var checkout = new Checkout(root.Read(parsed) ?? (string)AppContext.GetData("Toolchain.Checkout")!);
            var csc = Tool.At(compiler.Read(parsed) ?? (string)AppContext.GetData("Toolchain.Compiler")!);
            var builder = new FirmwareBuilder(checkout, new PackageFolder(checkout, packages.Read(parsed)), csc, processor.Read(parsed));
            return RunAsync(parsed, checkout, builder, cancellation);
        });
    }

    protected abstract Task RunAsync(ParseResult parsed, Checkout checkout, FirmwareBuilder builder, CancellationToken cancellation);
}
