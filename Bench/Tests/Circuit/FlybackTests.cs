using CellBench.Circuit;
using static CellBench.Tests.Circuit.TestPacks;

namespace CellBench.Tests.Circuit;

public class FlybackTests
{
    [Theory]
    [InlineData(true, false, 654)]
    [InlineData(false, true, 145)]
    [InlineData(true, true, 80)]
    public void The_papers_lossless_pack_balances_in_the_known_time_and_keeps_its_energy(bool discharge, bool charge, double expectedSeconds)
    {
        PackCircuit pack = Ideal(Paper, TenFarads, PaperVolts);
        double joules = pack.StoredJoules;
        double seconds = 0;
        for (; pack.SpreadVolts() > 0.020 && seconds < 1000; seconds += 0.05)
        {
            double[] volts = pack.RestVolts();
            GateDrive drive = Flybacks(10e3, 0, 0, 0, 0);
            drive.DischargeDuty[Array.IndexOf(volts, volts.Max())] = discharge ? 0.1 : 0;
            drive.ChargeDuty[Array.IndexOf(volts, volts.Min())] = charge ? 0.1 : 0;
            pack.Advance(0.05, drive);
        }

        Near.Within(1, expectedSeconds, seconds);
        Near.Within(1e-4, joules, pack.StoredJoules);
        Assert.Equal(0, pack.JoulesLost);
        Assert.Equal(0, pack.CcmPeriods);
    }

    [Theory]
    [InlineData(0.1, 1)]
    [InlineData(0.1, 1.2)]
    [InlineData(1e-4, 1)]
    public void A_lossless_converter_moves_the_textbook_power(double duty, double inductanceScale)
    {
        var pack = new PackCircuit(Paper.Idealized(), Ideal(Paper, TenFarads, PaperVolts).Cells, [1, 1, 1, inductanceScale]);
        double watts = Math.Pow(12 * duty, 2) / (2 * 100e-6 * inductanceScale * 10e3);
        double[] amps = pack.MeanCellAmps(Flybacks(10e3, 0, 0, 0, duty));
        Near.Within(1e-6, -watts / 12, amps[0]);
        Near.Within(1e-6, (watts / 1.9) - (watts / 12), amps[3]);
    }

    [Theory]
    [InlineData(3.8 / (3.8 + 12))]
    [InlineData(-12 / (12 + 3.8))]
    public void Ccm_is_counted_from_the_textbook_limit_on(double limit)
    {
        Assert.Equal(0, CcmPeriods(0.99 * limit));
        Assert.InRange(CcmPeriods(1.01 * limit), 100, 101);

        static long CcmPeriods(double duty)
        {
            PackCircuit pack = Ideal(Paper, TenFarads with { Farads = 1000 }, PaperVolts);
            pack.Advance(0.01, Flybacks(10e3, 0, 0, 0, duty));
            return pack.CcmPeriods;
        }
    }

    [Fact]
    public void A_switch_left_on_settles_at_the_current_that_its_resistances_allow()
    {
        PackCircuit pack = Real(Paper, TenFarads with { Farads = 1e4 }, PaperVolts);
        pack.Advance(0.5, Flybacks(10e3, -1, 0, 0, 0));
        Near.Within(1, 4 / (Paper.CellSideOhms + (2 * Paper.LeadOhms) + TenFarads.SeriesOhms), pack.PeakAmps);
    }

    [Fact]
    public void The_idle_snubber_draws_from_the_cell_during_the_on_time()
    {
        // Its resistor sees the cell's 4 V doubled, less a diode, and the transformer doubles the current back.
        double snubberAmps = 2 * ((2 * 4) - 0.7) / 470;
        GateDrive drive = Flybacks(10e3, -0.1, 0, 0, 0);
        Near.Within(5, snubberAmps, Drawn(Paper) - Drawn(Paper with { Clamp = ClampKind.None }));

        double Drawn(Parts parts)
        {
            double[] amps = Real(parts, TenFarads, PaperVolts).MeanCellAmps(drive);
            return amps[1] - amps[0];
        }
    }

