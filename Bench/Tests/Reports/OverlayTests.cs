using System.Text;
using CellBench.Cli;
using CellBench.Simulation;

namespace CellBench.Tests;

public class OverlayTests
{
    private static readonly Scenario Board = Scenario.Load(BoardFile.Shipped("supercap-4s"), new RunOptions { Ideal = true });
    private static readonly double[] Start = [2.1, 2.5, 2.3, 2.3];

    // A trace is rounded to 0.1 mV.
    [Fact]
    public void A_boards_own_trace_lies_on_its_model_though_it_idled_first_and_has_few_rows()
    {
        Sample idle = new(500, "stopped", Start, new double[4], new double[4]);

        Overlay overlay = Over([idle, .. Trace().Where((_, step) => step % 7 == 0).Select(row => row with { Seconds = row.Seconds + 540 })]);

        Assert.All(overlay.Cells, cell => Assert.InRange(cell.LargestVolts, -0.0002, 0.0002));
        Assert.True(overlay.Log.Recording.VoltsOf(0).Last().Value > Start[0] + 0.05);
    }

    [Fact]
    public void A_cell_that_steps_away_from_the_model_shows_by_how_much_and_when()
    {
        Overlay overlay = Over(Trace().Select(row => row.Seconds < 6 ? row : row with { Volts = [row.Volts[0], row.Volts[1] - 0.03, .. row.Volts[2..]] }));

        Assert.Equal(-0.03, overlay.Cells[1].LastVolts, 0.0002);
        Assert.InRange(overlay.Cells[1].LargestAtSeconds, 5.5, 10);
        Assert.Equal(0.03 * Math.Sqrt(0.4), overlay.Cells[1].RmsVolts, 0.001);
        Assert.Equal(0, overlay.Cells[0].LargestVolts, 0.0002);
    }

    [Fact]
    public void A_fault_in_the_log_is_marked_once()
    {
        Overlay overlay = Over(Trace().Select(row => row.Seconds < 6 ? row : row with { State = "open-wire" }));

        Assert.Equal("the log shows open-wire", Assert.Single(overlay.Marks).Words);
    }

    [Fact]
    public void A_log_without_voltages_is_drawn_beside_the_boards_own_pack()
    {
        Overlay overlay = Over(Trace().Select(row => row with { Volts = [.. row.Volts.Select(_ => double.NaN)] }));
        using var page = new StringWriter();

        OverlayPage.Write(page, overlay);

        Assert.False(overlay.StartsFromLog);
        Assert.Contains("no voltages to compare", page.ToString());
        Assert.DoesNotContain("NaN", page.ToString());
    }

    private static IEnumerable<Sample> Trace()
    {
        var rows = new List<Sample>();
        new Simulator(Scenario.Load(Board.File, Board.Options with { Volts = Start, Seconds = 10 })).Run(board => rows.Add(Sample.Of(board)));
        return rows.SkipWhile(row => row.DutyPercent.All(percent => percent == 0));
    }

    private static Overlay Over(IEnumerable<Sample> rows)
    {
        using var text = new StringWriter();
        var writer = new TraceWriter(text, 4, withStrategyColumn: false);
        rows.ToList().ForEach(row => writer.Write(row));
        return new Overlay(new LoggedRun(new LogFile("log.csv", Encoding.UTF8.GetBytes(text.ToString())), Board), Board);
    }
}
