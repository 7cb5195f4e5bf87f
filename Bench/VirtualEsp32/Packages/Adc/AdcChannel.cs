using CellBench.VirtualEsp32;

namespace System.Device.Adc;

public sealed class AdcChannel : IDisposable
{
    private readonly Esp32Chip _chip;
    private readonly int _channel;
    private bool _disposed;

    internal AdcChannel(Esp32Chip chip, int channel)
    {
        _chip = chip;
        _channel = channel;
    }

    /// <summary>
    /// Raw counts, whose line does not pass through zero: nominally, millivolts = 142 + counts × 3300 / 4096,
    /// up to 2880 counts. Anything below 142 mV reads 0.
    /// </summary>
    public int ReadValue()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        int counts = _chip.Adc.Convert(_channel, _chip.AnalogVolts(SarAdc.PinOf(_channel)));
        _chip.SpendUnlessIdeal(SarAdc.ReadMicroseconds);
        return counts;
    }

    public void Dispose() => _disposed = true;
}
