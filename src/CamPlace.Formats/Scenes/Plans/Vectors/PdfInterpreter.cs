using Clipper2Lib;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Colors;
using UglyToad.PdfPig.Graphics.Core;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Parser;
using UglyToad.PdfPig.PdfFonts;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;
using UglyToad.PdfPig.XObjects;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Runs the drawing operators of a page, and keeps its paths and images. Text is skipped.</summary>
internal sealed class PdfInterpreter(
    int pageNumber,
    IResourceStore resources,
    IPdfTokenScanner scanner,
    IPageContentParser parser,
    ILookupFilterProvider filters,
    CropBox cropBox,
    UserSpaceUnit unit,
    PageRotationDegrees rotation,
    TransformationMatrix initialMatrix,
    ParsingOptions options
) : BaseStreamProcessor<PdfPage>(pageNumber, resources, scanner, parser, filters, cropBox, unit, rotation, initialMatrix, options)
{
    private const double PointMetres = 0.0254 / 72;
    private const double FarthestPoints = 1e7;
    private const int MaxCurveSteps = 12;

    /// <summary>The error of a chord falls with the square of the steps, so they grow with the root of the length.</summary>
    private const double StepsPerRootPoint = 2;

    /// <summary>What stands for the tone of a hatch pattern.</summary>
    private const double PatternTone = 0.5;

    private readonly PdfLimits limits = (PdfLimits)options.FilterProvider!;
    private readonly PdfRectangle sheet = cropBox.GetVisibleBounds(rotation);
    private readonly Canvas canvas = new();
    private readonly List<PlacedImage> images = [];
    private readonly Stack<PathsD> savedClips = [];
    private PathsD clip = [];
    private PathsD path = [];
    private FillRule? pendingClip;
    private int depth;

    public override PdfPage Process(int pageNumberCurrent, IReadOnlyList<IGraphicsStateOperation> operations)
    {
        if (!(sheet.Width is > 0 and < FarthestPoints && sheet.Height is > 0 and < FarthestPoints))
            throw new InvalidDataException("the page has no valid size");
        clip = [Clipper.MakePath([0, 0, sheet.Width, 0, sheet.Width, sheet.Height, 0, sheet.Height])];
        ProcessOperations(operations);
        return new(sheet.Width, sheet.Height, PointMetres * UserSpaceUnit.PointMultiples, canvas.Drawing, images);
    }

    public override void PushState()
    {
        base.PushState();
        savedClips.Push(clip);
    }

    public override void PopState()
    {
        if (!savedClips.TryPop(out PathsD? saved))
            return;
        base.PopState();
        clip = saved;
    }

    public override void MoveTo(double x, double y) => path.Add([OnPage(x, y)]);

    public override void LineTo(double x, double y)
    {
        if (path.Count > 0)
            path[^1].Add(OnPage(x, y));
    }

    public override void BezierCurveTo(double x2, double y2, double x3, double y3)
    {
        if (path.Count > 0)
            Curve(path[^1][^1], OnPage(x2, y2), OnPage(x3, y3));
    }

    public override void BezierCurveTo(double x1, double y1, double x2, double y2, double x3, double y3)
    {
        if (path.Count > 0)
            Curve(OnPage(x1, y1), OnPage(x2, y2), OnPage(x3, y3));
    }

    public override void Rectangle(double x, double y, double width, double height) =>
        path.Add([OnPage(x, y), OnPage(x + width, y), OnPage(x + width, y + height), OnPage(x, y + height), OnPage(x, y)]);

    public override PdfPoint? CloseSubpath()
    {
        if (path is not [.., [var first, _, ..] last])
            return null;
        last.Add(first);
        return new(first.x, first.y);
    }

    public override void StrokePath(bool close) => Paint(null, strokes: true, close);

    public override void FillPath(FillingRule fillingRule, bool close) => Paint(RuleOf(fillingRule), strokes: false, close);

    public override void FillStrokePath(FillingRule fillingRule, bool close) => Paint(RuleOf(fillingRule), strokes: true, close);

    public override void EndPath() => Paint(null, strokes: false, close: false);

    public override void ClosePath() => CloseSubpath();

    public override void ModifyClippingIntersect(FillingRule clippingRule) => pendingClip = RuleOf(clippingRule);

    public override void BeginSubpath() { }

    public override void BeginMarkedContent(NameToken name, NameToken? propertyDictionaryName, DictionaryToken? properties) { }

    public override void EndMarkedContent() { }

    public override void PaintShading(NameToken shadingName) { }

    public override void RenderGlyph(
        IFont font,
        CurrentGraphicsState currentState,
        double fontSize,
        double pointSize,
        int code,
        string unicode,
        long currentOffset,
        in TransformationMatrix renderingMatrix,
        in TransformationMatrix textMatrix,
        in TransformationMatrix transformationMatrix,
        CharacterBoundingBox characterBoundingBox
    )
    { }

    protected override void ProcessOperations(IReadOnlyList<IGraphicsStateOperation> operations)
    {
        // Calling a form costs about as much as this many operators.
        const int FormCost = 20;
        limits.AddOperations(FormCost + operations.Count);
        limits.CheckNesting(++depth);
        base.ProcessOperations([.. operations.Where(operation => operation.Operator is not ("Tj" or "TJ" or "'" or "\""))]);
        depth--;
    }

    protected override void ClipToRectangle(PdfRectangle rectangle, FillingRule clippingRule)
    {
        Rectangle(rectangle.Left, rectangle.Bottom, rectangle.Width, rectangle.Height);
        ModifyClippingIntersect(clippingRule);
        EndPath();
    }

    protected override void RenderXObjectImage(XObjectContentRecord xObjectContentRecord) =>
        Place(XObjectFactory.ReadImage(xObjectContentRecord, PdfScanner, FilterProvider, ResourceStore));

    protected override void RenderInlineImage(InlineImage inlineImage) => Place(inlineImage);

    private static FillRule RuleOf(FillingRule rule) => rule == FillingRule.EvenOdd ? FillRule.EvenOdd : FillRule.NonZero;

    /// <summary>From 0 for black to 1 for white, on white paper.</summary>
    private static double Tone(IColor? colour, double alpha)
    {
        if (colour is PatternColor)
            return PatternTone;
        (double red, double green, double blue) = colour?.ToRGBValues() ?? default;
        return double.Lerp(1, 0.3 * red + 0.59 * green + 0.11 * blue, alpha);
    }

    private void Place(IPdfImage image) => images.Add(new(image, CurrentTransformationMatrix));

    private PointD OnPage(double x, double y)
    {
        PdfPoint point = CurrentTransformationMatrix.Transform(new PdfPoint(x, y));
        static double Bounded(double value) => double.IsNaN(value) ? 0 : Math.Clamp(value, -FarthestPoints, FarthestPoints);
        return new(Bounded(point.X), Bounded(point.Y));
    }

    private void Curve(PointD first, PointD second, PointD end)
    {
        PointD start = path[^1][^1];
        double length = Polygons.Length([[start, first, second, end]]);
        int steps = Math.Clamp((int)(StepsPerRootPoint * Math.Sqrt(length)), 1, MaxCurveSteps);
        limits.AddPoints(steps);
        for (int step = 1; step <= steps; step++)
        {
            double t = (double)step / steps;
            double s = 1 - t;
            double Mix(double a, double b, double c, double d) => s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * d;
            path[^1].Add(new(Mix(start.x, first.x, second.x, end.x), Mix(start.y, first.y, second.y, end.y)));
        }
    }

    private void Paint(FillRule? fills, bool strokes, bool close)
    {
        if (close)
            CloseSubpath();
        path.RemoveAll(line => line.Count < 2);
        limits.AddPoints(path.Sum(line => line.Count));
        limits.AddOperations((long)path.Count * clip.Sum(outline => outline.Count) / 10);
        CurrentGraphicsState state = GetCurrentState();
        if (fills is { } rule)
        {
            double tone = Tone(state.CurrentNonStrokingColor, state.AlphaConstantNonStroking);
            bool isOpaque = state is
            {
                AlphaConstantNonStroking: >= 1, BlendMode: BlendMode.Normal, CurrentNonStrokingColor: not PatternColor,
            };
            canvas.Add(new Fill(path, rule) { Tone = tone }, clip, isOpaque);
        }
        if (strokes)
        {
            TransformationMatrix matrix = CurrentTransformationMatrix;
            double width = Math.Abs(state.LineWidth) * Math.Sqrt(Math.Abs(matrix.A * matrix.D - matrix.B * matrix.C));
            double tone = Tone(state.CurrentStrokingColor, state.AlphaConstantStroking);
            foreach (PathD line in path)
            {
                var stroke = new Stroke(line)
                {
                    Weight = width < FarthestPoints ? Math.Round(width, 2) : 0,
                    IsDashed = state.LineDashPattern.Array?.Count > 0,
                    Tone = tone,
                    HasCaps = state.CapStyle != LineCapStyle.Butt,
                };
                canvas.Add(stroke, clip, isOpaque: state.AlphaConstantStroking >= 1);
            }
        }
        if (pendingClip is { } clipRule)
            clip = Polygons.Union(path, clipRule).Overlap(clip);
        pendingClip = null;
        path = [];
    }
}
