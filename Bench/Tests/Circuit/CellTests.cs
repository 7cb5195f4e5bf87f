using CellBench.Circuit;
using static CellBench.Tests.Circuit.TestPacks;

namespace CellBench.Tests.Circuit;

public class CellTests
{
    private static readonly GateDrive Off = new(1);

    // Seconds and volts from Hnandreas, doi:10.5281/zenodo.19221698 (CC BY 4.0): 25 F, 3.0 V cells discharged at 3 A.
    [Theory]
    [InlineData(2.9851, new[] { 2, 2.6988, 5, 2.3690, 9, 1.9306, 12, 1.5879, 15, 1.2337, 18, 0.8565 })]
    [InlineData(2.9943, new[] { 1, 2.7979, 5, 2.3618, 9, 1.9231, 12, 1.5845, 15, 1.2305, 18, 0.8555 })]
    public void A_typical_supercapacitor_follows_a_measured_discharge_within_20_mV(double startVolts, double[] measured)
    {
        PackCircuit pack = Real(Paper, CellSpec.Typical(CellKind.Supercap, 25, 3), startVolts);
        pack.LoadAmps = -3;
        double seconds = 0;
        foreach (double[] point in measured.Chunk(2))
        {
            pack.Advance(point[0] - seconds, Off);
            seconds = point[0];
            Assert.Equal(point[1], pack.SensedVolts(0, Off), 0.020);
        }
    }

    // Measured points that are not in the model's tables. NMC: Sunil, Pattipati and Balasingam. LFP: TU Munich.
    [Theory]
    [InlineData(CellKind.Nmc, 3.015, 3.0514)]
    [InlineData(CellKind.Nmc, 20.101, 3.4755)]
    [InlineData(CellKind.Nmc, 50.251, 3.7442)]
    [InlineData(CellKind.Nmc, 79.899, 4.0329)]
    [InlineData(CellKind.Nmc, 99.497, 4.1756)]
    [InlineData(CellKind.Lfp, 4, 3.0213)]
    [InlineData(CellKind.Lfp, 15, 3.2120)]
    [InlineData(CellKind.Lfp, 30, 3.2703)]
    [InlineData(CellKind.Lfp, 60, 3.3035)]
    [InlineData(CellKind.Lfp, 98, 3.3487)]
    public void A_lithium_cell_rests_on_its_measured_curve(CellKind kind, double percent, double volts) =>
        Assert.Equal(volts, Cell.AtSoc(CellSpec.Typical(kind, 3000, 4.2), percent).RestVolts, 0.004);

    [Theory]
    [InlineData(CellKind.Capacitor, 0)]
    [InlineData(CellKind.Supercap, -0.4)]
    [InlineData(CellKind.Supercap, 2.2)]
    [InlineData(CellKind.Nmc, 2)]
    [InlineData(CellKind.Nmc, 4.35)]
    [InlineData(CellKind.Lfp, 3.3)]
    [InlineData(CellKind.Lfp, 3.7)]
    public void Volts_and_state_of_charge_agree_inside_and_outside_the_rated_range(CellKind kind, double volts)
    {
        CellSpec spec = CellSpec.Typical(kind, 25, 2.7);
        Assert.Equal(volts, Cell.AtSoc(spec, Cell.AtVolts(spec, volts).SocPercent).RestVolts, 1e-9);
    }

    [Fact]
    public void Lfp_at_half_charge_rests_19_mV_higher_after_charging_than_after_discharging()
    {
        Assert.Equal(0.0187, RestVoltsAfterReachingHalf(fromPercent: 20) - RestVoltsAfterReachingHalf(fromPercent: 80), 0.0015);

        static double RestVoltsAfterReachingHalf(double fromPercent)
        {
            var pack = new PackCircuit(Paper, [Cell.AtSoc(SmallLfp, fromPercent)]) { LoadAmps = 15.5 * (50 - fromPercent) / 100 };
            pack.Advance(3600, Off);
            return pack.Cells[0].RestVolts;
        }
    }

    [Fact]
    public void Polarization_relaxes_to_a_third_in_its_time_constant()
    {
        PackCircuit pack = Real(Paper, Nmc, 3.7);
        pack.LoadAmps = 2;
        pack.Advance(300, Off);
        pack.LoadAmps = 0;
        pack.Advance(30, Off);
        Near.Within(1, 2 * Nmc.PolarizationOhms / Math.E, pack.SensedVolts(0, Off) - pack.Cells[0].RestVolts);
    }

    [Fact]
    public void An_injected_leak_drains_a_capacitor_exponentially_into_heat()
    {
        PackCircuit pack = Ideal(Paper, TenFarads, 2);
        pack.Cells[0].LeakOhms = 5;
        pack.Advance(50, Off);
        Near.Within(0.01, 2 / Math.E, pack.Cells[0].RestVolts);
        Near.Within(0.01, 20 * (1 - Math.Exp(-2)), pack.JoulesLost);
    }

    [Fact]
    public void Extremes_outlast_the_excursion_that_set_them()
    {
        PackCircuit pack = Ideal(Paper, TenFarads, 2);
        foreach (double amps in new double[] { 1, -3, 2 })
        {
            pack.LoadAmps = amps;
            pack.Advance(1, Off);
        }

        Assert.Equal(2.1, pack.HighestVolts, 1e-9);
        Assert.Equal(1.8, pack.LowestVolts, 1e-9);
    }
}
