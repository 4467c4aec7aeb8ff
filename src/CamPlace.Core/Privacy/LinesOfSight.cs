using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Privacy;

/// <summary>
/// Finds the points in one camera's image by rays against the static surfaces. It uses no depth image, so neither the camera's
/// range, nor its resolution, nor anything that moves can hide a point.
/// </summary>
/// <param name="opaqueMeshes">How many meshes of the tree, from the first, block sight.</param>
/// <param name="slackM">A point counts if it is this near to the image.</param>
/// <param name="slackAngle">And nearer by this angle, in radians.</param>
internal sealed class LinesOfSight(Camera camera, TriangleTree surfaces, int opaqueMeshes, double slackM, double slackAngle)
{
    /// <summary>A ray ends this far before its point, which may lie in a surface.</summary>
    private const double ShortM = 5e-4;

    /// <summary>A curved lens tries only some points of a ball's outline, so a ball is tested as this much larger.</summary>
    private const double OutlineReserve = 1.25;

    private readonly Vec3 origin = camera.Pose.Position;
    private readonly CameraFrame frame = new(camera.Pose);
    private readonly Lens lens = camera.Model.Lens;

    /// <summary>The largest ball, as its radius over its distance, that the image cannot pass through unnoticed.</summary>
    private readonly double largestBall =
        camera.Model.Lens.Model is null
            ? 1
            : Math.Min(1, Math.Min(camera.Model.Lens.FieldOfView, camera.Model.Lens.VerticalFieldOfView)) / 4;

    /// <summary>The triangle that stopped the last ray, and so probably stops the next.</summary>
    private Triangle? blocker;

    /// <summary>Visits the points that are seen until the visitor returns true, and says whether it did.</summary>
    public bool Find(PointTree tree, Predicate<ZonePoint> visit)
    {
        if (!MayBeInImage(tree.Bounds) || IsBehindBlocker(tree.Bounds))
            return false;
        if (tree.Halves is var (low, high))
            return Find(low, visit) || Find(high, visit);

        foreach (ZonePoint point in tree.Points)
        {
            if (!IsBehindBlocker(point.Position) && IsInImage(point.Position) && IsInSight(point.Position) && visit(point))
                return true;
        }
        return false;
    }

    private bool MayBeInImage(Box box)
    {
        Vec3 centre = frame.ToCamera(box.Centre);
        double radius = box.Size.Length / 2;
        radius += slackM + slackAngle * (centre.Length + radius);
        if (lens.Model is not null)
            radius *= OutlineReserve;
        else if (Math.Abs(centre.Z) <= radius)
            return true;
        return radius >= largestBall * centre.Length || lens.SeesPartOf(centre, radius);
    }

    private bool IsInImage(Vec3 point)
    {
        Vec3 local = frame.ToCamera(point);
        double slack = slackM + slackAngle * local.Length;
        return lens.PixelOf(local) is not null || (slack > 0 && lens.SeesPartOf(local, slack));
    }

    private bool IsInSight(Vec3 point)
    {
        if (surfaces.Between(origin, JustBefore(point), opaqueMeshes) is not { } contact)
            return true;
        blocker = surfaces[contact];
        return false;
    }

    /// <summary>The shadow of a triangle is convex, so it holds a box if it holds the corners.</summary>
    private bool IsBehindBlocker(Box box)
    {
        for (int corner = 0; corner < 8; corner++)
        {
            if (!IsBehindBlocker(box.Corner(corner)))
                return false;
        }
        return true;
    }

    private bool IsBehindBlocker(Vec3 point) => blocker?.Hit(origin, JustBefore(point) - origin) < 1;

    private Vec3 JustBefore(Vec3 point) => point + (origin - point) * (ShortM / Math.Max(ShortM, origin.DistanceTo(point)));
}
