using CamPlace.Core.Scenes;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Traces the walls of a floor plan that is a picture. The origin is its bottom left corner.</summary>
internal static class ImagePlanReader
{
    private const int UnderlayPixels = 2400;

    // Five pixels span the thinnest wall. A large sheet is traced more coarsely, to bound time and memory.
    private const double FinestPixelM = 0.012;
    private const double CoarsePixelM = 0.024;
    private const double UsualPixels = 7e6;
    private const double MostPixels = 20e6;

    private const double SmallestSheetM = 1;
    private const double LargestSheetM = 2000;

    public static TracedPlan Read(PlanRequest request, byte[] bytes)
    {
        GreyImage image = ImageFile.Decode(request.Path, bytes);
        return Trace(request, image, request.Scale(image.Width, image.Height));
    }

    /// <summary>The picture as a background, with the origin at its bottom left.</summary>
    public static Underlay ToUnderlay(GreyImage image, double pixelSize)
    {
        double width = image.Width * pixelSize;
        double height = image.Height * pixelSize;
        return new(new(0, height, 0), new(width, 0, 0), new(0, -height, 0))
        {
            Image = Shrunk(image),
            SheetSize = (image.Width, image.Height),
        };
    }

    public static GreyImage Shrunk(GreyImage image)
    {
        double factor = (double)UnderlayPixels / Math.Max(image.Width, image.Height);
        return factor >= 1 ? image : Resampling.Resized(image, Scaled(image.Width), Scaled(image.Height));

        int Scaled(int side) => Math.Max(1, (int)Math.Round(side * factor));
    }

    public static TracedPlan Trace(PlanRequest request, GreyImage image, double metresPerPixel)
    {
        double widthM = image.Width * metresPerPixel;
        double heightM = image.Height * metresPerPixel;
        if (Math.Min(widthM, heightM) < SmallestSheetM || Math.Max(widthM, heightM) > LargestSheetM)
        {
            throw request.Error(
                "plan.scale",
                $"it makes {request.Path} {widthM:0.##} × {heightM:0.##} m, and a plan's sides are {SmallestSheetM} to "
                    + $"{LargestSheetM} m. Check the two points, and give their distance in metres."
            );
        }
        PathD? crop = request.Crop(1);
        RectD window = Window(request, crop, widthM, heightM);
        double pixelM = PixelM(window.Width * window.Height, metresPerPixel);
        int width = Math.Max(1, (int)Math.Round(window.Width / pixelM));
        int height = Math.Max(1, (int)Math.Round(window.Height / pixelM));
        double step = pixelM / metresPerPixel;

        // Clipper2 calls the greater Y the bottom.
        double topM = window.bottom;
        GreyImage part = Resampling.Window(
            image,
            (window.left / metresPerPixel, (heightM - topM) / metresPerPixel, width * step, height * step),
            width,
            height
        );
        Mask within = new(width, height, pixelM);
        within.Fill([.. (crop ?? window.AsPath()).Select(ToPixels)]);
        Sheet sheet = new(part, Math.Max(metresPerPixel, pixelM), within);
        TraceChecks.RequirePaper(request, sheet);
        TracedMasks found = WallTracer.Trace(sheet, request.Cancellation);
        PathsD walls = Polygons(found.Walls);
        TraceChecks.RequireStraightWalls(request, walls);
        TracedLayer[] layers =
        [
            new("walls", ObjectKind.Wall, walls),
            new("windows", ObjectKind.Glazing, Polygons(found.Windows)) { Role = Role.Static },
        ];
        return new([.. layers.Where(layer => layer.Area.Count > 0)], ToUnderlay(image, metresPerPixel))
        {
            Notes = found.FromSingleLines ? [] : [SingleLinesNote(request)],
            Doubts = [.. TraceChecks.Doubts(request, sheet, found, walls)],
        };

        PointD ToPixels(PointD point) => new((point.x - window.left) / pixelM, (topM - point.y) / pixelM);

        PointD ToMetres(PointD point) => new(window.left + point.x * pixelM, topM - point.y * pixelM);

        PathsD Polygons(Mask mask)
        {
            PathsD outlines = [.. Contours.Of(mask).Select(path => new PathD(path.Select(ToMetres)))];
            return Clipper.Union(outlines, [], FillRule.NonZero, PlanPoints.Decimals);
        }
    }

    private static string SingleLinesNote(PlanRequest request) =>
        $"a single thin line is not taken for a wall. Add any such wall with '{request.Key("plan.walls")}'.";

    private static RectD Window(PlanRequest request, PathD? crop, double widthM, double heightM)
    {
        if (crop is null)
            return new(0, 0, widthM, heightM);
        RectD box = Clipper.GetBounds(crop);
        RectD window = new(
            Math.Max(box.left, 0),
            Math.Max(box.top, 0),
            Math.Min(box.right, widthM),
            Math.Min(box.bottom, heightM)
        );
        if (Math.Min(window.Width, window.Height) < SmallestSheetM)
        {
            throw request.Error(
                "plan.crop",
                $"it leaves less than {SmallestSheetM} m of the sheet of {widthM:0.##} × {heightM:0.##} m. "
                    + "Give it in metres from the bottom left."
            );
        }
        return window;
    }

    private static double PixelM(double areaM2, double sourcePixelM)
    {
        double usual = Math.Max(FinestPixelM, Math.Sqrt(areaM2 / UsualPixels));
        return Math.Max(Math.Min(usual, Math.Max(CoarsePixelM, sourcePixelM)), Math.Sqrt(areaM2 / MostPixels));
    }
}
