namespace CellBench.VirtualEsp32;

/// <summary>A pair of wires, and the parts on them.</summary>
public sealed class I2cBus
{
    private const int AddressMask = 0x7F;

    private readonly II2cTarget?[] _targets = new II2cTarget?[AddressMask + 1];

    internal I2cBus(Esp32Chip chip) => Chip = chip;

    /// <summary>A shorted wire or a stuck part: every transfer waits for the driver's time limit, and fails.</summary>
    public bool IsHeldLow { get; set; }

    internal Esp32Chip Chip { get; }

    internal II2cTarget? TargetAt(int address) => _targets[address & AddressMask];

    internal void Attach(int address, II2cTarget target)
    {
        if (_targets[address] is not null)
        {
            throw new ArgumentException($"Two parts have the I2C address 0x{address:X2}.", nameof(address));
        }

        _targets[address] = target;
    }
}
