namespace CellBench.VirtualEsp32;

/// <summary>
/// In every state but <see cref="Running"/> the device would have stopped executing. The desktop thread goes on,
/// since the firmware would catch an exception, but nothing that it does reaches a pin, a bus or the flash.
/// </summary>
public enum ChipState
{
    Running,

    /// <summary>Every pin floats.</summary>
    PowerLost,

    /// <summary>The firmware asked for a restart. Outputs go on as it left them.</summary>
    Rebooting,

    /// <summary>The firmware made a call that never returns. Outputs go on as it left them.</summary>
    Hung,
}
