using CellBalancer.Firmware;
using CsCheck;

namespace CellBench.Tests.Robustness;

/// <summary>The desktop build checks its arithmetic, so an overflow shows as a firmware-error fault, like a division by zero.</summary>
public class ExtremeSettingTests
{
    private static readonly string[] Extremes =
    [
        .. from setting in Enumerable.Range(0, Keys.Table.Count).Select(index => Keys.Table[index]).OfType<NumberSetting>()
           where !setting.Has(Traits.Pin)
           from value in new[] { setting.Least, setting.Most }
           select $"{setting.Key} = {setting.Format([value])}",
        "cell_max_mv = 20000|sense_gain = 0.1",
        "cell_max_mv = 500|sense_gain = 2",
        "front_end = dividers|sense_gain = 0.005",
        "soc_table_mv = 0, 20000|soc_table_percent = 0, 0.1",
        "soc_table_mv = 2000, 2001|soc_table_percent = 0, 100",
        "soc_table_mv = 2000, 2200|soc_table_percent = 0, 100",
        "soc_table_mv = 0, 2200, 2201, 20000|soc_table_percent = 0, 0.1, 99.9, 100",
    ];

    [Fact]
    public void The_desktop_build_does_check_its_arithmetic() =>
        Assert.Throws<OverflowException>(() => CellBalancer.Strategies.Integers.Abs(int.MinValue));

    [Fact]
    public void Every_sample_board_balances_as_it_stands() =>
        Assert.All(SampleBoards.Variants, variant => Assert.Same(States.Balancing, WithCells(variant).Run(8).Station.State));

    [Fact]
    public void Each_key_at_each_end_of_its_range_runs_or_is_refused() =>
        AssertNoneThrows(from variant in SampleBoards.Variants from extreme in Extremes select variant + "|" + extreme);

    [Fact]
    public void Several_keys_at_the_ends_of_their_ranges_run_or_are_refused() => AssertNoneThrows(
        Gen.Select(Gen.OneOf(SampleBoards.Variants), Gen.OneOf(Extremes).Array[2, 12], (variant, extremes) => string.Join('|', [variant, .. extremes]))
            .Cases(3000));

    private static void AssertNoneThrows(IEnumerable<string> boards)
    {
        var pulsed = 0;
        Assert.All(boards, board =>
        {
            var chip = WithCells(board).Run(30);
            if (chip.Station.Settings is { } settings)
            {
                var readings = string.Join(' ', Enumerable.Repeat(settings.Text(Keys.CellMax), settings[Keys.Cells]));
                chip.Type($"status\nstop\ncalibrate {readings}\npulse 1 charge 5000").Run(3);
            }

            chip.AssertNothingThrew(board);
            pulsed += chip.HasPulsed ? 1 : 0;
        });
        Assert.InRange(pulsed, 300, int.MaxValue);
    }

    // The cells lie at 75 to 90 % of their highest voltage, and after a second they creep, so that the supervisor's watches have work.
    private static LoneChip WithCells(string changes)
    {
        var chip = new LoneChip(SampleBoards.Bytes(changes)).PowerUp();
        if (chip.Station.Settings is not { } settings)
        {
            return chip;
        }

        var design = new BoardDesign(settings);
        if (design.Sensing != Sensing.None)
        {
            var frontEnd = design.FrontEnd();
            double Millivolts(int cell) => settings[Keys.CellMax] * (0.75 + (cell % 4 * 0.05) + (0.01 * Math.Sin(cell + Math.Max(1, chip.Microseconds / 1e6))));
            double Input(int channel) => frontEnd.Dividers ? Enumerable.Range(0, channel + 1).Sum(Millivolts) : Millivolts(channel);
            chip.PinVolts = channel => ((Input(channel) * frontEnd.GainPpm[channel] / 1e6) + frontEnd.OffsetMillivolts) / 1000;
        }

        return chip;
    }
}