    [Fact]
    public void A_snubber_empties_into_heat_while_the_gates_are_off()
    {
        PackCircuit pack = Real(Paper, TenFarads, PaperVolts);
        pack.Advance(0.1, Flybacks(10e3, 0, 0, 0, 0.1));
        double before = SnubberJoules();
        pack.Advance(0.047, new GateDrive(4));
        Assert.InRange(before, 1e-3, 1e-2);
        Near.Within(0.1, before * Math.Exp(-2), SnubberJoules());

        double SnubberJoules() => pack.StoredJoules - pack.Cells.Sum(cell => cell.StoredJoules);
    }

    [Fact]
    public void Filling_an_empty_snubber_is_reported_as_inrush_beside_the_peak()
    {
        PackCircuit pack = Real(Paper, TenFarads, PaperVolts);
        pack.Advance(0.1, Flybacks(10e3, -0.1, 0, 0, 0));
        Near.Within(5, 4 * 10e-6 / 25e-6, pack.PeakAmps);

        // 3.65 V of drive behind 0.1 Ω and 0.5 µH, for 10 µs.
        Near.Within(15, 3.65 / 0.1025 * (1 - Math.Exp(-0.1025 * 10 / 0.5)), pack.InrushAmps);
    }

    [Fact]
    public void An_empty_cell_charges_in_dcm_on_the_diodes_drop_alone()
    {
        PackCircuit pack = Real(SupercapString(4), Supercap, 2.5, 0, 2.5, 2.5);
        pack.Advance(10, Flybacks(20e3, 0, 0.1, 0, 0));
        Assert.True(pack.Cells[1].RestVolts > 0.02);
        Assert.Equal(0, pack.CcmPeriods);
    }

    [Fact]
    public void A_cell_reversed_past_a_diodes_drop_conducts_with_every_gate_off()
    {
        Parts parts = SupercapString(2);
        double[] amps = Real(parts, Supercap, 2.5, -0.6).MeanCellAmps(new GateDrive(2));
        Near.Within(1, (0.6 - 0.35) / (parts.CellSideOhms + (2 * parts.LeadOhms) + Supercap.SeriesOhms), amps[1]);
    }

    [Fact]
    public void Both_switches_of_one_converter_count_as_shoot_through()
    {
        PackCircuit pack = Real(Paper, TenFarads, PaperVolts);
        GateDrive drive = Flybacks(10e3, -0.1, 0.1, 0, 0);
        pack.Advance(0.01, drive);
        Assert.Equal(0, pack.ShootThroughPeriods);
        drive.ChargeDuty[0] = 0.1;
        pack.Advance(0.01, drive);
        Assert.InRange(pack.ShootThroughPeriods, 100, 101);
    }

    [Fact]
    public void Two_windings_of_the_multi_winding_core_count_as_shoot_through()
    {
        PackCircuit pack = Real(MultiWinding, SmallLfp, 3.3, 3.3, 3.3, 3.3);
        pack.Advance(0.01, Flybacks(22.2e3, -0.3, 0, -0.3, 0));
        Assert.InRange(pack.ShootThroughPeriods, 222, 223);
    }

    [Fact]
    public void The_lossless_multi_winding_peak_is_5_57_amps()
    {
        PackCircuit pack = Ideal(MultiWinding, SmallLfp, 3.3, 3.3, 3.3, 3.3);
        pack.Advance(1, Flybacks(22.2e3, 0, -0.6, 0, 0));
        Assert.Equal(5.57, pack.PeakAmps, 0.01);
        Assert.Equal(0, pack.CcmPeriods + pack.ShootThroughPeriods);
    }

    [Fact]
    public void The_hybrid_bleeds_a_percent_in_97_seconds()
    {
        var pack = new PackCircuit(Hybrid, [Cell.AtSoc(Nmc, 80), Cell.AtSoc(Nmc, 75)]);
        var drive = new GateDrive(2);
        drive.Bleed[0] = true;
        pack.Advance(484, drive);
        Near.Within(2, 5, 80 - pack.Cells[0].SocPercent);
        Assert.Equal(75, pack.Cells[1].SocPercent, 0.01);
        Assert.Equal(0, pack.PeakAmps);
    }
}
