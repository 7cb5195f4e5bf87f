using nanoFramework.Hardware.Esp32;

namespace CellBench.VirtualEsp32;

/// <summary>The controller that nanoFramework calls SPI1.</summary>
internal sealed class SpiController(Esp32Chip chip)
{
    /// <summary>An estimate of the interpreter's call and the driver's queue, before the first bit.</summary>
    private const int SetupMicroseconds = 100;

    private readonly List<(int DataPin, int ClockPin, Action<byte> ShiftIn)> _receivers = [];
    private (int Data, int Input, int Clock)? _pins;
    private int _lastBit;

    public void Attach(int dataPin, int clockPin, Action<byte> shiftIn) => _receivers.Add((dataPin, clockPin, shiftIn));

    /// <summary>The runtime insists on a free MISO pin even for a device that is only written to, and takes it.</summary>
    public void Open()
    {
        if (_pins is not null)
        {
            return;
        }

        int data = chip.Functions.PinOf(DeviceFunction.SPI1_MOSI);
        int input = chip.Functions.PinOf(DeviceFunction.SPI1_MISO);
        int clock = chip.Functions.PinOf(DeviceFunction.SPI1_CLOCK);
        Take(clock, PinOutput.Level(false));
        Take(input, PinOutput.Floating);
        Take(data, PinOutput.Level(false));
        _pins = (data, input, clock);
    }

    public void Close()
    {
        if (_pins is var (data, input, clock))
        {
            chip.Pins.Release(data);
            chip.Pins.Release(input);
            chip.Pins.Release(clock);
            _pins = null;
        }
    }

    /// <param name="changesOnRisingEdge">Then a part that samples on that edge gets each bit one clock late.</param>
    public void Write(ReadOnlySpan<byte> bytes, int hertz, bool changesOnRisingEdge)
    {
        chip.SpendUnlessIdeal(SetupMicroseconds + (bytes.Length * 8_000_000L / hertz));
        if (!chip.IsRunning || _pins is not var (data, _, clock))
        {
            return;
        }

        foreach (byte sent in bytes)
        {
            byte sampled = changesOnRisingEdge ? (byte)((_lastBit << 7) | (sent >> 1)) : sent;
            _lastBit = sent & 1;
            foreach (var receiver in _receivers)
            {
                if (receiver.DataPin == data && receiver.ClockPin == clock)
                {
                    receiver.ShiftIn(sampled);
                }
            }
        }
    }

    public void Take(int gpio, PinOutput output)
    {
        if (!chip.Pins.IsFree(gpio))
        {
            throw new ArgumentException($"GPIO {gpio} does not exist or is in use, and SPI needs it.");
        }

        chip.Pins.Reserve(gpio);
        chip.Pins.Take(gpio, output);
    }
}
