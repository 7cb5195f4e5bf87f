using System.Xml.Linq;

namespace CellBench.Toolchain.Emulation;

/// <summary>Firmware.Tests under xunit: a second opinion on how many tests there are.</summary>
internal static class DesktopTests
{
    public static async Task<int> CountAsync(Checkout checkout, CancellationToken cancellation)
    {
        var results = Path.Combine(checkout.FreshFolder("desktop-tests"), "results.trx");
        var run = await Tool.Dotnet("test").RunAsync(
            [checkout.PathOf("Bench", "FirmwareTests"), "--logger", $"trx;LogFileName={results}", "--disable-build-servers"], cancellation);

        return File.Exists(results)
            ? XDocument.Load(results).Descendants().Count(element => element.Name.LocalName == "UnitTestResult")
            : throw new ToolchainException(
                ExitStatus.Failed,
                $"Bench/FirmwareTests did not run, so there is no count to compare.{Environment.NewLine}{(run.StandardOutput + run.StandardError).TrimEnd()}");
    }
}
