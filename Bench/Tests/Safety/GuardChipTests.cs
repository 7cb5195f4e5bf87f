using System.Device.I2c;
using CellBalancer.Firmware;
using CellBench.Tests.Robustness;
using CellBench.Tests.VirtualEsp32;
using CellBench.VirtualEsp32;
using Driver = CellBalancer.Drivers.Ads1115;

namespace CellBench.Tests.Safety;

/// <summary>The drivers' own checks, against the parts on a virtual ESP32.</summary>
public class GuardChipTests
{
    private const int SlowestConversionMicroseconds = 10_000;

    [Fact]
    public void An_ADS1115_that_does_not_acknowledge_has_not_started()
    {
        (_, Ads1115 part, I2cDevice device) = Adc();
        part.Answers = false;

        Assert.False(new Driver(device).Start(0));
    }

    [Fact]
    public void A_conversion_counts_only_once_it_is_over_and_keeps_its_sign()
    {
        (Esp32Chip chip, Ads1115 part, I2cDevice device) = Adc();
        part.InputVolts = _ => -0.1;
        var driver = new Driver(device);
        driver.Start(0);
        Assert.False(driver.Finish(out _));

        chip.Spend(SlowestConversionMicroseconds);
        Assert.True(driver.Finish(out int microvolts));
        Assert.InRange(microvolts, -101_000, -99_000);
    }

    [Fact]
    public void A_conversion_does_not_count_if_one_bit_of_its_data_rate_has_changed()
    {
        (Esp32Chip chip, _, I2cDevice device) = Adc();
        var driver = new Driver(device);
        driver.Start(0);
        device.Write(new byte[] { 0x01, 0x45, 0xC3 });
        chip.Spend(SlowestConversionMicroseconds);

        Assert.False(driver.Finish(out _));
    }

    [Fact]
    public void What_shift_registers_wake_with_never_reaches_their_outputs()
    {
        var chip = new LoneChip(SampleBoards.Bytes(SampleBoards.Variants[1]));
        var chain = new ShiftRegisterChain(chip.Chip, registers: 4, dataPin: 23, clockPin: 18, latchPin: 19, enablePin: 25);
        ulong everHigh = 0;
        chain.AfterChange += () => everHigh |= chain.Outputs;
        chip.PowerUp();

        Assert.Equal((true, 0UL), (chain.IsEnabled, everHigh));
    }

    [Fact]
    public void A_shared_pulse_is_the_shortest_that_any_of_its_cells_was_given()
    {
        LoneChip chip = new LoneChip(SampleBoards.Bytes(SampleBoards.Variants[1])).PowerUp();
        chip.Station.Hardware.Gates.Drive([1000, 3000, -2000, -4000]);

        Assert.Equal(0.1, chip.Chip.DutyOn(4), 0.002);
        Assert.Equal(0.2, chip.Chip.DutyOn(13), 0.002);
    }

    [Fact]
    public void Hardware_that_cannot_be_opened_is_a_latched_fault()
    {
        var chip = new LoneChip(SampleBoards.Bytes());
        chip.Chip.AfterPinChange += pin => _ = pin == 13 ? throw new InvalidDataException("in the LEDC driver") : 0;

        Assert.Same(Faults.FirmwareError, chip.PowerUp().Station.State);
        Assert.False(chip.Run(10).HasPulsed);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void A_conversion_counts_only_if_its_result_was_read_too(int reads, bool sound)
    {
        (Esp32Chip chip, Ads1115 part, I2cDevice device) = Adc();
        var driver = new Driver(device);
        part.ReadsLeft = reads;

        driver.Start(0);
        chip.Spend(Driver.ConversionMicroseconds);

        Assert.Equal(sound, driver.Finish(out _));
    }

    private static (Esp32Chip Chip, Ads1115 Part, I2cDevice Device) Adc()
    {
        Esp32Chip chip = new Esp32Chip().Bind();
        return (chip, new Ads1115(chip.Bus()), Wiring.OpenI2c(Driver.FirstAddress));
    }
}
