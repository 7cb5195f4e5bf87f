using System.Device.I2c;
using CellBench.VirtualEsp32;
using static CellBench.Tests.VirtualEsp32.Wiring;

namespace CellBench.Tests.VirtualEsp32;

public class I2cTests
{
    private readonly Esp32Chip _chip = new Esp32Chip().Bind();

    [Fact]
    public void A_silent_part_throws_nothing_and_leaves_the_old_bytes_in_the_buffer()
    {
        _ = new Ads1115(_chip.Bus()) { Answers = false };
        byte[] buffer = [1, 2];

        I2cTransferResult result = OpenI2c(0x48).Read(buffer);

        Assert.Equal((I2cTransferStatus.SlaveAddressNotAcknowledged, 0u), (result.Status, result.BytesTransferred));
        Assert.Equal([1, 2], buffer);
    }

    [Fact]
    public void A_part_on_other_pins_or_at_another_address_does_not_answer()
    {
        _ = new Ads1115(_chip.I2cBusOn(18, 19), 0x48);
        _ = new Ads1115(_chip.Bus(), 0x49);

        Assert.Equal(I2cTransferStatus.SlaveAddressNotAcknowledged, OpenI2c(0x48).Read(new byte[2]).Status);
        Assert.Equal(I2cTransferStatus.FullTransfer, OpenI2c(0x49).Read(new byte[2]).Status);
    }

    [Fact]
    public void A_byte_takes_nine_clocks_at_the_speed_of_the_device_opened_last()
    {
        _ = new Ads1115(_chip.Bus());
        I2cDevice fast = OpenI2c(0x48, I2cBusSpeed.FastMode);
        OpenI2c(0x27, I2cBusSpeed.StandardMode);

        fast.Read(new byte[1]);
        long oneByteMicroseconds = _chip.Microseconds;
        fast.Read(new byte[2]);

        Assert.Equal(90, _chip.Microseconds - (2 * oneByteMicroseconds));
    }

    [Fact]
    public void A_bus_held_low_blocks_a_transfer_for_a_second()
    {
        _chip.Bus().IsHeldLow = true;

        Assert.Equal(I2cTransferStatus.ClockStretchTimeout, OpenI2c(0x48).Read(new byte[2]).Status);
        Assert.InRange(_chip.Microseconds, 1_000_000, 1_001_000);
    }
}
