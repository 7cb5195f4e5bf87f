using CellBench.Circuit;
using static CellBench.Tests.Circuit.TestPacks;

namespace CellBench.Tests.Circuit;

public class SpiceTests
{
    public static TheoryData<string> Points => [.. OperatingPoints.Names];

    [SkippableTheory]
    [MemberData(nameof(Points))]
    public void The_models_currents_are_within_5_percent_of_ngspices(string point)
    {
        Skip.IfNot(NgSpice.IsInstalled, "ngspice is not installed");
        (PackCircuit pack, GateDrive drive) = OperatingPoints.Named(point);
        SpiceResult spice = NgSpice.Run(pack, drive);
        Assert.InRange(spice.Disagreement(pack.MeanCellAmps(drive)), 0, 0.05);
        Assert.True(spice.CoreReset);
    }

    // Each limit is Vreset / (Vreset + Von), as one winding sees them. The bus capacitor's is the paper's half period.
    [SkippableTheory]
    [InlineData(TopologyKind.Bidirectional, 2 * (1.9 + 0.7) / ((2 * (1.9 + 0.7)) + 12))]
    [InlineData(TopologyKind.Bidirectional, -12.7 / (12.7 + (2 * 4.0)))]
    [InlineData(TopologyKind.MultiWinding, -13.55 / (13.55 + (15 * (3.3 - 0.35) / 7)))]
    [InlineData(TopologyKind.Hybrid, -8.35 / (8.35 + (3 * 4.0)))]
    [InlineData(TopologyKind.SharedFlux, 3 * (2.7 + 0.7) / ((3 * (2.7 + 0.7)) + 12.26))]
    [InlineData(TopologyKind.BusCapacitor, 0.5)]
    public void The_core_resets_just_inside_the_textbook_limit_and_not_well_past_it(TopologyKind topology, double limit)
    {
        Skip.IfNot(NgSpice.IsInstalled, "ngspice is not installed");
        foreach ((double share, bool resets) in new[] { (0.97, true), (1.3, false) })
        {
            (PackCircuit pack, GateDrive drive) = AtDuty(topology, share * limit);
            Assert.Equal(resets, NgSpice.Run(pack, drive).CoreReset);
            pack.Advance(0.001, drive);
            Assert.Equal(resets, pack.CcmPeriods == 0);
        }
    }

    [SkippableFact]
    public void A_pack_at_rest_draws_nothing()
    {
        Skip.IfNot(NgSpice.IsInstalled, "ngspice is not installed");
        SpiceResult spice = NgSpice.Run(Real(SupercapString(4), Supercap, 2.5, 2.5, 2.5, 2.5), new GateDrive(4));
        Assert.All(spice.CellAmps, amps => Assert.Equal(0, amps, 1e-4));
        Assert.True(spice.CoreReset);
    }

    [Theory]
    [InlineData("a\n.control\nshell touch x\n.endc")]
    [InlineData("a\r.end\u2028.end\u0085.end\0")]
    [InlineData("# shell touch x \\\\")]
    public void A_title_stays_one_comment_line(string title)
    {
        PackCircuit pack = Real(Paper, TenFarads, PaperVolts);
        string[] plain = Netlist.Write(pack, new GateDrive(4), "plain").Split('\n');
        string[] lines = Netlist.Write(pack, new GateDrive(4), title).ReplaceLineEndings("\n").Split('\n');
        Assert.Equal(plain[1..], lines[1..]);
        Assert.Matches(@"^\* Cell balancer: [^\\\p{C}]+$", lines[0]);
    }

    private static (PackCircuit, GateDrive) AtDuty(TopologyKind topology, double duty) => topology switch
    {
        TopologyKind.Bidirectional => (Real(Paper, TenFarads, PaperVolts), Flybacks(10e3, Math.Min(duty, 0), 0, 0, Math.Max(duty, 0))),
        TopologyKind.MultiWinding => (Real(MultiWinding, SmallLfp, 3.3, 3.3, 3.3, 3.3), Flybacks(22.2e3, 0, duty, 0, 0)),
        TopologyKind.Hybrid => (Real(Hybrid, Nmc, 4, 4), Flybacks(20e3, duty, 0)),
        TopologyKind.SharedFlux => (Real(SharedFlux, SharedFluxCell, 2.7, 2.76, 3, 3.8), Pulse(4, 10e3, duty)),
        _ => (OperatingPoints.OnBus(Real(Bus, BusCell, 11.4, 11.5, 11.6), 11.5), Pulse(3, 250e3, duty)),
    };
}
