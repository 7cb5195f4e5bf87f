using System.Text.RegularExpressions;

namespace CellBench.Toolchain.Emulation;

/// <summary>Counts the test launcher's result lines, since it prints no summary.</summary>
public sealed partial class TestTally(TextWriter report)
{
    private int passed;
    private int failed;
    private int skipped;

    public string Summary => $"nanoCLR: {passed} passed, {failed} failed" + (skipped > 0 ? $", {skipped} skipped" : "");

    /// <summary>Reports failures, skips and whatever the tests print; passes are only counted.</summary>
    public void Read(string line)
    {
        var result = ResultLine().Match(line);
        var printed = result.Success ? line[..result.Index] : line;
        if (printed.Length > 0)
        {
            report.WriteLine(printed);
        }

        switch (result.Groups["outcome"].Value)
        {
            case "passed":
                passed++;
                break;
            case "failed":
                failed++;
                report.WriteLine($"FAILED {result.Groups["test"]}: {result.Groups["detail"]}");
                break;
            case "skipped":
                skipped++;
                report.WriteLine($"skipped {result.Groups["test"]}: {result.Groups["detail"]}");
                break;
        }
    }

    public void RequireSuccess()
    {
        if (failed > 0)
        {
            throw new ToolchainException(ExitStatus.Failed, $"{failed} of the tests failed on nanoCLR.");
        }

        if (passed == 0)
        {
            throw new ToolchainException(
                ExitStatus.Failed, "no test ran on nanoCLR. Tests need [TestClass] and [TestMethod], and a line in Firmware.Tests.nfproj.");
        }
    }

    public void RequireTotal(int desktopCount)
    {
        var total = passed + failed + skipped;
        if (total != desktopCount)
        {
            throw new ToolchainException(
                ExitStatus.Failed,
                $"nanoCLR reported {total} tests, but the desktop has {desktopCount}. "
                + "Look for a file missing from Firmware.Tests.nfproj, or a [DataRow] that the launcher cannot read.");
        }
    }

    // Not anchored: a test may leave its own last line unfinished.
    [GeneratedRegex("Test (?<outcome>passed|failed|skipped),(?<test>[^, ]+),(?<detail>.*)$")]
    private static partial Regex ResultLine();
}
