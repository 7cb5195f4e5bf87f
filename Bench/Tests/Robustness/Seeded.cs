using CsCheck;

namespace CellBench.Tests.Robustness;

internal static class Seeded
{
    /// <summary>The same cases in every run. A seed given to CsCheck's own Sample fixes only the first.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(stream: 1, seed: 2024);
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }
}
