using CellBench.VirtualEsp32;

namespace nanoFramework.Hardware.Esp32;

public static class Configuration
{
    /// <summary>Only fills in a table: the pin does not change until the peripheral is opened.</summary>
    public static void SetPinFunction(int pin, DeviceFunction value) => Esp32Chip.Current.Functions.Map(pin, value);
}
