using CellBench.Toolchain;
using CellBench.Toolchain.Emulation;

namespace CellBench.Tests.Toolchain;

public sealed class TestTallyTests : IDisposable
{
    private readonly StringWriter report = new() { NewLine = "\n" };

    public void Dispose() => report.Dispose();

    [Fact]
    public void Each_data_row_counts_as_a_test()
    {
        var tally = Read("Test passed,Duty.Rows.0,120", "Test passed,Duty.Rows.1,95");

        Assert.Equal("nanoCLR: 2 passed, 0 failed", tally.Summary);
        Assert.Empty(report.ToString());
    }

    [Fact]
    public void A_failure_is_reported_with_its_whole_message()
    {
        var tally = Read("Test passed,Duty.A.0,1", "Test failed,Duty.B.0,Expected:<1>, but", "it was 2");

        Assert.Equal("FAILED Duty.B.0: Expected:<1>, but\nit was 2\n", report.ToString());
        Assert.Equal(ExitStatus.Failed, Assert.Throws<ToolchainException>(tally.RequireSuccess).Status);
    }

    [Fact]
    public void A_failure_after_an_unfinished_line_still_counts()
    {
        var tally = Read("spread 12 mVTest failed,Duty.A.0,no");

        Assert.Equal("nanoCLR: 0 passed, 1 failed", tally.Summary);
        Assert.StartsWith("spread 12 mV\n", report.ToString());
    }

    [Theory]
    [InlineData("Test passed, says the test itself")]
    [InlineData("Test skipped,Duty.A.0,not today")]
    public void A_run_in_which_no_test_passed_fails(string line) =>
        Assert.Contains("no test ran", Assert.Throws<ToolchainException>(Read(line).RequireSuccess).Message);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_count_above_or_below_the_desktops_fails(int desktopCount)
    {
        var tally = Read("Test passed,Duty.A.0,1", "Test skipped,Duty.B.0,not today");

        var problem = Assert.Throws<ToolchainException>(() => tally.RequireTotal(desktopCount));

        Assert.Contains($"reported 2 tests, but the desktop has {desktopCount}", problem.Message);
    }

    private TestTally Read(params string[] lines)
    {
        var tally = new TestTally(report);
        Array.ForEach(lines, tally.Read);
        return tally;
    }
}
