namespace CellBench.Cli;

/// <param name="Lines">All before the closing "ok" or "error:".</param>
/// <param name="Error">Null after "ok".</param>
internal sealed record Answer(IReadOnlyList<string> Lines, string? Error)
{
    /// <summary>A board with several objections gives all but the last as lines.</summary>
    public string Objections => string.Join('\n', Lines.Append(Error).Select(line => "  " + line));
}
