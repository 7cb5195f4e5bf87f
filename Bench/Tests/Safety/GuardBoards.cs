namespace CellBench.Tests.Safety;

/// <summary>Changes to the board of a <see cref="GuardRig"/>, which has 25 F cells of up to 2.7 V, a margin of 50 mV and steps of 100 ms.</summary>
internal static class GuardBoards
{
    /// <summary>Cells so large that they hold still, and no movement is expected of them.</summary>
    public const string Huge = "capacity_f = 100000|";

    public const string FromTwoVolts = "cell_min_mv = 2000|";
    public const string WideDuty = "duty_percent = 90|peak_limit_ma = 100000|";
    public const string MultiWinding = "topology = multi-winding|strategy = max-discharge|charge_pins = none|";
    public const string WithRelays = "topology = hybrid|strategy = hybrid|charge_pins = none|bleed_pins = 4, 13, 18, 19|bleed_ohms = 10|relay_off_s = 0|";
    public const string SharedFlux = "topology = shared-flux|strategy = free-running|charge_pins = 4|discharge_pins = none|";
    public const string BusCapacitor = SharedFlux + "topology = bus-capacitor|cells = 3|turns_ratio = 1|inductance_uh = 15|driver_enable_pin = 13|";
    public const string CurrentSensor = "current_pin = 34|current_per_amp_mv = 100|current_max_ma = 3000|";
}
