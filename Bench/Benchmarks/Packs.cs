namespace CellBench.Benchmarks;

/// <summary>Starting voltages, the same for a given number on every machine.</summary>
internal static class Packs
{
    /// <summary>Every cell drawn evenly between 2.0 and 2.6 V.</summary>
    public static double[] Random(int cells, int number) => Draw(cells, RandomOf(number), 2.0, 2.6);

    /// <summary>All within 5 mV of 2.3 V, but for one that is 300 mV above.</summary>
    public static double[] OneHigh(int cells, int number) => OneStray(cells, number, 2.6);

    /// <summary>The same, with the stray 300 mV below.</summary>
    public static double[] OneLow(int cells, int number) => OneStray(cells, number, 2.0);

    private static double[] OneStray(int cells, int number, double strayVolts)
    {
        Random random = RandomOf(number);
        double[] volts = Draw(cells, random, 2.295, 2.305);
        volts[random.Next(cells)] = strayVolts;
        return volts;
    }

    // Neighbouring seeds give Random similar first draws.
    private static Random RandomOf(int number) => new(unchecked((number + 1) * 1_234_567_891));

    private static double[] Draw(int cells, Random random, double least, double most) =>
        [.. Enumerable.Range(0, cells).Select(_ => least + ((most - least) * random.NextDouble()))];
}
