namespace CellBench.VirtualEsp32;

/// <summary>Seeded random numbers (SplitMix64) at a few nanoseconds each, the same on every machine.</summary>
/// <param name="stream">Keeps parts that were given the same seed from drawing the same numbers.</param>
internal sealed class Noise(int seed, int stream)
{
    private ulong _state = ((ulong)(uint)seed << 32) | (uint)stream;

    public ulong NextBits()
    {
        ulong bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>Evenly spread from minus the limit to the limit.</summary>
    public double NextWithin(double limit) => limit * (long)NextBits() / long.MaxValue;

    /// <summary>A sum of four uniform numbers: mean 0, sigma 1, and bell-shaped out to 3.5 sigma, where it ends.</summary>
    public double NextGaussian()
    {
        const double Sigma = 65536 / 1.7320508075688772;
        ulong bits = NextBits();
        int sum = (ushort)bits + (ushort)(bits >> 16) + (ushort)(bits >> 32) + (ushort)(bits >> 48);
        return (sum - (2 * 65535)) * (1 / Sigma);
    }
}
