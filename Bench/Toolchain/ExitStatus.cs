namespace CellBench.Toolchain;

public enum ExitStatus
{
    Failed = 1,
    BadInput = 2,

    /// <summary>Nothing was tried, so a script can tell "did not run" from "ran and failed".</summary>
    ToolMissing = 3,
}
