using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Imaging;

/// <summary>
/// Chooses the pinhole faces for a lens: one along its axis if its view is narrow enough, and else the parts of a cube's faces
/// that it sees.
/// </summary>
internal static class FaceFinder
{
    /// <summary>Further from the axis, one face would spend most of its pixels on its corners.</summary>
    private const double WidestForOneFace = 68 * Math.PI / 180;

    /// <summary>The most pixels of all faces together, for each pixel of the lens. It bounds the cost of a view.</summary>
    private const double PixelsPerPixel = 1.25;

    /// <summary>A cube's faces reach this far past their edges, so that dilating a silhouette does not stop at an edge.</summary>
    private const double Overlap = 0.06;

    private const int Steps = 64;

    private static readonly Vec3 X = new(1, 0, 0);
    private static readonly Vec3 Y = new(0, 1, 0);
    private static readonly Vec3 Z = Vec3.UnitZ;
    private static readonly (Vec3 Forward, Vec3 Right)[] Cube = [(Z, X), (X, -Z), (-X, Z), (Y, X), (-Y, X), (-Z, -X)];

    /// <param name="lens">At the size that it is simulated at.</param>
    public static Face[] For(Lens lens)
    {
        Vec3[] rays = [.. RaysOf(lens)];
        Window[] windows =
            rays.Min(ray => ray.Z) >= Math.Cos(WidestForOneFace)
                ? [Enclosing(Z, X, rays)]
                : [.. Cube.Select(side => PartOfCube(lens, side.Forward, side.Right, rays)).OfType<Window>()];

        double area = windows.Sum(window => window.Bounds.Size.X * window.Bounds.Size.Y);
        double ownFocal = Math.Max(lens.FocalX, lens.FocalY);

        // The faces of a flat strip lie mostly outside it, and within the same limit would be much coarser than the lens.
        double pixels = lens.Width * Math.Max(lens.Height, lens.Width / 2.0);
        double focal = Math.Min(ownFocal, Math.Sqrt(PixelsPerPixel * pixels / area));
        return Array.ConvertAll(windows, window => window.At(focal));
    }

    /// <summary>Rays through a grid over the image, with its border. Beyond the rim they lie on the rim.</summary>
    private static IEnumerable<Vec3> RaysOf(Lens lens) =>
        from row in Enumerable.Range(0, Steps + 1)
        from column in Enumerable.Range(0, Steps + 1)
        select lens.RayThrough((double)lens.Width * column / Steps, (double)lens.Height * row / Steps);

    /// <summary>The rays are only samples of the outline, so the window is a little larger than they are.</summary>
    private static Window Enclosing(Vec3 forward, Vec3 right, IEnumerable<Vec3> rays)
    {
        Box bounds = Box.Around(rays.Select(ray => OnPlane(forward, right, ray)));
        return new(forward, right, bounds.Grow(bounds.Size.Length / 500));
    }

    /// <summary>Null if the lens sees nothing of this side of the cube.</summary>
    private static Window? PartOfCube(Lens lens, Vec3 forward, Vec3 right, Vec3[] rays)
    {
        const double Step = 2.0 / Steps;
        var side = new Box(new(-1, -1, 0), new(1, 1, 0));

        // Points of the side find its large parts, and the lens's own rays the thin ones.
        IEnumerable<Vec3> seen =
            from row in Enumerable.Range(0, Steps + 1)
            from column in Enumerable.Range(0, Steps + 1)
            let point = new Vec3(column * Step - 1, row * Step - 1, 0)
            where lens.PixelOf(forward + right * point.X + forward.Cross(right) * point.Y) is not null
            select point;
        IEnumerable<Vec3> hit = rays.Where(ray => ray.Dot(forward) > 0).Select(ray => OnPlane(forward, right, ray));
        Box bounds = Box.Around(seen.Concat(hit.Where(side.Contains)));
        return bounds.IsEmpty ? null : new(forward, right, bounds.Grow(Overlap));
    }

    private static Vec3 OnPlane(Vec3 forward, Vec3 right, Vec3 ray) =>
        new Vec3(right.Dot(ray), forward.Cross(right).Dot(ray), 0) / forward.Dot(ray);

    /// <param name="Bounds">A rectangle, in X and Y, of the plane at a depth of one.</param>
    private sealed record Window(Vec3 Forward, Vec3 Right, Box Bounds)
    {
        public Face At(double focal)
        {
            int width = (int)Math.Ceiling(Bounds.Size.X * focal);
            int height = (int)Math.Ceiling(Bounds.Size.Y * focal);
            return new(Forward, Right, new Lens(width, height, focal, focal, -Bounds.Min.X * focal, -Bounds.Min.Y * focal));
        }
    }
}
