using CellBench.VirtualEsp32;

namespace nanoFramework.Hardware.Esp32;

public static class HighResTimer
{
    /// <summary>Microseconds since the last reset. Asking takes no virtual time, so a busy wait on it never ends.</summary>
    public static ulong GetCurrent() => (ulong)Esp32Chip.Current.MicrosecondsSinceBoot;
}
