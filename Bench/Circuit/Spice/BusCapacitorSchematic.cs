namespace CellBench.Circuit;

internal static class BusCapacitorSchematic
{
    public static void Draw(Deck deck, PackCircuit pack, GateDrive drive)
    {
        Parts parts = pack.Parts;
        deck.Section("The bus, held at its present voltage like the cells");
        deck.Line($"Vbus bus 0 {pack.BusVolts:G9}");
        DrawGates(deck, drive.PulseDuty);

        // All the leakage is on the cell side, as in the paper.
        double selfShare = 1 + parts.WoundLeakageFraction;
        for (int module = 0; module < pack.Cells.Count / SwitchTable.CellsPerModule; module++)
        {
            int n = module + 1;
            int firstTap = module * SwitchTable.CellsPerModule;
            deck.Section($"Module {n}");
            DrawBridge(deck, SwitchTable.CellBridge, $"cells{n}", tap => Deck.Tap(firstTap + tap));
            deck.Winding($"cells{n}", $"dot_cells{n}", $"end_cells{n}", pack.Wiring.CellSideHenries(module) * selfShare, parts.CellSideOhms);
            DrawBridge(deck, SwitchTable.BusBridge, $"bus{n}", tap => tap == 0 ? "0" : "bus");
            deck.Winding($"bus{n}", $"dot_bus{n}", $"end_bus{n}", pack.Wiring.PackSideHenries(module), parts.PackSideOhms);
            deck.Core(1 / Math.Sqrt(selfShare), ($"bus{n}", parts.TurnsRatio), ($"cells{n}", 1));
        }
    }

    private static void DrawGates(Deck deck, double duty)
    {
        deck.Section("The switch table: each gate is high in the on-times and off-times that list it");
        double period = deck.PeriodSeconds;
        double cycle = period * SwitchTable.Periods.Count;
        List<(string Node, Switches Closed)> phases = [];
        foreach ((int index, SwitchPeriod row) in SwitchTable.Periods.Index())
        {
            deck.Pulse($"on{index + 1}", index * period, duty * period, cycle);
            deck.Pulse($"off{index + 1}", (index + duty) * period, (1 - duty) * period, cycle);
            phases.Add(($"on{index + 1}", row.OnTime));
            phases.Add(($"off{index + 1}", row.OffTime));
        }

        foreach (Switches gate in Enum.GetValues<Switches>().Where(gate => gate != Switches.None))
        {
            IEnumerable<string> terms = phases.Where(phase => phase.Closed.HasFlag(gate)).Select(phase => $"v({phase.Node})");
            deck.Line($"B{gate} gate_{gate} 0 V = {string.Join(" + ", terms)}");
        }
    }

    private static void DrawBridge(Deck deck, Bridge bridge, string name, Func<int, string> tapNode)
    {
        foreach ((Leg leg, string middle) in new[] { (bridge.Dotted, $"dot_{name}"), (bridge.Undotted, $"end_{name}") })
        {
            deck.Mosfet($"{name}_{leg.High}", tapNode(leg.HighTap), middle, $"gate_{leg.High}");
            deck.Mosfet($"{name}_{leg.Low}", middle, tapNode(leg.LowTap), $"gate_{leg.Low}");
        }
    }
}
