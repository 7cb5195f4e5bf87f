using CellBalancer.Firmware;
using CellBench.Circuit;

namespace CellBench.Simulation;

/// <summary>A pack at its starting voltages, under the gates that the firmware chooses for them.</summary>
/// <param name="State">Why the gates are as they are; all may be off.</param>
public sealed record OperatingPoint(PackCircuit Circuit, GateDrive Drive, Reason State)
{
    private const double PatienceSeconds = 70;

    /// <summary>Any soft start is over, and any bus capacitor is at the cells' mean.</summary>
    public static OperatingPoint Of(Scenario scenario)
    {
        scenario = scenario with { Options = scenario.Options with { Seconds = null }, Injections = [] };
        var board = new VirtualBoard(scenario, new Rig(scenario) { HoldsCells = true });
        Rig rig = board.Rig;
        double rampSeconds = rig.Circuit.Parts.Topology == TopologyKind.BusCapacitor ? scenario.Firmware.Number(Keys.SoftStart) / 1000 : 0;
        for (board.Step(); (rig.Drive.IsOff || rig.Meter.TotalSeconds < rampSeconds) && rig.Seconds < PatienceSeconds; board.Step())
        {
            board.Idle();
        }

        rig.Circuit.BusVolts = Math.Max(0, rig.Circuit.Cells.Average(cell => cell.RestVolts));
        return new OperatingPoint(rig.Circuit, rig.Drive, board.Device.Station.State);
    }
}
