namespace CellBench.Toolchain.Building;

/// <summary>The file that nanoff deploys: .pe files end to end, each padded to the word boundary where the runtime seeks the next.</summary>
internal sealed record DeploymentImage(string FilePath, IReadOnlyList<NanoAssembly> Assemblies)
{
    private const int WordBytes = 4;

    public static async Task<DeploymentImage> BuildAsync(Checkout checkout, FirmwareBuilder builder, CancellationToken cancellation)
    {
        var folder = checkout.FreshFolder("image");
        var assemblies = await builder.BuildAsync(checkout.Project("Firmware"), folder, cancellation);
        var path = Path.Combine(folder, "firmware.bin");
        File.WriteAllBytes(path, [.. assemblies.SelectMany(Padded)]);
        return new DeploymentImage(path, assemblies);
    }

    private static byte[] Padded(NanoAssembly assembly)
    {
        var bytes = File.ReadAllBytes(assembly.PePath);
        Array.Resize(ref bytes, (bytes.Length + WordBytes - 1) / WordBytes * WordBytes);
        return bytes;
    }
}
