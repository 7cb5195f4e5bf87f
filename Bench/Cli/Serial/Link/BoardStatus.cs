using System.Globalization;
using System.Text.RegularExpressions;
using CellBalancer.Firmware;

namespace CellBench.Cli;

/// <summary>A board's answer to "status".</summary>
internal sealed partial class BoardStatus(IReadOnlyList<string> lines)
{
    public string State => Values("state").FirstOrDefault("unknown");

    public string Reason => Values("reason").FirstOrDefault("");

    public string? Strategy => Values("strategy").FirstOrDefault();

    /// <summary>Such as "7 mV, calibrated". Null from a board that reads no cells.</summary>
    public string? Accuracy => Values("accuracy").FirstOrDefault();

    public bool HasFault => Values("fault").Any();

    /// <summary>Whether it balances once nothing else holds it.</summary>
    public bool IsStarted => State != States.Stopped.Name && !Values("stopped").Any();

    /// <summary>A standing fault hides the state, but every reading is still zero.</summary>
    public bool IsMeasuring => State == States.Measuring.Name || (HasFault && Millivolts is [0, ..] && Millivolts.All(cell => cell == 0));

    public int[] Millivolts =>
        [.. lines.Select(line => CellLine().Match(line)).Where(match => match.Success).Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];

    /// <summary>The state with its reason, then whatever is wrong.</summary>
    public IEnumerable<string> Explanation => (HasFault ? Values("fault") : [$"{State}: {Reason}"]).Concat(Values("problem"));

    [GeneratedRegex("^cell [0-9]+: (-?[0-9]{1,9}) mV")]
    private static partial Regex CellLine();

    private IEnumerable<string> Values(string name) =>
        lines.Where(line => line.StartsWith(name + ": ", StringComparison.Ordinal)).Select(line => line[(name.Length + 2)..]);
}
