namespace CellBench.Toolchain;

/// <summary>Ends the command with a message for the user, and no stack trace.</summary>
public sealed class ToolchainException(ExitStatus status, string message) : Exception(message)
{
    public ExitStatus Status { get; } = status;
}
