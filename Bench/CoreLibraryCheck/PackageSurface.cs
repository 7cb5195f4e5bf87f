// What the virtual packages' declarations need in order to compile without the rest of the virtual ESP32.
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("DeviceFirmware")]

namespace CellBench.VirtualEsp32;

internal sealed class Esp32Chip;
