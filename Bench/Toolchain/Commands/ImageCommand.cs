using System.CommandLine;
using CellBench.Toolchain.Building;

namespace CellBench.Toolchain.Commands;

internal sealed class ImageCommand() : BuildingCommand("image", "Builds the deployable image, and prints each assembly's size.", "image")
{
    protected override async Task RunAsync(ParseResult parsed, Checkout checkout, FirmwareBuilder builder, CancellationToken cancellation)
    {
        var image = await DeploymentImage.BuildAsync(checkout, builder, cancellation);
        foreach (var group in image.Assemblies.GroupBy(assembly => assembly.IsOurs))
        {
            foreach (var assembly in group)
            {
                PrintSize("  " + assembly.Name, assembly.PePath);
            }

            PrintSize(group.Key ? "Our assemblies" : "Libraries", group.Select(assembly => assembly.PePath));
        }

        PrintSize("Image", image.FilePath);
        Console.WriteLine(image.FilePath);
    }

    private static void PrintSize(string label, params IEnumerable<string> files) =>
        Console.WriteLine($"{label,-34}{files.Sum(file => new FileInfo(file).Length),8} bytes");
}
