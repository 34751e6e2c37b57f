using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace YardController.Simulator.Reports.Page;

/// <summary>A chart of lines and dots, drawn as SVG to stand inside an <see cref="HtmlPage"/>.</summary>
public sealed class LineChart
{
    /// <summary>The colour number of what the other lines are compared with.</summary>
    public const int Black = -1;

    private const int Width = 1000;
    private const int Height = 400;
    private const int LeftMargin = 70;

    /// <summary>From Okabe and Ito's palette, which colour-blind readers can tell apart.</summary>
    private static readonly string[] Palette = ["#009E73", "#0072B2", "#D55E00", "#CC79A7", "#E69F00", "#56B4E9"];

    private readonly PlotModel model = new() { DefaultFont = "Arial", DefaultFontSize = 13, PlotMargins = new OxyThickness(LeftMargin, double.NaN, double.NaN, double.NaN) };

    public LineChart(string title, string xTitle, string yTitle)
    {
        Title = title;
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Title = xTitle });
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Left, Title = yTitle, MajorGridlineStyle = LineStyle.Solid, MajorGridlineColor = OxyColors.Gainsboro, MaximumPadding = 0.05 });
        model.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.BottomCenter, LegendOrientation = LegendOrientation.Horizontal, LegendSymbolLength = 24 });
    }

    public string Title { get; }

    /// <summary>Shown below the chart.</summary>
    public string? Note { get; set; }

    public void LimitX(double from, double to) => (model.Axes[0].Minimum, model.Axes[0].Maximum) = (from, to);

    /// <param name="name">Null keeps it out of the legend.</param>
    /// <param name="colour">From 0, or <see cref="Black"/>.</param>
    public void Line(string? name, IEnumerable<(double X, double Y)> points, int colour, bool dashed = false) =>
        Add(new LineSeries { Title = name, Color = ColourOf(colour), LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid }, points);

    public void Dots(string? name, IEnumerable<(double X, double Y)> points, int colour) =>
        Add(new LineSeries { Title = name, Color = OxyColors.Transparent, MarkerType = MarkerType.Circle, MarkerSize = 4, MarkerFill = ColourOf(colour) }, points);

    /// <summary>Shades a range of x.</summary>
    public void Band(double from, double to) =>
        model.Annotations.Add(new RectangleAnnotation { MinimumX = from, MaximumX = to, Fill = OxyColor.FromAColor(60, OxyColors.SlateGray), Layer = AnnotationLayer.BelowSeries });

    /// <summary>Draws a dotted upright at one x.</summary>
    public void Mark(double x) =>
        model.Annotations.Add(new LineAnnotation { Type = LineAnnotationType.Vertical, X = x, Color = OxyColors.SlateGray, LineStyle = LineStyle.Dot, Layer = AnnotationLayer.BelowSeries });

    /// <param name="id">Keeps its clipping paths apart from those of the page's other charts.</param>
    public string ToSvg(string id)
    {
        var svg = XElement.Parse(SvgExporter.ExportToString(model, Width, Height, isDocument: false, new RoomyTextMeasurer()));
        svg.SetAttributeValue("viewBox", $"0 0 {Width} {Height}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", Title);
        foreach (var element in svg.Descendants())
        {
            element.SetAttributeValue("id", element.Attribute("id")?.Value.Insert(0, id));
            element.SetAttributeValue("clip-path", element.Attribute("clip-path")?.Value.Replace("#", $"#{id}"));
        }

        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static OxyColor ColourOf(int colour) => colour == Black ? OxyColors.Black : OxyColor.Parse(Palette[colour % Palette.Length]);

    private void Add(LineSeries series, IEnumerable<(double X, double Y)> points)
    {
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        model.Series.Add(series);
    }
}
