using System.Device.Gpio;
using System.Device.Spi;
using CellBench.VirtualEsp32;
using nanoFramework.Hardware.Esp32;
using static CellBench.Tests.VirtualEsp32.Wiring;

namespace CellBench.Tests.VirtualEsp32;

public class ShiftRegisterTests
{
    private const int Data = 23;
    private const int Clock = 18;
    private const int Latch = 19;
    private const int Enable = 26;

    private readonly Esp32Chip _chip = new Esp32Chip().Bind();
    private readonly ShiftRegisterChain _chain;

    public ShiftRegisterTests()
    {
        _chain = new ShiftRegisterChain(_chip, registers: 2, Data, Clock, Latch, Enable);
        Configuration.SetPinFunction(Clock, DeviceFunction.SPI1_CLOCK);
    }

    private static SpiDevice OpenLatchedByChipSelect(SpiMode mode = SpiMode.Mode0) =>
        SpiDevice.Create(new SpiConnectionSettings(1, Latch) { Mode = mode });

    [Fact]
    public void Outputs_are_off_at_power_up_and_random_if_enabled_before_a_latch()
    {
        var patterns = new HashSet<ulong>();
        for (int boot = 0; boot < 3; boot++)
        {
            _chip.Reset();
            Assert.Equal(0UL, _chain.Outputs);
            OpenOutput(Enable);
            patterns.Add(_chain.Outputs);
        }

        Assert.Equal(3, patterns.Count);
    }

    [Fact]
    public void Bits_show_on_the_latchs_rising_edge_with_the_first_byte_in_the_far_register()
    {
        SpiDevice spi = SpiDevice.Create(new SpiConnectionSettings(1));
        GpioPin latch = OpenOutput(Latch);
        spi.Write(new byte[2]);
        latch.Write(PinValue.High);
        OpenOutput(Enable);

        spi.Write(new byte[] { 0x80, 0x02 });
        latch.Write(PinValue.Low);
        Assert.Equal(0UL, _chain.Outputs);

        latch.Write(PinValue.High);
        Assert.Equal([1, 15], Enumerable.Range(0, 16).Where(_chain.IsHigh));
    }

    [Fact]
    public void Disabling_keeps_the_latched_bits_and_watchers_see_each_side_of_a_change()
    {
        OpenLatchedByChipSelect().Write(new byte[] { 0, 5 });
        GpioPin enable = OpenOutput(Enable);
        var seen = new List<ulong>();
        _chain.BeforeChange += () => seen.Add(_chain.Outputs);
        _chain.AfterChange += () => seen.Add(_chain.Outputs);

        enable.Write(PinValue.High);
        enable.Write(PinValue.Low);

        Assert.Equal([5, 0, 0, 5], seen);
    }

    [Fact]
    public void The_wrong_clock_phase_lands_each_bit_on_its_neighbour()
    {
        OpenLatchedByChipSelect(SpiMode.Mode1).Write(new byte[] { 0x01, 0x04 });
        OpenOutput(Enable);

        Assert.Equal(0x0082UL, _chain.Outputs);
    }

    [Fact]
    public void SPI_takes_GPIO_25_as_its_input_even_from_a_running_gate()
    {
        StartPwm(25, DeviceFunction.PWM1, 0.25);

        OpenLatchedByChipSelect();

        Assert.False(_chip.IsDriven(25));
        Assert.Throws<InvalidOperationException>(() => OpenOutput(25));
    }

    [Fact]
    public void SPI_does_not_open_without_an_input_pin()
    {
        Configuration.SetPinFunction(-1, DeviceFunction.SPI1_MISO);

        Assert.Throws<ArgumentException>(() => OpenLatchedByChipSelect());
    }
}
