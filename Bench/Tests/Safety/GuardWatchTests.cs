using CellBalancer.Strategies;
using static CellBench.Tests.Safety.GuardBoards;

namespace CellBench.Tests.Safety;

/// <summary>Each way of coming to suspect a cell, where no other would in time. A converter moves 25 F by about 3.5 mV a step.</summary>
public class GuardWatchTests
{
    private const int Up = Effort.Charge;
    private const int Down = Effort.Discharge;

    [Fact]
    public void A_frozen_bystander_is_named_long_before_the_string_has_filled_it()
    {
        // The string brings it 9 mV a second, and it has 650.
        var rig = new GuardRig("", 2600, 2000, 2000, 2000);
        rig.Pack.FrozenMillivolts[3] = 2000;

        AssertNames(rig.Asking(Down).RunInto("stuck-reading", 150), 4);
    }

    [Fact]
    public void A_frozen_bystander_whose_doubt_blocks_every_move_is_named()
    {
        var rig = new GuardRig(MultiWinding + "efficiency_percent = 30", 2500, 2000, 2000, 2600);
        rig.Pack.FrozenMillivolts[3] = 2600;

        AssertNames(rig.Asking(Down).RunInto("stuck-reading", 600), 4);
    }

    [Fact]
    public void A_frozen_bystander_is_named_even_if_the_string_s_currents_cancel()
    {
        var rig = new GuardRig("", 1400, 1400, 1400, 1400);
        rig.Pack.FrozenMillivolts[3] = 1400;

        AssertNames(rig.RunInto("stuck-reading", 1300, () => Shuttle(rig)), 4);
    }

    [Fact]
    public void A_dead_converter_is_tried_within_50_millivolts_worth_of_charge_though_a_load_keeps_its_reading_moving()
    {
        GuardRig rig = Rig();
        rig.Pack.FirstConverter = _ => 0;
        rig.Pack.LoadAmps = 0.4;

        rig.Asking(Down).RunInto("testing", 14);
    }

    [Fact]
    public void A_small_cell_that_goes_the_wrong_way_under_a_heavy_load_is_tried_as_soon()
    {
        GuardRig rig = new("", 1800, 1800, 1800, 1800);
        rig.Pack.FirstConverter = duty => -duty;
        rig.Pack.Farads[0] = 15;
        rig.Pack.LoadAmps = 2;

        rig.Asking(Down).RunInto("testing", 14);
    }

    [Fact]
    public void A_converter_that_answers_is_proved_without_a_test()
    {
        GuardRig rig = Rig().Asking(Down);

        rig.RunUntil(() => rig.Board.IsProved(0), 14, () => Assert.Equal("balancing", rig.State));
    }

    [Fact]
    public void Swapped_gates_are_not_proved_by_a_drive_to_and_fro()
    {
        // Discharging this cell is three times as strong as charging it, so it sinks whichever way it is wired.
        GuardRig rig = new("", 2400, 1000, 1000, 1000);
        rig.Pack.FirstConverter = duty => -duty;

        Assert.False(rig.Run(100, () => rig.Efforts = [rig.Steps % 2 == 0 ? Up : Down]).Board.IsProved(0));
    }

    [Fact]
    public void A_load_that_moves_a_small_cell_the_right_way_proves_nothing()
    {
        GuardRig rig = new("", 1800, 1800, 1800, 1800);
        rig.Pack.FirstConverter = _ => 0;
        rig.Pack.Farads[0] = 20;
        rig.Pack.LoadAmps = 2;

        Assert.False(rig.Asking(Up).Run(20).Board.IsProved(0));
    }

    [Theory]
    [InlineData(2660, Down)]
    [InlineData(2040, Up)]
    public void A_cell_in_its_margin_that_moves_outwards_is_tried_at_once_even_if_its_converter_was_proved(int millivolts, int effort)
    {
        var rig = new GuardRig("capacity_f = 250|" + FromTwoVolts, millivolts, 2350, 2350, 2350);
        rig.Board.Prove(0);
        rig.Pack.FirstConverter = duty => -duty;

        AssertTriedWithin(7, rig.Asking(effort), 0);
    }

    [Fact]
    public void Outward_movement_counts_from_the_best_that_the_cell_has_reached()
    {
        GuardRig rig = new GuardRig("capacity_f = 250", 2700, 2350, 2350, 2350).Asking(Down);
        rig.RunUntil(() => rig.Pack.Millivolts[0] < 2670, 200);
        rig.Pack.FirstConverter = duty => -duty;

        AssertTriedWithin(7, rig, 0);
    }

