using CellBalancer.Strategies;
using static CellBench.Tests.Safety.GuardBoards;

namespace CellBench.Tests.Safety;

/// <summary>The room kept inside the cells' limits, and what becomes of a request that would use it.</summary>
public class GuardLimitTests
{
    private const int Up = Effort.Charge;
    private const int Down = Effort.Discharge;

    [Theory]
    [InlineData(Huge + "limit_margin_mv = 200", Up, 2480, 2520)]
    [InlineData(Huge + FromTwoVolts, Down, 2070, 2030)]

    // With a gain error of 5 %, a reading of 2.1 V may be a cell at its limit.
    [InlineData(Huge + FromTwoVolts + "adc_error_percent = 5", Down, 2250, 2100)]

    // 1 A moves 25 F by 4 mV a step, and a miswired converter runs for several before it is stopped.
    [InlineData("limit_margin_mv = 0", Up, 2600, 2675)]

    // A relay stays closed for 20 s, in which 10 Ω take 350 mV from a cell of half the declared size.
    [InlineData(WithRelays + FromTwoVolts, Effort.Bleed, 2550, 2350)]
    public void A_cell_is_driven_towards_a_limit_only_while_it_has_room(string changes, int effort, int withRoomMillivolts, int withoutMillivolts)
    {
        string StateAt(int millivolts) => new GuardRig(changes, millivolts, 2400, 2400, 2400).Asking(effort).State;

        Assert.Equal(("balancing", "at-limit"), (StateAt(withRoomMillivolts), StateAt(withoutMillivolts)));
    }

    // Spikes of 25 mV pass the jump filter. The cell's margins begin at 2650 and 2050 mV.
    [Theory]
    [InlineData(Up, 2660, -25)]
    [InlineData(Down, 2040, 25)]
    [InlineData(Up, 2635, 25)]
    [InlineData(Down, 2065, -25)]
    public void One_reading_can_take_room_away_but_cannot_make_any(int effort, int millivolts, int spikeMillivolts)
    {
        GuardRig rig = new GuardRig(Huge + FromTwoVolts, millivolts, 2400, 2400, 2400).Asking(effort);
        Assert.Equal(effort * spikeMillivolts > 0, rig.Pack.IsDriven);
        rig.Pack.Shift(spikeMillivolts);

        Assert.False(rig.Run(1).Pack.IsDriven);
    }

    [Fact]
    public void A_low_bystander_is_charged_too_while_the_string_gives_to_another_cell() =>
        Assert.Equal([1, 1, 0, 0], Directions([2030, 2300, 2400, 2400], 0, Up, 0, 0));

    [Fact]
    public void A_full_cell_that_is_asked_to_charge_rests_and_the_others_go_on() =>
        Assert.Equal([0, 1, 0, 0], Directions([2680, 2300, 2400, 2400], Up, Up, 0, 0));

    [Fact]
    public void When_the_string_brings_a_full_cell_more_than_its_converter_can_take_only_that_converter_runs() =>
        Assert.Equal([-1, 0, 0, 0], Directions([2680, 2500, 2500, 2500], 0, Down, Down, Down));

    [Fact]
    public void When_full_cells_would_overcharge_each_other_the_harmless_part_of_a_request_still_runs() =>
        Assert.Equal([0, 0, 0, 1], Directions([2680, 2680, 2680, 2100], Down, Down, Down, Up / 10));

    [Theory]
    [InlineData(Huge + FromTwoVolts, 2030, 2030)]
    [InlineData(Huge + FromTwoVolts, 1500, 1900)]
    [InlineData(Huge, 2660, 2900)]

    // On 2 F, one step of about 1 A is 50 mV.
    [InlineData("capacity_f = 2|limit_margin_mv = 0", 2670, 2900)]
    public void A_self_steering_circuit_rests_when_a_cell_without_room_could_gain_or_lose(string changes, int first, int others) =>
        Assert.Equal("at-limit", new GuardRig(SharedFlux + changes, first, others, others, others).Asking(Effort.Full).State);

    [Theory]
    [InlineData(Up, 2650)]
    [InlineData(Down, 2050)]
    public void A_frozen_reading_keeps_even_a_cell_of_half_the_declared_size_out_of_the_margin(int effort, int marginMillivolts) =>
        Assert.All([20, 40, 60, 80], roomMillivolts =>
        {
            int way = Math.Sign(effort);
            var rig = new GuardRig("capacity_f = 250|" + FromTwoVolts, marginMillivolts - (way * roomMillivolts), 2350, 2350, 2350);
            rig.Pack.Farads[0] = 125;
            rig.Pack.FrozenMillivolts[0] = rig.Pack.Millivolts[0];

            Assert.True(rig.Asking(effort).Pack.IsDriven);
            rig.Run(600, () => Assert.InRange(rig.Pack.Millivolts[0], 2050, 2650));
        });

    // At full effort a step moves 2.5 F by about 30 mV.
    [Fact]
    public void A_small_cell_is_slowed_from_its_first_step_towards_a_near_limit()
    {
        GuardRig rig = new GuardRig("capacity_f = 2.5", 2635, 2300, 2300, 2300).Asking(Up).Run(10);

        Assert.InRange(rig.Pack.Millivolts[0], 2636, 2650);
    }

    [Fact]
    public void A_small_cell_that_nears_its_limit_against_the_plan_is_slowed_and_caught_in_time()
    {
        var rig = new GuardRig("capacity_f = 2.5", 2560, 2300, 2300, 2300) { Efforts = [Down] };
        rig.Pack.FirstConverter = duty => -duty;

        rig.RunInto("swapped-gates", 300, () => Assert.InRange(rig.Pack.Millivolts[0], 2000, 2700));
    }

    [Fact]
    public void One_step_does_not_carry_a_small_cell_past_the_others()
    {
        // At full effort it would be 37 mV.
        GuardRig rig = new GuardRig("capacity_f = 2.5", 2320, 2300, 2300, 2300) { Efforts = [Down], OverstatesSpread = false };
        rig.RunUntil(() => rig.Pack.IsDriven, 5).Run(1);

        Assert.InRange(rig.Pack.Millivolts[0] - rig.Pack.Millivolts[1], 0, 15);
    }

    private static IEnumerable<int> Directions(double[] millivolts, params int[] efforts) =>
        new GuardRig(Huge + FromTwoVolts, millivolts).Asking(efforts).Pack.Duty.Select(Math.Sign);
}
