namespace CellBench.Circuit;

internal static class Root
{
    private const double RelativeTolerance = 1e-11;
    private const int MostIterations = 100;

    /// <summary>
    /// Finds where a function crosses zero above <paramref name="low"/>, by false position with the Anderson-Björck
    /// weights. The function's last call is at the answer, so whatever it worked out on the way still holds.
    /// </summary>
    /// <param name="high">A first guess at the far side of the root, doubled until it is.</param>
    public static double Find<T>(ref T function, double low, double high)
        where T : struct, IRising
    {
        double a = low;
        double fa = function.At(a);
        if (fa >= 0)
        {
            return a;
        }

        double b = high;
        double fb = function.At(b);
        for (int i = 0; fb < 0 && i < MostIterations; i++)
        {
            (a, fa) = (b, fb);
            b *= 2;
            fb = function.At(b);
        }

        for (int i = 0; i < MostIterations; i++)
        {
            double x = ((a * fb) - (b * fa)) / (fb - fa);
            if (Math.Abs(x - b) <= RelativeTolerance * Math.Abs(b))
            {
                break;
            }

            double fx = function.At(x);
            if ((fx < 0) == (fb < 0))
            {
                double weight = 1 - (fx / fb);
                fa *= weight > 0.1 ? weight : 0.5;
            }
            else
            {
                (a, fa) = (b, fb);
            }

            (b, fb) = (x, fx);
        }

        return b;
    }
}
