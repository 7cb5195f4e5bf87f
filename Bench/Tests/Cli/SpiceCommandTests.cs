using System.Text.Json;
using CellBench.Circuit;
using CellBench.Cli;
using CellBench.Simulation;

namespace CellBench.Tests.Cli;

public class SpiceCommandTests
{
    public static TheoryData<string> Boards => [.. BoardFile.ShippedNames];

    [Fact]
    public async Task The_netlist_has_the_packs_voltages_and_a_pulse_on_the_highest_cell()
    {
        CellBenchRun run = await CellBenchRun.Typed("spice supercap-4s --strategy max-discharge --volts 2,2,2.5,2");
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches(@"Vcell3 \S+ \S+ 2.5\n", run.Output);
        Assert.StartsWith("Vdischarge3 ", Assert.Single(run.Lines(), line => line.Contains("PULSE")));
    }

    [Fact]
    public async Task It_says_so_when_the_firmware_drives_no_gate()
    {
        CellBenchRun run = await CellBenchRun.Typed("spice supercap-4s --volts 2,2,2,2");
        Assert.Contains("drives no gate on this pack (balanced", run.Error);
        Assert.DoesNotContain("PULSE", run.Output);
    }

    [SkippableTheory]
    [MemberData(nameof(Boards))]
    public async Task Ngspice_agrees_with_the_model_on_every_shipped_board(string board)
    {
        Skip.IfNot(NgSpice.IsInstalled, "ngspice is not installed");
        CellBenchRun run = await CellBenchRun.Of("spice", board, "--run", "--json");
        Assert.Equal((0, ""), (run.Status, run.Error));
        JsonElement verdict = run.Json();
        double[] spice = [.. verdict.Items("spice_amps").Select(amps => amps.GetDouble())];
        Assert.True(spice.Max(Math.Abs) > 0.01);
        Assert.All(verdict.Items("model_amps").Zip(spice), pair => Assert.Equal(pair.Second, pair.First.GetDouble(), 0.05 * spice.Max(Math.Abs)));
    }

    [Theory]
    [InlineData(4.9, true)]
    [InlineData(5.1, false)]
    public void More_than_5_percent_is_a_disagreement(double percent, bool agrees) =>
        Assert.Equal(agrees, new SpiceVerdict([], [], percent, CoreReset: true, "balancing").Agrees);
}
