using CamPlace.Core;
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
    private const double DoubtfulPixelM = 0.06;
    private const double MostInk = 0.4;

    public static TracedPlan Read(PlanRequest request, byte[] bytes)
    {
        GreyImage image = ImageFile.Decode(request.Path, bytes);
        return Trace(request, image, request.Scale(image.Width, image.Height));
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
        Mask? within = crop is null ? null : Inside([.. crop.Select(ToPixels)], new(width, height, pixelM));
        Sheet sheet = new(part, pixelM, Math.Max(metresPerPixel, pixelM), within);
        if (sheet.Ink.AreaM2 > MostInk * window.Width * window.Height)
            throw NoPlan(request);

        (Mask walls, Mask windows) = FindWalls(sheet, request.Cancellation);
        TracedLayer[] layers =
        [
            new("walls", ObjectKind.Wall, Polygons(walls)),
            new("windows", ObjectKind.Glazing, Polygons(windows)) { Role = Role.Static },
        ];
        List<string> doubts = [];
        if (Math.Max(metresPerPixel, pixelM) > DoubtfulPixelM)
        {
            doubts.Add(
                $"{request.Path} is traced at {Math.Max(metresPerPixel, pixelM) * 100:0} cm a pixel, so thin walls may be missed. "
                    + $"Use a finer image or '{request.Key("plan.crop")}', or add them with '{request.Key("plan.walls")}'."
            );
        }
        Underlay drawing = new(new(0, heightM, 0), new(widthM, 0, 0), new(0, -heightM, 0)) { Image = Shrunk(image) };
        return new([.. layers.Where(layer => layer.Area.Count > 0)], drawing) { Doubts = doubts };

        PointD ToPixels(PointD point) => new((point.x - window.left) / pixelM, (topM - point.y) / pixelM);

        PointD ToMetres(PointD point) => new(window.left + point.x * pixelM, topM - point.y * pixelM);

        PathsD Polygons(Mask mask) =>
            Clipper.Union([.. Contours.Of(mask).Select(path => new PathD(path.Select(ToMetres)))], [], FillRule.NonZero, PlanPoints.Decimals);
    }

    private static (Mask Walls, Mask Windows) FindWalls(Sheet sheet, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Mask solid = SolidWalls.Find(sheet);
        cancellation.ThrowIfCancellationRequested();
        (Mask walls, Mask windows) = new OutlinedWalls(sheet, solid).Find();
        cancellation.ThrowIfCancellationRequested();
        Mask building = Building.Of((walls | windows) - Building.Frame(sheet, walls | windows));
        return (walls & building, windows & building);
    }

    private static RectD Window(PlanRequest request, PathD? crop, double widthM, double heightM)
    {
        if (crop is null)
            return new(0, 0, widthM, heightM);
        RectD box = Clipper.GetBounds(crop);
        RectD window = new(Math.Max(box.left, 0), Math.Max(box.top, 0), Math.Min(box.right, widthM), Math.Min(box.bottom, heightM));
        if (window.IsEmpty())
        {
            throw request.Error(
                "plan.crop",
                $"it lies off the sheet of {widthM:0.##} × {heightM:0.##} m. Give it in metres from the bottom left."
            );
        }
        return window;
    }

    private static double PixelM(double areaM2, double sourcePixelM)
    {
        double usual = Math.Max(FinestPixelM, Math.Sqrt(areaM2 / UsualPixels));
        return Math.Max(Math.Min(usual, Math.Max(CoarsePixelM, sourcePixelM)), Math.Sqrt(areaM2 / MostPixels));
    }

    /// <summary>Fills a polygon into a blank mask, by scan lines.</summary>
    private static Mask Inside(PathD polygon, Mask mask)
    {
        for (int row = 0; row < mask.Height; row++)
        {
            double y = row + 0.5;
            IEnumerable<int> crossings = polygon
                .Zip(polygon.Skip(1).Append(polygon[0]), (a, b) => (A: a, B: b))
                .Where(side => side.A.y < y != side.B.y < y)
                .Select(side => double.Lerp(side.A.x, side.B.x, (y - side.A.y) / (side.B.y - side.A.y)))
                .Select(x => (int)Math.Round(Math.Clamp(x, 0, mask.Width)));
            foreach (int[] pair in crossings.Order().Chunk(2))
                mask.Set(new(row, pair[0], pair[1]));
        }
        return mask;
    }

    private static GreyImage Shrunk(GreyImage image)
    {
        double factor = (double)UnderlayPixels / Math.Max(image.Width, image.Height);
        return factor >= 1 ? image : Resampling.Resized(image, Scaled(image.Width), Scaled(image.Height));

        int Scaled(int side) => Math.Max(1, (int)Math.Round(side * factor));
    }

    private static InputException NoPlan(PlanRequest request) =>
        new(
            $"{request.Path}: it looks like a photo, not a floor plan, which has straight walls on plain paper. "
                + $"Use a drawing or a flat scan of one, or select the plan with '{request.Key("plan.crop")}'."
        );
}
