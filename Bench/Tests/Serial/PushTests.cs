namespace CellBench.Tests.Serial;

public class PushTests
{
    [SkippableFact]
    public async Task Pushed_settings_outlive_a_restart_and_only_new_wiring_causes_one()
    {
        using var board = new CabledBoard("supercap-4s");

        CellBenchRun tuned = await board.Run("push", "supercap-4s", "--set", "stop_mv=11", "--set", "name=Zoë = 4");
        Assert.Equal(0, tuned.Status);
        Assert.DoesNotContain("restart", board.Heard);

        await board.Ask("restart");
        Assert.Equal("name = Zoë = 4", await board.Ask("get name"));

        CellBenchRun rewired = await board.Run("push", "supercap-4s", "--set", "frequency_hz=22000");
        Assert.Equal(0, rewired.Status);
        Assert.Contains("the board restarts", rewired.Output);
        Assert.Contains("balancing: ", rewired.Output);
        Assert.Equal("frequency_hz = 22000", await board.Ask("get frequency_hz"));
    }

    [Fact]
    public async Task A_bad_board_is_refused_before_the_port_is_touched()
    {
        CellBenchRun run = await CellBenchRun.Of("push", "supercap-4s", "--set", "charge_pins=4,12,18,19", "--port", "no-port");

        Assert.Equal(2, run.Status);
        Assert.Contains("charge_pins", run.Error);
        Assert.DoesNotContain("no-port", run.Error);
    }

    [SkippableTheory]
    [InlineData("set duty_percent 35", "set duty_percent 135", "refused 'set duty_percent 35'")]
    [InlineData("set start_mv 25", "set start_mv 5", "refused 'commit'")]
    [InlineData("set cell_max_mv 2700", "set cell_max_mv 2900", "'cell_max_mv = 2700' did not read back")]
    [InlineData("save", "savd", "refused 'save'")]
    public async Task A_damaged_line_leaves_the_settings_as_they_were(string sent, string arrived, string complaint)
    {
        using var board = new CabledBoard("supercap-4s");
        string before = await board.Ask("get");
        int hits = 0;
        board.ToBoard = line => line == sent && ++hits == 1 ? arrived : line;

        CellBenchRun run = await board.Run("push", "supercap-4s", "--set", "stop_mv=11");

        Assert.Equal(1, run.Status);
        Assert.Contains(complaint, run.Error);
        Assert.Contains("as they were", run.Error);
        Assert.Equal(before, await board.Ask("save", "get"));
    }

    [SkippableFact]
    public async Task An_interrupted_push_leaves_the_settings_as_they_were_and_no_batch_open()
    {
        using var board = new CabledBoard("supercap-4s");
        using var interruption = new CancellationTokenSource();
        string before = await board.Ask("get");
        board.ToBoard = line =>
        {
            if (line == "set stop_mv 11")
            {
                interruption.Cancel();
            }

            return line;
        };

        CellBenchRun run = await board.RunUntil(interruption.Token, "push", "supercap-4s", "--set", "stop_mv=11");

        Assert.Equal(1, run.Status);
        Assert.Contains("Interrupted", run.Error);
        Assert.Equal(before, await board.Ask("save", "get"));
    }
}
