using CellBalancer.Firmware;
using CellBench.Simulation;

namespace CellBench.Tests.Docs;

public class FaultsPageTests
{
    [Fact]
    public void The_page_lists_every_state_in_the_firmware_s_words() => AssertTable(
        ["State", "Reason"],
        typeof(States).GetFields().Select(field => (Reason)field.GetValue(null)).Select(state => new[] { $"`{state.Name}`", state.Words }));

    [Fact]
    public void The_page_lists_every_fault_in_the_firmware_s_words() => AssertTable(
        ["Fault", "Names", "What is seen", "Steps", "Then", "What to do"],
        Faults.All().Select(fault => new[] { $"`{fault.Name}`", fault.Place, fault.Words, $"{fault.Steps}", Fault.ClearedBy(fault.Latches), fault.Advice }));

    [Fact]
    public void The_page_lists_every_fault_that_can_be_injected() => AssertTable(
        ["Kind", "Does"],
        FaultKind.All.Select(kind => new[] { $"`{kind.Usage}`", kind.Effect }));

    private static void AssertTable(string[] header, IEnumerable<string[]> rows)
    {
        string rule = $"|{string.Concat(header.Select(_ => "---|"))}\n";
        string table = Line(header) + rule + string.Concat(rows.Select(Line));

        Assert.True(File.ReadAllText(Repository.PathOf("docs", "faults.md")).Contains(table + "\n", StringComparison.Ordinal), $"docs/faults.md needs this table:\n{table}");
    }

    private static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |\n";
}
