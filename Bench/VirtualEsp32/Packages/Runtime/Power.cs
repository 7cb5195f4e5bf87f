using CellBench.VirtualEsp32;

namespace nanoFramework.Runtime.Native;

public static class Power
{
    /// <summary>On the device this never returns. Here it does, to a chip in <see cref="ChipState.Rebooting"/>.</summary>
    public static void RebootDevice() => Esp32Chip.Current.Halt(ChipState.Rebooting);
}
