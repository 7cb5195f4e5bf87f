using System.Text.Json;

namespace CellBench.Tests.Cli;

public sealed class NewCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // Ten gate pins are left beside I2C and the heartbeat, and a bus-capacitor module takes three cells.
    [Theory]
    [InlineData("bidirectional", 16, 1)]
    [InlineData("multi-winding", 10, 1)]
    [InlineData("hybrid", 5, 1)]
    [InlineData("shared-flux", 16, 1)]
    [InlineData("bus-capacitor", 16, 3)]
    public async Task Every_possible_board_passes_check_without_a_warning_and_the_rest_are_refused(string topology, int mostCells, int multiple)
    {
        foreach ((string chemistry, int cells) in new[] { "supercap", "nmc", "lfp" }.SelectMany(kind => Enumerable.Range(1, 17).Select(count => (kind, count))))
        {
            CellBenchRun written = await CellBenchRun.Typed($"new --topology {topology} --chemistry {chemistry} --cells {cells}");
            if (cells < 2 || cells > mostCells || cells % multiple != 0)
            {
                Assert.Equal((2, ""), (written.Status, written.Output));
                Assert.StartsWith("--cells", written.Error);
                continue;
            }

            CellBenchRun check = await CellBenchRun.Of("check", _folder.Write("new.board", written.Output), "--json");
            Assert.Equal("", written.Error + check.Error);
            JsonElement facts = check.Json();
            Assert.Equal((topology, chemistry, cells), (facts.Text("topology"), facts.Text("chemistry"), (int)facts.Number("cells")));
            Assert.Empty(facts.Items("warnings"));
            Assert.Contains("hung program", facts.Items("protections").Select(each => each.GetString()));
        }
    }

    [Theory]
    [InlineData("bidirectional", "supercap", 2)]
    [InlineData("bidirectional", "nmc", 6)]
    [InlineData("bidirectional", "lfp", 16)]
    [InlineData("multi-winding", "supercap", 10)]
    [InlineData("multi-winding", "lfp", 3)]
    [InlineData("hybrid", "supercap", 5)]
    [InlineData("hybrid", "nmc", 2)]
    [InlineData("shared-flux", "supercap", 8)]
    [InlineData("shared-flux", "lfp", 2)]
    [InlineData("bus-capacitor", "supercap", 3)]
    public async Task A_new_board_balances_its_pack_with_no_CCM_period_and_no_fault(string topology, string chemistry, int cells)
    {
        string board = _folder.PathOf("new.board");
        await CellBenchRun.Typed($"new --topology {topology} --chemistry {chemistry} --cells {cells}", board);
        CellBenchRun run = await CellBenchRun.Of("simulate", board, "--json");
        JsonElement result = run.Json();
        Assert.Equal((0, 0.0), (run.Status, result.Number("ccm_periods")));
        Assert.Empty(result.Items("faults"));
        Assert.InRange(result.Number("spread_mv"), 0, 50);
    }

    [Fact]
    public async Task An_existing_file_is_left_as_it_is()
    {
        string board = _folder.Write("my.board", "a week's work");
        CellBenchRun run = await CellBenchRun.Of("new", board);
        Assert.Equal((2, "a week's work"), (run.Status, File.ReadAllText(board)));
        Assert.Contains("exists already", run.Error);
    }

    [Fact]
    public async Task Every_mistyped_choice_gets_the_right_ones()
    {
        CellBenchRun run = await CellBenchRun.Typed("new --topology hybird --chemistry lead");
        Assert.Equal(2, run.Status);
        Assert.Contains("did you mean hybrid?", run.Error);
        Assert.Contains("--chemistry: 'lead' is not one of supercap, nmc, lfp", run.Error);
    }
}
