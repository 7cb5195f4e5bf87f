using CellBalancer.Drivers;
using CellBalancer.Firmware;

namespace CellBench.Tests.Safety;

/// <summary>Capacitors, lossless flybacks and a noiseless ADC, all of which a test may change between steps.</summary>
internal sealed class GuardPack(double[] millivolts) : IGates, IAnalogInputs, IClock
{
    private const double TurnsRatio = 4;
    private const double CellSideHenriesTimesHertz = 10e-6 * 20000;

    private double _gain;
    private long _mutedAt;

    public double[] Millivolts { get; } = millivolts;

    public double[] Farads { get; } = new double[millivolts.Length];

    public double?[] FrozenMillivolts { get; } = new double?[millivolts.Length];

    public int[] Duty { get; } = new int[millivolts.Length];

    /// <summary>What the first converter makes of its duty.</summary>
    public Func<int, int> FirstConverter { get; set; } = duty => duty;

    public double LoadAmps { get; set; }

    /// <summary>Called at each conversion. False if the ADC does not answer.</summary>
    public Func<bool> Converting { get; set; } = () => true;

    public bool IsDriven => Duty.Any(duty => duty != 0);

    public long Microseconds { get; private set; }

    public long DrivenMicroseconds { get; private set; }

    public long MutedMicroseconds => IsDriven ? 0 : Microseconds - _mutedAt;

    public void Build(Settings settings)
    {
        _gain = settings.List(Keys.SenseGain)[0] / 1e6;
        Array.Fill(Farads, settings[Keys.Farads] / 1000.0);
    }

    /// <summary>Moves the cells, from the first up.</summary>
    public void Shift(params double[] byMillivolts)
    {
        for (int cell = 0; cell < byMillivolts.Length; cell++)
        {
            Millivolts[cell] += byMillivolts[cell];
        }
    }

    public void ShiftAll(double byMillivolts) => Shift([.. Millivolts.Select(_ => byMillivolts)]);

    public void Drive(int[] duty)
    {
        Assert.False(IsDriven, "gates were driven without a break");
        duty.CopyTo(Duty, 0);
    }

    public void Mute()
    {
        Array.Clear(Duty);
        _mutedAt = Microseconds;
    }

    public bool Sample(int[] microvolts)
    {
        for (int cell = 0; cell < microvolts.Length; cell++)
        {
            microvolts[cell] = (int)(1000 * Math.Min(2048, 300 + ((FrozenMillivolts[cell] ?? Millivolts[cell]) * _gain)));
        }

        return Converting();
    }

    public void Wait(int microseconds)
    {
        microseconds = Math.Max(0, microseconds);
        Microseconds += microseconds;
        DrivenMicroseconds += IsDriven ? microseconds : 0;
        double packVolts = Millivolts.Sum() / 1000;
        double[] watts = [.. Duty.Select((duty, cell) => WattsInto(cell, cell == 0 ? FirstConverter(duty) : duty, packVolts))];
        double stringAmps = LoadAmps - (watts.Sum() / packVolts);
        Shift([.. watts.Select((own, cell) => (stringAmps + (own == 0 ? 0 : own * 1000 / Millivolts[cell])) * microseconds / 1000 / Farads[cell])]);
    }

    // (V d)² / (2 L f)
    private double WattsInto(int cell, int duty, double packVolts) =>
        Math.Sign(duty) * Math.Pow((duty > 0 ? packVolts / TurnsRatio : Millivolts[cell] / 1000) * duty / 10000, 2) / (2 * CellSideHenriesTimesHertz);
}
