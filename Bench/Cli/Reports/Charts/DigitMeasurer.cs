using OxyPlot;

namespace CellBench.Cli;

/// <summary>Takes every character to be as wide as a digit of Arial. The exporter's own measure is too narrow, and runs an axis's title into its numbers.</summary>
internal sealed class DigitMeasurer() : SvgRenderContext(Stream.Null, 0, 0, isDocument: false, textMeasurer: new PdfRenderContext(0, 0, OxyColors.White), OxyColors.Undefined)
{
    private const double DigitEms = 0.556;

    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight) => new(DigitEms * fontSize * (text?.Length ?? 0), fontSize);
}
