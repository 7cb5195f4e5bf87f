using System.Globalization;
using System.Text;

namespace CellBench.Circuit;

/// <summary>A netlist being written, and the parts that every topology draws from.</summary>
internal sealed class Deck(double periodSeconds)
{
    /// <summary>SPICE has no resistor of 0 Ω.</summary>
    private const double LeastOhms = 1e-4;

    /// <summary>Nor can it solve a perfectly coupled transformer.</summary>
    private const double MostCoupling = 0.9999;

    private readonly StringBuilder text = new();
    private readonly List<string> coreCurrents = [];

    public double PeriodSeconds => periodSeconds;

    public double EdgeSeconds => periodSeconds * 1e-4;

    /// <summary>For each core, the sum of its ampere-turns as an expression.</summary>
    public IReadOnlyList<string> CoreCurrents => coreCurrents;

    /// <summary>The board's end of a tap's lead. Tap 0 is the bottom of the string.</summary>
    public static string Tap(int tap) => $"tap{tap}";

    public void Line(FormattableString line) => text.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');

    public void Section(string comment) => Line($"\n* {comment}");

    public void Resistor(string name, string from, string to, double ohms) => Line($"R{name} {from} {to} {Math.Max(ohms, LeastOhms):G6}");

    public void Diode(string name, string anode, string cathode) => Line($"X{name} {anode} {cathode} diode");

    /// <summary>A switch with its body diode.</summary>
    public void Mosfet(string name, string drain, string source, string gate)
    {
        Line($"S{name} {drain} {source} {gate} 0 switch");
        Diode($"body_{name}", source, drain);
    }

    /// <summary>An inductor, and the resistance of its whole path on the board.</summary>
    public void Winding(string name, string dotted, string undotted, double henries, double ohms)
    {
        Line($"L{name} {dotted} w_{name} {henries:G9}");
        Resistor(name, $"w_{name}", undotted, ohms);
    }

    public void Core(double coupling, params (string Name, double Turns)[] windings)
    {
        for (int i = 0; i < windings.Length; i++)
        {
            foreach ((string other, _) in windings[(i + 1)..])
            {
                Line($"K{windings[i].Name}_{other} L{windings[i].Name} L{other} {Math.Min(coupling, MostCoupling):G9}");
            }
        }

        coreCurrents.Add(string.Join(" + ", windings.Select(winding => FormattableString.Invariant($"{winding.Turns:G9} * i(L{winding.Name})"))));
    }

    /// <summary>A logic signal on the node <paramref name="name"/>, high for a share of every period.</summary>
    public void Gate(string name, double duty) => Pulse(name, 0, duty * periodSeconds, periodSeconds);

    public void Pulse(string name, double startSeconds, double highSeconds, double repeatSeconds)
    {
        if (highSeconds <= 2 * EdgeSeconds || highSeconds >= repeatSeconds - (2 * EdgeSeconds))
        {
            Line($"V{name} {name} 0 {(highSeconds > repeatSeconds / 2 ? 1 : 0)}");
            return;
        }

        Line($"V{name} {name} 0 PULSE(0 1 {startSeconds:G12} {EdgeSeconds:G12} {EdgeSeconds:G12} {highSeconds - EdgeSeconds:G12} {repeatSeconds:G12})");
    }

    public override string ToString() => text.ToString();
}
