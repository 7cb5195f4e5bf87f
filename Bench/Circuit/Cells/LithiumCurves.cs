namespace CellBench.Circuit;

internal static class LithiumCurves
{
    /// <summary>Molicel P42A, reduced from the measurements of Sunil, Pattipati and Balasingam (Piecewise-Battery-OCV).</summary>
    public static readonly SocCurve Nmc = new(
        (0, 2.5061), (0.503, 2.7054), (1.005, 2.8176), (1.508, 2.8981), (2.01, 2.9602), (2.513, 3.0098),
        (3.518, 3.0873), (4.523, 3.1461), (6.03, 3.2121), (9.04, 3.3093), (11.05, 3.3571), (15.58, 3.4294),
        (29.65, 3.5781), (46.23, 3.7062), (58.29, 3.8246), (64.82, 3.8891), (72.86, 3.9514), (81.91, 4.0526),
        (84.92, 4.0697), (93.47, 4.0916), (96.48, 4.1155), (98.49, 4.1492), (100, 4.1932));

    /// <summary>Sony US26650, reduced from the Technical University of Munich's measurements (SimSES).</summary>
    public static readonly SocCurve Lfp = new(
        (0, 2.2862), (0.5, 2.6835), (1, 2.7833), (1.5, 2.8470), (2, 2.8952), (2.5, 2.9344), (3, 2.9673),
        (3.5, 2.9961), (4.5, 3.0441), (5.5, 3.0835), (7, 3.1317), (8.5, 3.1703), (9.5, 3.1902), (10.5, 3.2005),
        (17, 3.2188), (23, 3.2471), (31.5, 3.2744), (41.5, 3.2944), (69, 3.3096), (76, 3.3211), (81.5, 3.3375),
        (97.5, 3.3471), (98.5, 3.3522), (99, 3.3618), (99.5, 3.3963), (100, 3.5305));

    /// <summary>The whole gap between that cell's charge and discharge branches, from the same source.</summary>
    public static readonly SocCurve LfpHysteresis = new(
        (0, 0.0300), (5, 0.0287), (9, 0.0246), (20, 0.0249), (32, 0.0296), (39, 0.0240), (45, 0.0194),
        (67, 0.0201), (77, 0.0222), (85, 0.0172), (96, 0.0192), (99, 0.0225), (100, 0.0300));
}
