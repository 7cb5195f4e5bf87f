using CellBench.VirtualEsp32;

namespace System.Device.I2c;

/// <summary>A failed transfer throws nothing and leaves the old bytes in the read buffer: only its status tells.</summary>
public sealed class I2cDevice : IDisposable
{
    private readonly Esp32Chip _chip = Esp32Chip.Current;
    private readonly int _address;
    private bool _disposed;

    public I2cDevice(I2cConnectionSettings settings)
    {
        if (settings.BusId != 1)
        {
            throw new ArgumentException($"The virtual ESP32 has I2C bus 1, and no bus {settings.BusId}.");
        }

        _address = settings.DeviceAddress;
        _chip.I2c.Open(settings.BusSpeed switch
        {
            I2cBusSpeed.FastModePlus => 1_000_000,
            I2cBusSpeed.FastMode => 400_000,
            _ => 100_000,
        });
    }

    public static I2cDevice Create(I2cConnectionSettings settings) => new(settings);

    public I2cTransferResult Read(SpanByte buffer) => WriteRead(default, buffer);

    public I2cTransferResult Write(SpanByte buffer) => WriteRead(buffer, default);

    public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        return _chip.I2c.Transfer(_address, writeBuffer.Bytes, readBuffer.Bytes);
    }

    public void Dispose() => _disposed = true;
}
