using System.Globalization;
using CellBench.Cli;
using Xunit.Abstractions;

namespace CellBench.Tests.Serial;

/// <summary>The ESP32's own ADC at either end of its gain tolerance. A seed is one chip, with its own nonlinearity, amplifiers and noise.</summary>
public class CalibrationAccuracyTests(ITestOutputHelper log)
{
    private const int Seeds = 8;

    private static readonly int[][] WholeRange = [[0, 300, 600, 900], [1200, 1500, 1800, 2100], [2400, 2700, 3000, 3300], [3600, 3800, 4000, 4200]];

    [Theory]
    [InlineData(6, 1400)]
    [InlineData(-6, 1400)]
    [InlineData(6, 3800)]
    [InlineData(-6, 3800)]
    public async Task Calibration_brings_every_reading_within_the_stated_accuracy(int gainPercent, int calibratedAtMillivolts)
    {
        int[] meter = [.. Enumerable.Repeat(calibratedAtMillivolts, 4)];
        List<(int Before, int After, int Stated)> errors = [];
        for (int seed = 1; seed <= Seeds; seed++)
        {
            string[] calibrated = await Ask(gainPercent, seed, meter, $"calibrate {string.Join(' ', meter)}\nget calibration_percent");
            Assert.Equal("ok", calibrated[0]);

            List<(int Before, int After, int Stated)> chip = [];
            foreach (int[] truth in WholeRange.Concat(WholeRange.Select(cells => Enumerable.Reverse(cells).ToArray())))
            {
                var before = new BoardStatus(await Ask(gainPercent, seed, truth, "status"));
                var after = new BoardStatus(await Ask(gainPercent, seed, truth, $"set {calibrated[1]}\nstatus"));
                chip.Add((Worst(before, truth), Worst(after, truth), int.Parse(after.Accuracy.Split(" mV, calibrated")[0], CultureInfo.InvariantCulture)));
            }

            Assert.All(chip, error => Assert.InRange(error.After, 0, error.Stated));
            Assert.Contains(chip, error => error.Before > 2 * error.Stated);
            errors.AddRange(chip);
        }

        log.WriteLine($"Worst error {errors.Max(error => error.Before)} mV before and {errors.Max(error => error.After)} mV after; "
            + $"stated {errors.Min(error => error.Stated)} to {errors.Max(error => error.Stated)} mV.");
    }

    [Theory]
    [InlineData("3300 3300 3300 3300", "beyond the parts' tolerance of")]
    [InlineData("2700 2700 2700 2700", "beyond the parts' tolerance of")]
    [InlineData("3000 3000 3150 3000", "disagrees with the others")]
    public async Task A_reading_that_no_tolerance_explains_is_refused(string meter, string why)
    {
        string answer = string.Join('\n', await Ask(gainPercent: 0, seed: 1, [3000, 3000, 3000, 3000], $"calibrate {meter}\nget calibration_percent"));

        Assert.Matches($"error: [^\n]*{why}[^\n]*\ncalibration_percent = none\nok\n$", answer);
    }

    private static int Worst(BoardStatus status, int[] truth) => truth.Index().Max(cell => Math.Abs(status.Millivolts[cell.Index] - cell.Item));

    // The board's cells are plain capacitors, and with the gates off they hold what they start with.
    private static async Task<string[]> Ask(int gainPercent, int seed, int[] millivolts, string commands)
    {
        string volts = string.Join(',', millivolts.Select(cell => (cell / 1000.0).ToString(CultureInfo.InvariantCulture)));
        CellBenchRun run = await CellBenchRun.WithInput(
            commands, "device", "bidirectional-4s", "--set", "auto_start=no", "--set", FormattableString.Invariant($"bench.adc_gain_percent={gainPercent}"), "--seed", $"{seed}", "--volts", volts);
        return run.Output.Split('\n');
    }
}
