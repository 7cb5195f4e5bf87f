using System.Device.Pwm;
using CellBench.VirtualEsp32;
using nanoFramework.Hardware.Esp32;
using static CellBench.Tests.VirtualEsp32.Wiring;

namespace CellBench.Tests.VirtualEsp32;

public class PwmTests
{
    private readonly Esp32Chip _chip = new Esp32Chip().Bind();

    [Fact]
    public void An_unmapped_pin_has_no_channel() => Assert.Null(PwmChannel.CreateFromPin(4));

    [Fact]
    public void A_channel_floats_until_started_and_then_defaults_to_half_duty_at_400_Hz()
    {
        Configuration.SetPinFunction(4, DeviceFunction.PWM1);
        PwmChannel channel = PwmChannel.CreateFromPin(4)!;
        Assert.False(_chip.IsDriven(4));

        channel.Start();

        Assert.Equal((0.5, 400.0), (_chip.DutyOn(4), _chip.FrequencyOn(4)));
    }

    [Fact]
    public void After_one_channel_stops_a_write_of_zero_to_another_is_stored_and_not_applied()
    {
        PwmChannel running = StartPwm(4, DeviceFunction.PWM1, 0.25);
        StartPwm(13, DeviceFunction.PWM3, 0.25).Stop();

        running.DutyCycle = 0;

        Assert.Equal(0, running.DutyCycle);
        Assert.Equal(0.25, _chip.DutyOn(4));
        Assert.Equal(0, _chip.DutyOn(13));
    }

    [Fact]
    public void Once_any_channel_starts_a_duty_write_switches_a_stopped_one_on_again()
    {
        PwmChannel stopped = StartPwm(4, DeviceFunction.PWM1, 0.25);
        stopped.Stop();
        StartPwm(13, DeviceFunction.PWM3, 0);

        stopped.DutyCycle = 0.5;

        Assert.Equal(0.5, _chip.DutyOn(4));
    }

    [Fact]
    public void A_disposed_channel_runs_on_and_its_pin_follows_the_next_owner()
    {
        StartPwm(4, DeviceFunction.PWM1, 0.25).Dispose();
        Assert.Equal(0.25, _chip.DutyOn(4));

        StartPwm(13, DeviceFunction.PWM2, 0.5);

        Assert.Equal(0.5, _chip.DutyOn(4));
    }

    [Fact]
    public void A_duty_outside_zero_to_one_is_refused_but_NaN_is_not()
    {
        PwmChannel channel = StartPwm(4, DeviceFunction.PWM1, 0);
        Assert.Throws<ArgumentException>(() => channel.DutyCycle = 1.01);
        Assert.Throws<ArgumentException>(() => channel.DutyCycle = -0.01);

        channel.DutyCycle = double.NaN;

        Assert.Equal(1, _chip.DutyOn(4));
    }

    // 0.12349 is cut to 1234 ten-thousandths, of 12, 11, 11 and 8 bits.
    [Theory]
    [InlineData(10_000, 505.0 / 4096)]
    [InlineData(20_000, 252.0 / 2048)]
    [InlineData(22_200, 252.0 / 2048)]
    [InlineData(250_000, 31.0 / 256)]
    public void Duty_is_rounded_down_to_the_counts_that_an_80_MHz_clock_allows(int hertz, double expected)
    {
        StartPwm(4, DeviceFunction.PWM1, 0.12349, hertz);

        Assert.Equal(expected, _chip.DutyOn(4));
    }

    [Fact]
    public void Doubling_one_channels_frequency_doubles_its_partners_duty()
    {
        PwmChannel retuned = StartPwm(4, DeviceFunction.PWM1, 0.25);
        StartPwm(13, DeviceFunction.PWM2, 0.25);
        StartPwm(16, DeviceFunction.PWM3, 0.25);

        retuned.Frequency = 40_000;

        Assert.Equal((0.25, 40_000.0), (_chip.DutyOn(4), _chip.FrequencyOn(4)));
        Assert.Equal((0.5, 40_000.0), (_chip.DutyOn(13), _chip.FrequencyOn(13)));
        Assert.Equal((0.25, 20_000.0), (_chip.DutyOn(16), _chip.FrequencyOn(16)));
    }

    [Fact]
    public void The_ninth_channel_cannot_be_created_after_the_first_has_started()
    {
        StartPwm(4, DeviceFunction.PWM1, 0);

        Assert.Throws<ArgumentException>(() => StartPwm(13, DeviceFunction.PWM9, 0));
    }

    [Fact]
    public void Sixteen_channels_that_are_all_created_first_run_independently()
    {
        int[] pins = [2, 4, 5, 13, 16, 17, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33];
        var channels = new List<PwmChannel>();
        foreach ((int index, int pin) in pins.Index())
        {
            Configuration.SetPinFunction(pin, Enum.Parse<DeviceFunction>($"PWM{index + 1}"));
            channels.Add(PwmChannel.CreateFromPin(pin, 20_000, index / 16.0)!);
        }

        channels.ForEach(channel => channel.Start());

        Assert.Equal(Enumerable.Range(0, 16).Select(index => index / 16.0), pins.Select(_chip.DutyOn));
    }

    [Fact]
    public void An_input_only_pin_cannot_carry_PWM() =>
        Assert.Throws<ArgumentException>(() => StartPwm(34, DeviceFunction.PWM1, 0));
}
