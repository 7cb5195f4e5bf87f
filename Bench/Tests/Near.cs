namespace CellBench.Tests;

internal static class Near
{
    public static void Within(double percent, double expected, double actual) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * percent / 100);
}