    [Fact]
    public void When_a_bystander_in_its_margin_moves_outwards_an_unproved_converter_is_tried_at_once()
    {
        var rig = new GuardRig("capacity_f = 250", 2350, 2350, 2350, 2660);
        rig.Pack.Farads[3] = 125;
        rig.Pack.FirstConverter = duty => -duty;

        AssertTriedWithin(6, rig.Asking(Up), 3);
    }

    [Theory]
    [InlineData(2400, 25)]
    [InlineData(2690, 7)]
    public void A_cell_that_goes_the_wrong_way_does_not_wait_for_the_gap_between_tests(int millivolts, int mostMillivolts)
    {
        var rig = new GuardRig("capacity_f = 250|rest_s = 10", millivolts, 2300, 2300, 2300);
        rig.Pack.FirstConverter = _ => 0;
        rig.Asking(Down).RunInto("testing", 200);
        rig.Pack.FirstConverter = duty => duty;
        rig.RunInto("balancing", 500);
        rig.Pack.FirstConverter = duty => -duty;

        AssertTriedWithin(mostMillivolts, rig, 0);
    }

    [Fact]
    public void A_cell_that_always_looks_slow_is_tested_for_about_a_quarter_of_the_time()
    {
        GuardRig rig = new("rest_s = 2", 2300, 2300, 2300, 2300);
        rig.Pack.Farads[0] = 150;
        int testing = 0;
        rig.Run(3000, () =>
        {
            rig.Efforts = [rig.Steps / 100 % 2 == 0 ? Down : Up];
            testing += rig.State == "testing" ? 1 : 0;
        });

        Assert.InRange(testing / 3000.0, 0.15, 0.3);
    }

    [Fact]
    public void A_gain_too_small_to_matter_is_no_progress_and_the_gates_stop_in_the_step_that_finds_so()
    {
        // A quarter of the pack is 67.5 C, which two converters move in about 35 s.
        GuardRig rig = Rig();
        rig.Imbalance = step => 1_000_000 - step;

        Assert.False(rig.RunInto("no-progress", 600, () => Shuttle(rig)).Pack.IsDriven);
    }

    [Fact]
    public void A_pack_that_is_being_charged_needs_no_progress()
    {
        GuardRig rig = new("", 2000, 2000, 2000, 2000) { Imbalance = step => 1_000_000 - step };
        rig.Pack.LoadAmps = 0.1;

        Assert.Empty(rig.Run(1000, () => Shuttle(rig)).FaultsRaised);
    }

    [Fact]
    public void Runs_that_each_end_balanced_do_not_share_one_budget()
    {
        // Twenty runs of about 6 C, against a budget of 67.5 C.
        GuardRig rig = new("leak_percent = 50", 2300, 2300, 2300, 2300) { Imbalance = step => Math.Max(0, 40 - (step % 60)) };

        Assert.Empty(rig.Run(1200, () => Shuttle(rig)).FaultsRaised);
    }

    // Each refill is about 1.7 C, or five budgets. 500 s of rest excuse 5 C of self-discharge.
    [Theory]
    [InlineData(0)]
    [InlineData(5000)]
    public void The_fifth_unexplained_refill_is_a_leak_however_large_each_was_and_however_long_the_rest_before(int restSteps)
    {
        GuardRig rig = new("leak_percent = 0.5", 2000, 2300, 2300, 2300) { Efforts = [Up] };
        GuardRig Refill(int times)
        {
            for (int time = 0; time < times; time++)
            {
                rig.Imbalance = step => 1_000_000 - step;
                rig.Run(20).Imbalance = _ => 0;
                rig.Run(10);
            }

            return rig;
        }

        // The first balance after power-up says nothing of a leak, and nor does one that the rest explains.
        Refill(1).Run(restSteps);
        Refill(Math.Sign(restSteps));

        Assert.Empty(Refill(4).FaultsRaised);
        Assert.Equal(["leak"], Refill(1).FaultsRaised);
    }

    private static GuardRig Rig() => new("", 2300, 2300, 2300, 2300);

    private static void Shuttle(GuardRig rig) => rig.Efforts = rig.Steps / 20 % 2 == 0 ? [Up, Down] : [Down, Up];

    private static void AssertNames(GuardRig rig, int cell) => Assert.Equal(cell, rig.Station.Faults.Standing.Number);

    private static void AssertTriedWithin(int mostMillivolts, GuardRig rig, int cell)
    {
        double before = rig.Pack.Millivolts[cell];
        rig.RunInto("testing", 600);
        Assert.InRange(Math.Abs(rig.Pack.Millivolts[cell] - before), 1, mostMillivolts);
    }
}
