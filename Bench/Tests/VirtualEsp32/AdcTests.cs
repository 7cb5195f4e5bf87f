using System.Device.Adc;
using CellBench.VirtualEsp32;

namespace CellBench.Tests.VirtualEsp32;

public class AdcTests
{
    // ESP-IDF's line for ADC1 at 11 dB and the nominal reference.
    private static double NominalCounts(double volts) => (volts - 0.142) * 4096 / 3.3;

    private static int[] Read(Esp32Chip chip, double volts, int count)
    {
        chip.Bind().AnalogVolts = _ => volts;
        AdcChannel channel = new AdcController().OpenChannel(0);
        return [.. Enumerable.Range(0, count).Select(_ => channel.ReadValue())];
    }

    [Theory]
    [InlineData(0, 36)]
    [InlineData(3, 39)]
    [InlineData(4, 32)]
    [InlineData(7, 35)]
    public void A_channel_is_not_its_pin(int channel, int gpio)
    {
        new Esp32Chip(ideal: true).Bind().AnalogVolts = pin => pin == gpio ? 3.5 : 0;

        Assert.Equal(4095, new AdcController().OpenChannel(channel).ReadValue());
    }

    [Fact]
    public void Any_sixteen_ideal_reads_are_exact_to_a_sixteenth_of_a_count_and_take_no_time()
    {
        var chip = new Esp32Chip(ideal: true);
        for (double volts = 0.15; volts < 3.3; volts += 0.0371)
        {
            Assert.Equal(NominalCounts(volts), Read(chip, volts, 21).Skip(5).Average(), tolerance: 1.0 / 32);
        }

        Assert.Equal(0, chip.Microseconds);
    }

    [Fact]
    public void Noise_has_a_sigma_of_four_counts_and_repeats_with_the_seed()
    {
        int[] counts = Read(new Esp32Chip(seed: 1), 1.2, 10_000);
        double mean = counts.Average();

        Assert.Equal(4, Math.Sqrt(counts.Average(each => (each - mean) * (each - mean))), tolerance: 0.15);
        Assert.Equal(counts, Read(new Esp32Chip(seed: 1), 1.2, 10_000));
        Assert.NotEqual(counts, Read(new Esp32Chip(seed: 2), 1.2, 10_000));
    }

    [Fact]
    public void Gain_varies_over_six_percent_either_way_between_chips()
    {
        double[] errors = [.. Enumerable.Range(0, 200).Select(seed => new Esp32Chip(seed: seed).AdcGainError)];

        Assert.InRange(errors.Min(), -0.06, -0.05);
        Assert.InRange(errors.Max(), 0.05, 0.06);
    }

    [Fact]
    public void Apart_from_gain_the_usable_range_strays_up_to_twelve_counts_from_the_line()
    {
        const double NoiseOfTheMean = 1;
        double worstCounts = (
            from seed in Enumerable.Range(0, 10)
            from step in Enumerable.Range(2, 22)
            let counts = Read(new Esp32Chip(seed: seed, adcGainError: -0.06), step * 0.1, 400).Average()
            select Math.Abs(counts - (0.94 * NominalCounts(step * 0.1)))).Max();

        Assert.InRange(worstCounts, 9, 12 + NoiseOfTheMean);
    }

    // The upper points lie midway between ESP-IDF's tables for the lowest and the highest reference.
    [Theory]
    [InlineData(0.1, 0)]
    [InlineData(2.678, 3200)]
    [InlineData(2.868, 3520)]
    [InlineData(3.023, 3840)]
    [InlineData(3.2, 4095)]
    public void Outside_the_usable_range_the_curve_goes_dead_or_bends(double volts, double counts) =>
        Assert.Equal(counts, Read(new Esp32Chip(adcGainError: 0), volts, 400).Average(), tolerance: 25);
}
