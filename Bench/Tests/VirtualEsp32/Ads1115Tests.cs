using System.Device.I2c;
using CellBench.VirtualEsp32;
using static CellBench.Tests.VirtualEsp32.Wiring;

namespace CellBench.Tests.VirtualEsp32;

public class Ads1115Tests
{
    private const int Conversion = 0;
    private const int Config = 1;

    // AIN0 against ground, ±2.048 V, comparator off.
    private const int SingleShotAt860 = 0xC5E3;
    private const int SingleShotAt8 = 0xC503;
    private const int ContinuousAt8 = 0x4403;

    private readonly Esp32Chip _chip = new Esp32Chip().Bind();

    private static void Configure(int value) => OpenI2c(0x48).Write(new byte[] { Config, (byte)(value >> 8), (byte)value });

    private static int Read(byte register)
    {
        byte[] bytes = new byte[2];
        Assert.Equal(I2cTransferStatus.FullTransfer, OpenI2c(0x48).WriteRead(new[] { register }, bytes).Status);
        return (bytes[0] << 8) | bytes[1];
    }

    private static bool IsIdle() => (Read(Config) & 0x8000) != 0;

    private int Convert()
    {
        Configure(SingleShotAt860);
        _chip.Spend(1400);
        return (short)Read(Conversion);
    }

    [Fact]
    public void Registers_power_up_as_the_datasheet_lists_them()
    {
        _ = new Ads1115(_chip.Bus());
        Convert();

        _chip.Reset();

        Assert.Equal([0x0000, 0x8583, 0x8000, 0x7FFF], [Read(0), Read(1), Read(2), Read(3)]);
    }

    // The inputs are at 1.0, 1.5, 0.25 and 2.5 V. At ±4.096 V a code is 125 µV.
    [Theory]
    [InlineData(0, 1, -4000)]
    [InlineData(1, 1, -12000)]
    [InlineData(2, 1, -8000)]
    [InlineData(3, 1, -18000)]
    [InlineData(4, 1, 8000)]
    [InlineData(5, 0, 8000)]
    [InlineData(6, 5, 32000)]
    [InlineData(7, 2, 32767)]
    [InlineData(1, 3, -32768)]
    public void An_ideal_part_converts_the_chosen_inputs_at_once_and_clips_at_full_scale(int mux, int gain, int code)
    {
        double[] volts = [1.0, 1.5, 0.25, 2.5];
        Esp32Chip ideal = new Esp32Chip(ideal: true).Bind();
        _ = new Ads1115(ideal.Bus()) { InputVolts = input => volts[input] };

        Configure(0x8183 | (mux << 12) | (gain << 9));

        Assert.Equal((code, 0L), ((int)(short)Read(Conversion), ideal.Microseconds));
    }

    [Theory]
    [InlineData(0, 125_000)]
    [InlineData(-0.1, 138_889)]
    [InlineData(0.1, 113_636)]
    public void The_old_result_stands_for_one_period_of_the_parts_own_oscillator(double error, int microseconds)
    {
        _ = new Ads1115(_chip.Bus()) { InputVolts = _ => 1, OscillatorError = error, GainError = 0, OffsetCodes = 0 };
        Configure(SingleShotAt8);

        _chip.Spend(microseconds - 1000);
        Assert.Equal((false, 0), (IsIdle(), Read(Conversion)));

        _chip.Spend(1000);
        Assert.Equal((true, 16_000), (IsIdle(), Read(Conversion)));
    }

    [Fact]
    public void Starting_again_too_soon_yields_the_earlier_input()
    {
        _ = new Ads1115(_chip.Bus()) { InputVolts = input => input == 0 ? 1 : 2, GainError = 0, OffsetCodes = 0 };

        Configure(SingleShotAt8);
        Configure(SingleShotAt8 | 0x1000);
        _chip.Spend(1_000_000);

        Assert.Equal(16_000, Read(Conversion));
    }

    [Fact]
    public void Continuous_mode_follows_its_input_and_never_reads_idle()
    {
        var part = new Ads1115(_chip.Bus()) { InputVolts = _ => 1, GainError = 0, OffsetCodes = 0 };
        Configure(ContinuousAt8);

        part.InputVolts = _ => 2;
        _chip.Spend(300_000);

        Assert.Equal((32_000, false), (Read(Conversion), IsIdle()));
    }

    [Fact]
    public void Gain_offset_and_noise_show_in_the_codes()
    {
        _ = new Ads1115(_chip.Bus()) { InputVolts = _ => 2, GainError = 0.001, OffsetCodes = -3 };

        int[] codes = [.. Enumerable.Range(0, 1000).Select(_ => Convert())];

        Assert.Equal(32_000 + 32 - 3, codes.Average(), tolerance: 0.2);
        Assert.InRange(codes.Max() - codes.Min(), 2, 8);
    }

    [Fact]
    public void Drawn_errors_stay_inside_the_datasheets_limits() =>
        Assert.All(Enumerable.Range(0, 100).Select(seed => new Ads1115(new Esp32Chip().Bus(), seed: seed)), part =>
        {
            Assert.InRange(part.GainError, -0.0015, 0.0015);
            Assert.InRange(part.OffsetCodes, -3, 3);
            Assert.InRange(part.OscillatorError, -0.1, 0.1);
        });

    [Fact]
    public void A_browned_out_part_loses_its_configuration_and_gives_nonsense()
    {
        var part = new Ads1115(_chip.Bus()) { InputVolts = _ => 1, IsBrownedOut = true };

        int[] codes = [.. Enumerable.Range(0, 20).Select(_ => Convert())];
        Assert.Equal(0x8583, Read(Config));
        Assert.InRange(codes.Max() - codes.Min(), 30_000, 65_535);

        part.IsBrownedOut = false;
        Assert.Equal(16_000, Convert(), tolerance: 31.0);
    }
}
