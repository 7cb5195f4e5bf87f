namespace CellBench.VirtualEsp32;

/// <summary>
/// ADC1 at the 11 dB attenuation that the runtime always sets. The nominal curve is that of ESP-IDF's calibration
/// (esp_adc_cal.c) for a 1100 mV reference: millivolts = 142 + counts × 3300 / 4096 up to 2880 counts, then
/// ever fewer millivolts a count until 4095 at about 3130 mV.
/// </summary>
internal sealed class SarAdc
{
    public const int ChannelCount = 8;

    /// <summary>An estimate: some 40 µs in the driver, and the rest in the interpreter.</summary>
    public const int ReadMicroseconds = 100;

    private const int MaxCounts = 4095;
    private const double ZeroCountVolts = 0.142;
    private const double CountsPerVolt = 4096 / 3.3;
    private const double KneeCounts = 2880;
    private const double BendPerCount = 5.5e-4;
    private const double GainTolerance = 0.06;
    private const double NonlinearityCounts = 12;
    private const double NoiseSigmaCounts = 4;
    private const int CountsPerKnot = 512;
    private const int DitherSteps = 16;

    private readonly bool _ideal;
    private readonly Noise _noise;
    private readonly double[] _knotErrorCounts = new double[((MaxCounts + 1) / CountsPerKnot) + 1];
    private readonly int[] _ditherStep = new int[ChannelCount];

    public SarAdc(bool ideal, int seed, double? gainError)
    {
        _ideal = ideal;
        _noise = new Noise(seed, stream: 0);
        double drawnGainError = _noise.NextWithin(GainTolerance);
        GainError = gainError ?? (ideal ? 0 : drawnGainError);
        for (int knot = 1; knot < _knotErrorCounts.Length; knot++)
        {
            _knotErrorCounts[knot] = _noise.NextWithin(NonlinearityCounts);
        }
    }

    public double GainError { get; }

    private static ReadOnlySpan<byte> PinOfChannel => [36, 37, 38, 39, 32, 33, 34, 35];

    public static int PinOf(int channel) => PinOfChannel[channel];

    public int Convert(int channel, double volts)
    {
        double counts = (volts - ZeroCountVolts) * CountsPerVolt * (1 + GainError);
        counts = _ideal
            ? counts + NextDither(channel)
            : Distort(counts) + (NoiseSigmaCounts * _noise.NextGaussian()) + 0.5;
        return Math.Clamp((int)counts, 0, MaxCounts);
    }

    /// <summary>Evenly spaced offsets, so that any sixteen successive reads add up to sixteen times the true value.</summary>
    private double NextDither(int channel)
    {
        _ditherStep[channel] = (_ditherStep[channel] + 1) % DitherSteps;
        return (_ditherStep[channel] + 0.5) / DitherSteps;
    }

    private double Distort(double counts)
    {
        if (counts > KneeCounts)
        {
            counts += BendPerCount * (counts - KneeCounts) * (counts - KneeCounts);
        }

        if (counts is not (> 0 and < MaxCounts))
        {
            return counts;
        }

        double position = counts / CountsPerKnot;
        int knot = (int)position;
        return counts + double.Lerp(_knotErrorCounts[knot], _knotErrorCounts[knot + 1], position - knot);
    }
}
