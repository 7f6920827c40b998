using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Wearline.Reports;

/// <summary>Draws a <see cref="Chart"/> as SVG that can be inlined in a page.</summary>
internal static partial class SvgChart
{
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#8794a3", "#1d2733"];

    /// <summary>The picture. Its ids begin with <paramref name="id"/>, so that several can share a page.</summary>
    public static string Render(Chart chart, int width, int height, string id)
    {
        var plot = new PlotModel
        {
            DefaultFont = "Arial, Helvetica, sans-serif",
            DefaultFontSize = 12,
            TextColor = OxyColor.Parse("#3c4856"),
            PlotAreaBorderColor = OxyColor.Parse("#aab4c0"),
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(2, 10, 14, 2),
        };
        plot.Axes.Add(ToAxis(chart.X, AxisPosition.Bottom));
        plot.Axes.Add(ToAxis(chart.Y, AxisPosition.Left));
        foreach (Series series in chart.Series)
        {
            Add(plot, series);
        }

        var exporter = new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
            TextMeasurer = new EvenTextMeasurer(),
        };
        string svg = exporter.ExportToString(plot);
        svg = $"<svg viewBox=\"0 0 {width} {height}\"{svg[svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal))..]}";
        return Indentation().Replace(LongCoordinates().Replace(svg, "$1"), "><")
            .Replace("id=\"clipPath", $"id=\"{id}-", StringComparison.Ordinal)
            .Replace("url(#clipPath", $"url(#{id}-", StringComparison.Ordinal);
    }

    /// <summary>The CSS of a series' key in the legend.</summary>
    public static string KeyStyle(Series series)
    {
        string colour = Colours[(int)series.Tone];
        return series.Mark switch
        {
            Mark.Band => $"width:18px;height:10px;background:{colour}33",
            Mark.Bars => $"width:10px;height:10px;background:{colour}",
            Mark.Points or Mark.Dots => $"width:8px;height:8px;border-radius:50%;background:{colour}",
            Mark.Dashed or Mark.Horizontal or Mark.Vertical => $"width:18px;border-top:2px dashed {colour}",
            _ => $"width:18px;border-top:2px solid {colour}",
        };
    }

    private static Axis ToAxis(ChartAxis given, AxisPosition position)
    {
        Axis axis = given.Ticks is { } ticks ? new MarkedAxis(ticks) : given.Logarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;

        // OxyPlot reads ^{ and _{ as markup.
        axis.Title =
            TextRenderer.Harmless(Words.Shortened(given.Label, 48)).Replace('{', '(').Replace('}', ')');
        (axis.Minimum, axis.Maximum) = (given.Min ?? double.NaN, given.Max ?? double.NaN);
        axis.MinimumPadding = axis.MaximumPadding = 0.03;
        axis.LabelFormatter = value => TextRenderer.Harmless(given.Format?.Invoke(value) ?? Words.Number(value, 6));
        axis.MajorGridlineStyle = position == AxisPosition.Left ? LineStyle.Solid : LineStyle.None;
        axis.MajorGridlineColor = OxyColor.Parse("#e9edf1");
        axis.TicklineColor = OxyColor.Parse("#aab4c0");
        (axis.MinorTickSize, axis.MajorTickSize, axis.AxisTitleDistance) = (0, 4, 8);
        axis.IntervalLength = position == AxisPosition.Left ? 40 : 64;
        return axis;
    }

    private static void Add(PlotModel plot, Series series)
    {
        OxyColor colour = OxyColor.Parse(Colours[(int)series.Tone]);
        if (series.Mark is Mark.Horizontal or Mark.Vertical)
        {
            LineAnnotationType type = series.Mark == Mark.Horizontal ? LineAnnotationType.Horizontal : LineAnnotationType.Vertical;
            foreach ((double x, double y) in series.X.Zip(series.Y))
            {
                plot.Annotations.Add(
                    new LineAnnotation { Type = type, X = x, Y = y, Color = colour, StrokeThickness = 1.5, LineStyle = LineStyle.Dash });
            }

            return;
        }

        plot.Series.Add(series.Mark switch
        {
            Mark.Band => Band(series, OxyColor.FromAColor(0x33, colour)),
            Mark.Bars => Bars(series, colour),
            _ => Line(series, colour),
        });
    }

    private static LineSeries Line(Series series, OxyColor colour)
    {
        LineSeries line = series.Mark == Mark.Steps ? new StairStepSeries() : new LineSeries();
        bool points = series.Mark is Mark.Points or Mark.Dots;
        bool small = series.Mark is Mark.ThinLine or Mark.Dots || (points && series.X.Count > 60);
        line.Color = line.MarkerFill = small ? OxyColor.FromAColor(0xA0, colour) : colour;
        line.StrokeThickness = small ? 1 : 2;
        line.LineStyle = points ? LineStyle.None : series.Mark == Mark.Dashed ? LineStyle.Dash : LineStyle.Solid;
        line.MarkerType = points ? MarkerType.Circle : MarkerType.None;
        line.MarkerSize = small ? 2 : 4;
        line.MinimumSegmentLength = 1;
        line.Points.AddRange(series.X.Zip(series.Y, (x, y) => double.IsFinite(x + y) ? new DataPoint(x, y) : DataPoint.Undefined));
        return line;
    }

    private static AreaSeries Band(Series series, OxyColor fill)
    {
        var area = new AreaSeries { Fill = fill, Color = OxyColors.Transparent, Color2 = OxyColors.Transparent, StrokeThickness = 0 };
        foreach ((double x, double low, double high) in series.X.Zip(series.Y, series.Upper ?? series.Y)
            .Where(p => double.IsFinite(p.Second + p.Third)))
        {
            area.Points.Add(new DataPoint(x, low));
            area.Points2.Add(new DataPoint(x, high));
        }

        return area;
    }

    private static RectangleBarSeries Bars(Series series, OxyColor fill)
    {
        double half = 0.4 * series.X.Zip(series.X.Skip(1), (a, b) => Math.Abs(b - a)).DefaultIfEmpty(1).Min();
        var bars = new RectangleBarSeries { FillColor = fill, StrokeThickness = 0, LabelFormatString = null };
        for (int i = 0; i < series.X.Count; i++)
        {
            bars.Items.Add(new RectangleBarItem(series.X[i] - half, series.Y[i], series.X[i] + half, series.Upper?[i] ?? 0));
        }

        return bars;
    }

    // A tenth of a pixel is enough. Only numbers inside tags are cut, so tick labels and opacities keep their digits.
    [GeneratedRegex(@"(?<=[1-9]\d*)(\.\d)\d+(?=[^<>]*>)")]
    private static partial Regex LongCoordinates();

    [GeneratedRegex(@">\s+<")]
    private static partial Regex Indentation();

    private sealed class MarkedAxis(IReadOnlyList<double> ticks) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = ([.. ticks], [.. ticks], []);
    }

    // The default measurer knows no font, and cramps the labels.
    private sealed class EvenTextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(fontSize * (text ?? "").Sum(letter => letter >= 0x2E80 ? 1 : 0.6), 1.25 * fontSize);
    }
}
