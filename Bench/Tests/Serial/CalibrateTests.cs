using CellBench.Cli;

namespace CellBench.Tests.Serial;

public class CalibrateTests
{
    private static readonly string[] ReadingHigh = ["bidirectional-4s", "--set", "bench.adc_gain_percent=6", "--volts", "3,3,3,3"];

    [SkippableFact]
    public async Task Calibration_is_saved_and_the_board_runs_again()
    {
        using var board = new CabledBoard(ReadingHigh);

        CellBenchRun run = await board.RunWithInput("3\n3,000\n\n3000 mV\r\n3.0V", "calibrate");

        Assert.Equal(0, run.Status);
        Assert.Matches(@"1 +3000 mV +3[12]\d\d mV +\+[12]\d\d mV +(29|30)\d\d mV", run.Output);
        Assert.Equal(["stop", "calibrate 3000 3000 3000 3000", "save", "start"], board.Heard.Where(line => line.Split(' ')[0] is "stop" or "calibrate" or "save" or "start"));
        await board.Ask("restart");
        Assert.Contains(" mV, calibrated", await board.Ask("status"));
    }

    [SkippableFact]
    public async Task A_refused_mistyped_or_missing_reading_changes_nothing()
    {
        using var board = new CabledBoard(ReadingHigh);
        foreach ((string input, int status, string complaint) in new[]
        {
            ("3\n3\n3.3\n3\n", 1, "beyond the parts' tolerance"),
            ("3\n3000\n3\n3\n3\n", 2, "Cell 2: '3000' is over 20 V"),
            ("3\n3\n3\n", 2, "ended before cell 4"),
        })
        {
            CellBenchRun run = await board.RunWithInput(input, "calibrate");

            Assert.Equal((status, ""), (run.Status, run.Output));
            Assert.Contains(complaint, run.Error);
            Assert.Equal("start", board.Heard[^1]);
            Assert.Equal("calibration_percent = none", await board.Ask("get calibration_percent"));
        }
    }

    [SkippableFact]
    public async Task A_stopped_board_is_not_started_even_if_another_state_hides_the_stop()
    {
        using var board = new CabledBoard([.. ReadingHigh, "--set", "thermistor_pin=32", "--set", "bench.temperature_c=-10"]);
        Assert.StartsWith("state: too-cold", await board.Ask("stop", "status"));

        CellBenchRun run = await board.RunWithInput("3\n3\n3\n3\n", "calibrate");

        Assert.Equal(0, run.Status);
        Assert.DoesNotContain("start", board.Heard);
    }

    [Theory]
    [InlineData("2.415", 2415)]
    [InlineData(" 2,415 ", 2415)]
    [InlineData("+2.4155 v", 2416)]
    [InlineData(".9", 900)]
    [InlineData("2415,4\u00A0MV", 2415)]
    [InlineData("2415", null)]
    [InlineData("-2.4", null)]
    [InlineData("2.4 A", null)]
    [InlineData("2.4 2.5", null)]
    [InlineData("2,415.0 mV", null)]
    [InlineData("NaN", null)]
    public void A_reading_is_volts_unless_it_says_millivolts(string typed, int? millivolts)
    {
        Assert.Equal(millivolts, MeterReading.Parse(typed, out string error));
        Assert.Equal(millivolts is null, error is not null);
    }
}
