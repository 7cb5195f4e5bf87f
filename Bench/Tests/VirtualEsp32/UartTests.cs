using CellBench.VirtualEsp32;
using nanoFramework.Hardware.Esp32;

namespace CellBench.Tests.VirtualEsp32;

public class UartTests
{
    private readonly Esp32Chip _chip = new Esp32Chip().Bind();

    // With start and stop bits, a byte takes 100 µs.
    public UartTests()
    {
        Configuration.SetPinFunction(17, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(16, DeviceFunction.COM2_RX);
        _chip.Uart.Open(baudRate: 100_000, bufferBytes: 256);
    }

    [Fact]
    public void After_a_reset_the_port_hears_nothing_and_cannot_open_without_pins()
    {
        _chip.Reset();

        Assert.Equal(0, _chip.Uart.Feed("help"u8));
        Assert.Throws<InvalidOperationException>(() => _chip.Uart.Open(9600, 256));
    }

    [Fact]
    public void A_full_buffer_keeps_the_oldest_bytes_and_drops_the_newest()
    {
        byte[] typed = [.. Enumerable.Range(0, 300).Select(index => (byte)(index / 2))];
        byte[] read = new byte[256];

        Assert.Equal(256, _chip.Uart.Feed(typed));
        Assert.Equal(0, _chip.Uart.Room);
        _chip.Uart.Read(read, Timeout.Infinite);

        Assert.Equal(typed[..256], read);
        Assert.Equal(256, _chip.Uart.Room);
    }

    [Fact]
    public void Asking_for_more_than_has_arrived_times_out_or_else_hangs()
    {
        _chip.Uart.Feed("ok"u8);

        Assert.Throws<TimeoutException>(() => _chip.Uart.Read(new byte[3], timeoutMilliseconds: 20));
        Assert.Equal((20_000L, 2), (_chip.Microseconds, _chip.Uart.BytesToRead));

        _chip.Uart.Read(new byte[3], Timeout.Infinite);
        Assert.Equal(ChipState.Hung, _chip.State);
    }

    [Fact]
    public void A_write_blocks_only_for_what_does_not_fit_the_128_byte_FIFO()
    {
        int sent = 0;
        _chip.Uart.Sent += bytes => sent += bytes.Length;

        _chip.Uart.Write(new byte[128], Timeout.Infinite);
        Assert.Equal(0, _chip.Microseconds);

        _chip.Spend(10 * 100);
        _chip.Uart.Write(new byte[50], Timeout.Infinite);
        Assert.Equal((50 * 100L, 178), (_chip.Microseconds, sent));
    }

    [Fact]
    public void A_write_that_would_block_past_its_timeout_throws() =>
        Assert.Throws<TimeoutException>(() => _chip.Uart.Write(new byte[128 + 101], timeoutMilliseconds: 10));
}
