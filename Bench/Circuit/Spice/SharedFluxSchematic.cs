namespace CellBench.Circuit;

internal static class SharedFluxSchematic
{
    public static void Draw(Deck deck, PackCircuit pack, GateDrive drive)
    {
        Parts parts = pack.Parts;
        double selfShare = 1 + (parts.WoundLeakageFraction / 2);
        string top = Deck.Tap(pack.Cells.Count);

        deck.Section("The primary, its two switches and its two clamp diodes");
        deck.Gate("gate", drive.PulseDuty);
        deck.Mosfet("high", top, "upper", "gate");
        deck.Winding("pack", "upper", "lower", pack.Wiring.PackSideHenries(0) * selfShare, parts.PackSideOhms);
        deck.Mosfet("low", "lower", Deck.Tap(0), "gate");
        deck.Diode("clamp_upper", Deck.Tap(0), "upper");
        deck.Diode("clamp_lower", "lower", top);

        deck.Section("The secondaries");
        List<(string, double)> windings = [("pack", parts.TurnsRatio)];
        for (int n = 1; n <= pack.Cells.Count; n++)
        {
            deck.Winding($"cell{n}", Deck.Tap(n - 1), $"anode{n}", pack.Wiring.CellSideHenries(0) * selfShare, parts.CellSideOhms);
            deck.Diode($"cell{n}", $"anode{n}", Deck.Tap(n));
            windings.Add(($"cell{n}", 1));
        }

        deck.Section("The core");
        deck.Core(1 / selfShare, [.. windings]);
    }
}
