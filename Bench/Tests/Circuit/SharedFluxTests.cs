using CellBench.Circuit;
using static CellBench.Tests.Circuit.TestPacks;

namespace CellBench.Tests.Circuit;

public class SharedFluxTests
{
    [Fact]
    public void A_cell_far_below_the_others_takes_all_the_energy()
    {
        double[] amps = Ideal(SharedFlux, SharedFluxCell, 3, 3, 2, 3).MeanCellAmps(Pulse(4, 10e3, 0.3));
        double watts = Math.Pow(11 * 0.3, 2) / (2 * 500e-6 * 10e3);
        Near.Within(6, -watts / 11, amps[0]);
        Near.Within(6, watts / 2, amps[2] - amps[0]);
    }

    [Fact]
    public void The_clamp_diodes_return_what_no_cell_can_take()
    {
        // At 5:1 a cell's 3 V reflects to 15 V, above the pack's 12 V.
        PackCircuit pack = Ideal(SharedFlux with { TurnsRatio = 5 }, SharedFluxCell, 3, 3, 3.1, 2.9);
        pack.Advance(1, Pulse(4, 10e3, 0.4));
        Near.Within(2, 12 * 40e-6 / 500e-6, pack.PeakAmps);
        Assert.Equal(0.2, pack.SpreadVolts(), 1e-9);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0)]
    public void A_lossless_pack_closes_on_its_rms_voltage_without_chatter(double leakageFraction)
    {
        double[] volts = [2.7, 2.76, 3, 3.8];
        PackCircuit pack = Ideal(SharedFlux with { LeakageFraction = leakageFraction }, SharedFluxCell, volts);
        for (int second = 0; second < 80; second++)
        {
            double spread = pack.SpreadVolts();
            pack.Advance(1, Pulse(4, 10e3, 0.38));
            Assert.InRange(pack.SpreadVolts(), 0, spread + 1e-9);
        }

        Assert.All(pack.RestVolts(), cell => Assert.Equal(Math.Sqrt(volts.Average(v => v * v)), cell, 1e-5));
        Assert.Equal(0, pack.JoulesLost);
        Assert.Equal(0, pack.CcmPeriods);
    }

    [Theory]
    [InlineData(0.44, false)]
    [InlineData(0.48, true)]
    public void A_duty_below_half_does_not_ensure_dcm(double duty, bool ccm)
    {
        // Vr / (Vr + Vpack) is 0.45 on the paper's pack.
        PackCircuit pack = Real(SharedFlux, SharedFluxCell, 2.7, 2.76, 3, 3.8);
        pack.Advance(0.01, Pulse(4, 10e3, duty));
        Assert.Equal(ccm, pack.CcmPeriods > 0);
    }
}
