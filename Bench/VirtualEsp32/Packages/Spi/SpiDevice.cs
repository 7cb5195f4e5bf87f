using CellBench.VirtualEsp32;

namespace System.Device.Spi;

/// <summary>Takes three pins even if it only writes. Unless SPI1_MISO is mapped elsewhere, one of them is GPIO 25.</summary>
public sealed class SpiDevice : IDisposable
{
    private readonly Esp32Chip _chip = Esp32Chip.Current;
    private readonly int _selectPin;
    private readonly int _hertz;
    private readonly SpiMode _mode;
    private bool _disposed;

    public SpiDevice(SpiConnectionSettings settings)
    {
        if (settings.BusId != 1 || settings.ClockFrequency <= 0)
        {
            throw new ArgumentException("The virtual ESP32 has SPI bus 1 only, and it needs a clock frequency.");
        }

        _selectPin = settings.ChipSelectLine;
        _hertz = settings.ClockFrequency;
        _mode = settings.Mode;
        _chip.Spi.Open();
        if (_selectPin >= 0)
        {
            _chip.Spi.Take(_selectPin, PinOutput.Level(false));
            Select(false);
        }
    }

    public static SpiDevice Create(SpiConnectionSettings settings) => new(settings);

    public void Write(SpanByte buffer)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        Select(true);
        _chip.Spi.Write(buffer.Bytes, _hertz, changesOnRisingEdge: _mode is SpiMode.Mode1 or SpiMode.Mode2);
        Select(false);
    }

    public void Dispose()
    {
        if (_disposed)
        {
            return;
        }

        _disposed = true;
        _chip.Spi.Close();
        if (_selectPin >= 0)
        {
            _chip.Pins.Release(_selectPin);
        }
    }

    private void Select(bool selected)
    {
        if (_selectPin >= 0)
        {
            _chip.Pins.WriteLevel(_selectPin, !selected);
        }
    }
}
