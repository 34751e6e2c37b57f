using OxyPlot;

namespace YardController.Simulator.Reports.Page;

/// <summary>OxyPlot measures text narrower than browsers draw it, which makes legends overlap.</summary>
#pragma warning disable CS0618 // OxyPlot.Core has no other measurer, and its own SVG export falls back on this one.
internal sealed class RoomyTextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
#pragma warning restore CS0618
{
    private const double Room = 1.35;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        base.MeasureText(text, fontFamily, fontSize * Room, fontWeight);
}
