namespace CellBench.Cli;

internal static class ExitStatus
{
    public const int Success = 0;

    /// <summary>The pack did not balance, a fault stands, or a board or a tool failed.</summary>
    public const int Failure = 1;

    public const int BadInput = 2;
}
