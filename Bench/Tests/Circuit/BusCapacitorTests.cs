using CellBench.Circuit;
using static CellBench.Tests.Circuit.TestPacks;

namespace CellBench.Tests.Circuit;

public class BusCapacitorTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(9)]
    public void Every_module_converges_on_the_mean_from_an_empty_bus(int cells)
    {
        double[] volts = new[] { 9.7, 11.1, 13.6, 12.5, 12.9, 12.1, 10.2, 9.9, 10.8 }[..cells];
        PackCircuit pack = Real(Bus, BusCell, volts);
        for (int step = 1; step <= 120; step++)
        {
            pack.Advance(0.1, Pulse(cells, 250e3, Math.Min(0.4, step * 0.04)));
        }

        Assert.InRange(pack.SpreadVolts(), 0, 0.005);
        Near.Within(1, volts.Average(), pack.Cells[0].RestVolts);
        Near.Within(1, volts.Average(), pack.BusVolts);
        Assert.Equal(0, pack.CcmPeriods);
    }

    [Fact]
    public void An_empty_bus_draws_18_amps_at_full_on_time()
    {
        PackCircuit pack = Real(Bus.Idealized() with { DiodeVolts = 0.7 }, BusCell.Idealized(), 9.7, 11.1, 13.6);
        pack.Advance(0.05, Pulse(3, 250e3, 0.5));
        Near.Within(1, 13.6 * 2e-6 / 1.5e-6, pack.PeakAmps);
    }

    [Fact]
    public void The_bus_ends_at_the_same_voltage_however_time_is_cut_up()
    {
        Near.Within(2, BusVoltsAfter(steps: 1000), BusVoltsAfter(steps: 1));

        static double BusVoltsAfter(int steps)
        {
            PackCircuit pack = Real(Bus, BusCell, 9.7, 11.1, 13.6);
            for (int step = 0; step < steps; step++)
            {
                pack.Advance(0.1 / steps, Pulse(3, 250e3, 0.05));
            }

            return pack.BusVolts;
        }
    }

    [Fact]
    public void A_pack_that_does_not_divide_into_modules_is_refused() =>
        Assert.Contains("three cells", Assert.Throws<ArgumentException>(() => Real(Bus, BusCell, 11, 11, 11, 11)).Message);
}
