namespace CellBench.Circuit;

/// <summary>The three topologies with a flyback from each cell to the pack.</summary>
internal sealed class FlybackSchematic(Deck deck, PackCircuit pack, GateDrive drive)
{
    /// <summary>A real snubber takes thousands of periods to settle. A capacitor cut to this holds the same mean voltage.</summary>
    public const int MostSnubberPeriods = 20;

    /// <summary>Where a switch without a clamp breaks down, as a multiple of the highest voltage on its winding.</summary>
    private const double AvalancheFactor = 10;

    /// <summary>Too little to matter to the currents, and enough to keep the solver's shortest steps well conditioned.</summary>
    private const double SnubberSeriesOhms = 1e-3;

    private readonly Parts parts = pack.Parts;
    private readonly string top = Deck.Tap(pack.Cells.Count);

    /// <summary>A winding's own inductance over the magnetizing inductance, with half the leakage in each.</summary>
    private double SelfShare => 1 + (parts.WoundLeakageFraction / 2);

    public void Bidirectional()
    {
        for (int n = 1; n <= pack.Cells.Count; n++)
        {
            deck.Section($"Converter {n}");
            PackWinding($"pack{n}", transformer: n - 1);
            deck.Gate($"charge{n}", drive.ChargeDuty[n - 1]);
            deck.Mosfet($"pack{n}", $"d_pack{n}", Deck.Tap(0), $"charge{n}");
            Clamp($"pack{n}", top, turns: 1);
            CellSide(n, $"d_cell{n}", transformer: n - 1);
            deck.Core(1 / SelfShare, ($"pack{n}", parts.TurnsRatio), ($"cell{n}", 1));
        }
    }

    public void Hybrid()
    {
        for (int n = 1; n <= pack.Cells.Count; n++)
        {
            deck.Section($"Converter and bleed resistor {n}");
            PackWinding($"pack{n}", transformer: n - 1);
            deck.Diode($"pack{n}", Deck.Tap(0), $"d_pack{n}");
            CellSide(n, $"d_cell{n}", transformer: n - 1);
            deck.Core(1 / SelfShare, ($"pack{n}", parts.TurnsRatio), ($"cell{n}", 1));
            deck.Gate($"relay{n}", drive.Bleed[n - 1] ? 1 : 0);
            deck.Resistor($"bleed{n}", Deck.Tap(n), $"bleed{n}", parts.BleedOhms);
            deck.Line($"Srelay{n} bleed{n} {Deck.Tap(n - 1)} relay{n} 0 switch");
        }
    }

    public void MultiWinding()
    {
        deck.Section("The pack's winding");
        PackWinding("pack", transformer: 0);
        deck.Diode("pack", Deck.Tap(0), "d_pack");
        List<(string, double)> windings = [("pack", parts.TurnsRatio)];
        for (int n = 1; n <= pack.Cells.Count; n++)
        {
            deck.Section($"Cell {n}'s winding");
            deck.Diode($"series{n}", $"d_cell{n}", $"drain{n}");
            CellSide(n, $"drain{n}", transformer: 0);
            windings.Add(($"cell{n}", 1));
        }

        deck.Section("The core");
        deck.Core(1 / SelfShare, [.. windings]);
    }

    private void PackWinding(string name, int transformer) =>
        deck.Winding(name, top, $"d_{name}", pack.Wiring.PackSideHenries(transformer) * SelfShare, parts.PackSideOhms);

    private void CellSide(int n, string drain, int transformer)
    {
        deck.Winding($"cell{n}", $"d_cell{n}", Deck.Tap(n), pack.Wiring.CellSideHenries(transformer) * SelfShare, parts.CellSideOhms);
        deck.Gate($"discharge{n}", drive.DischargeDuty[n - 1]);
        deck.Mosfet($"cell{n}", drain, Deck.Tap(n - 1), $"discharge{n}");
        Clamp($"cell{n}", Deck.Tap(n), turns: 1 / parts.TurnsRatio);
    }

    /// <param name="turns">The winding's, over the pack side's.</param>
    private void Clamp(string name, string feed, double turns)
    {
        deck.Diode($"clamp_{name}", $"d_{name}", $"c_{name}");
        if (parts.Clamp == ClampKind.Rcd)
        {
            double farads = Math.Min(parts.SnubberFarads, MostSnubberPeriods * deck.PeriodSeconds / parts.SnubberOhms);
            deck.Resistor($"snubber_{name}", $"c_{name}", feed, parts.SnubberOhms);
            deck.Resistor($"esr_{name}", $"c_{name}", $"esr_{name}", SnubberSeriesOhms);
            deck.Line($"Csnubber_{name} esr_{name} {feed} {farads:G6}");
            return;
        }

        double highestVolts = 1 + (Math.Max(pack.Cells.Count, parts.TurnsRatio) * pack.Cells.Max(cell => Math.Abs(cell.InternalVolts)));
        double volts = parts.Clamp == ClampKind.Zener ? parts.ClampVolts : AvalancheFactor * highestVolts;
        deck.Line($"Vzener_{name} c_{name} {feed} {volts * turns:G6}");
    }
}
