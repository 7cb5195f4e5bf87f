using CellBench.Cli;
using CellBench.Simulation;

namespace CellBench.Tests;

public class TraceWriterTests
{
    [Fact]
    public void A_row_has_the_columns_of_a_boards_stream_and_then_the_strategy()
    {
        using var text = new StringWriter();

        new TraceWriter(text, 2, withStrategyColumn: true).Write(new Sample(1.5, "balancing", [2.5, double.NaN], [-20, 0], [35, 0]), "fastest");

        Assert.Equal(
            "seconds,state,cell1_volts,cell2_volts,cell1_duty_percent,cell2_duty_percent,cell1_limit_percent,cell2_limit_percent,strategy\n"
            + "1.500,balancing,2.5000,,-20.00,0.00,35.00,0.00,fastest\n",
            text.ToString());
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData(" \t@SUM(A1)")]
    [InlineData("\"+1")]
    [InlineData("-1+1")]
    [InlineData("a;=1+1,=2\r\n=3\t=4")]
    public void Text_never_becomes_a_formula_whichever_separator_a_spreadsheet_expects(string state)
    {
        using var text = new StringWriter();

        new TraceWriter(text, 1, withStrategyColumn: false).Write(new Sample(0, state, [1], [0], [0]));

        string[] cells = text.ToString().TrimEnd().Split([',', ';', '\t', '\r', '\n']);
        Assert.Equal(10, cells.Length);
        Assert.DoesNotContain(cells, cell => cell.TrimStart(' ', '"') is ['=' or '+' or '-' or '@', ..]);
    }
}
