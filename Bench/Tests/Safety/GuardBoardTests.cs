using CellBalancer.Drivers;
using CellBalancer.Strategies;
using static CellBench.Tests.Safety.GuardBoards;

namespace CellBench.Tests.Safety;

/// <summary>What a board holds to by itself, whoever calls it. Its DCM limit is nine tenths of Vreset / (Vreset + Vdrive).</summary>
public class GuardBoardTests
{
    private static readonly int[] ChargeFirst = [Effort.Charge, 0, 0, 0];
    private static readonly int[] DischargeFirst = [Effort.Discharge, 0, 0, 0];
    private static readonly int[] BleedFirst = [Effort.Bleed, 0, 0, 0];

    [Fact]
    public void Only_half_of_the_rectifier_s_drop_counts_towards_a_discharge_s_reset()
    {
        Board board = Rig(WideDuty + "diode_mv = 800").Board;
        board.Prove(0);
        board.Plan(DischargeFirst, CellBounds.Of(4, 1000, 1000));

        // (4 V + 0.4 V) / n resets against 1 V.
        Assert.Equal(-9000 * 1100 / 2100, board.DutyOf(0));
    }

    [Fact]
    public void A_discharge_goes_by_the_highest_that_its_cell_and_the_lowest_that_the_pack_may_be()
    {
        Board board = Rig(WideDuty).Board;
        CellBounds bounds = CellBounds.Of(4, 2000, 2000);
        bounds.Widen(0, 800, 400);
        board.Prove(0);
        board.Plan(DischargeFirst, bounds);

        Assert.Equal(-9000 * 1800 / (1800 + 2400), board.DutyOf(0));
    }

    [Fact]
    public void An_unproved_converter_charges_no_harder_than_it_could_discharge()
    {
        Board board = Rig(WideDuty).Board;
        board.Plan(ChargeFirst, CellBounds.Of(4, 2600, 1000));

        Assert.Equal(9000 * 1400 / (1400 + 2600), board.DutyOf(0));
    }

    [Fact]
    public void The_expected_currents_allow_for_the_least_efficiency()
    {
        Board board = Rig("efficiency_percent = 50").Board;
        board.Plan(DischargeFirst, CellBounds.Of(4, 2000, 2000));

        // V d² / (2 L f) is 0.8 A, of which a lossless converter returns a quarter.
        Assert.InRange(board.Flow.LeastMicroamps[1], 1, 100_000);
    }

    [Fact]
    public void A_new_plan_is_driven_only_after_a_break_even_if_nobody_muted_the_old_one()
    {
        GuardRig rig = Rig(Huge).Asking(DischargeFirst);
        long before = rig.Pack.Microseconds;
        rig.Board.Plan(ChargeFirst, CellBounds.Of(4, 2300, 2300));
        rig.Board.Drive();

        Assert.True(rig.Pack.Duty[0] > 0);
        Assert.InRange(rig.Pack.Microseconds - before, 2 * 50, 3 * 50);
    }

    [Fact]
    public void After_a_halt_nothing_is_left_of_the_plan()
    {
        GuardRig rig = Rig(WithRelays);
        rig.Board.Plan([Effort.Bleed, Effort.Discharge, 0, 0], CellBounds.Of(4, 2300, 2300));
        rig.Board.Halt();
        rig.Board.Drive();

        Assert.Equal((false, false), (rig.Pack.IsDriven, rig.Relays[0].High));
    }

    [Theory]
    [InlineData(-10, false)]
    [InlineData(500, true)]
    public void Only_a_cell_that_holds_some_charge_is_bled(int millivolts, bool bled)
    {
        GuardRig rig = Rig(WithRelays);
        rig.Board.Plan(BleedFirst, CellBounds.Of(4, millivolts, 2300));
        rig.Board.Drive();

        Assert.Equal(bled, rig.Relays[0].High);
    }

    [Fact]
    public void A_bus_that_may_be_empty_starts_at_a_third_of_the_duty_even_where_peak_current_is_no_limit()
    {
        Board board = new GuardRig(BusCapacitor + WideDuty, 2000, 2000, 2000).Board;
        board.Plan([Effort.Full, 0, 0], CellBounds.Of(3, 2000, 2000));

        Assert.Equal(4500 / 3, board.DutyOf(0));
    }

    [Fact]
    public void Shared_flux_says_so_when_an_empty_cell_cannot_reset_its_core() =>
        Assert.Equal("no-safe-duty", new GuardRig(SharedFlux, 0, 2000, 2000, 2000).Asking(Effort.Full).State);

    [Fact]
    public void An_unsensed_board_keeps_to_the_limit_of_its_declared_worst_pack()
    {
        GuardRig rig = Rig(SharedFlux + "sensing = none|run_s = 10|pause_s = 1|worst_cell_mv = 1000|worst_mean_mv = 2500").Asking(Effort.Full);

        Assert.Equal(9000.0 * 1000 / (1000 + 2500), rig.Pack.Duty[0], 2.0);
    }

    [Fact]
    public void A_declared_current_that_no_board_could_carry_keeps_its_sign_when_sixteen_add_up()
    {
        // V d² / (2 L f) would be 11 kA.
        var flyback = new Flyback(new ConverterSpec { TurnsRatioThousandths = 1000, PackSideNanohenries = 100, FrequencyHertz = 1000 });

        Assert.InRange(16L * flyback.InputMicroamps(2700, 9000), 1, int.MaxValue);
    }

    private static GuardRig Rig(string changes) => new(changes, 2300, 2300, 2300, 2300);
}
