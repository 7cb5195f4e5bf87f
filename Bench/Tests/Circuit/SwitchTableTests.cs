using System.Text.RegularExpressions;
using CellBench.Circuit;

namespace CellBench.Tests.Circuit;

public partial class SwitchTableTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs", "model.md"));

    [Fact]
    public void The_docs_show_the_table_that_the_netlist_uses() => Assert.Contains(SwitchTable.ToMarkdown(), Page);

    [Fact]
    public void The_documented_gate_equations_give_the_table()
    {
        Assert.Equal(8, Equation().Count(Page));
        Assert.All(SwitchTable.Periods.Index(), row =>
        {
            Assert.Equal(row.Item.OnTime, Closed(row.Index, pulse: true, enable: true));
            Assert.Equal(row.Item.OffTime, Closed(row.Index, pulse: false, enable: true));
            Assert.Equal(Switches.None, Closed(row.Index, pulse: true, enable: false));
        });
    }

    private static Switches Closed(int count, bool pulse, bool enable)
    {
        var inputs = new Dictionary<string, bool> { ["EN"] = enable, ["P"] = pulse, ["Q0"] = count % 2 == 1, ["Q1"] = count >= 2 };
        return Equation().Matches(Page)
            .Where(equation => equation.Groups["sum"].Value.Split(" | ").Any(product => product.Split(" & ").All(IsHigh)))
            .Aggregate(Switches.None, (closed, equation) => closed | Enum.Parse<Switches>(equation.Groups["switch"].Value));

        bool IsHigh(string literal) => inputs[literal.TrimStart('!')] != literal.StartsWith('!');
    }

    [GeneratedRegex(@"^(?<switch>S\d) = (?<sum>.+)$", RegexOptions.Multiline)]
    private static partial Regex Equation();
}
