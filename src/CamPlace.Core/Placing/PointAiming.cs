using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Objectives;

namespace CamPlace.Core.Placing;

/// <summary>Finds the ways in which a camera of one group can hold a point in its image, in range and sharply enough.</summary>
internal sealed class PointAiming
{
    /// <summary>
    /// How far from the image's centre the point is tried, as shares of the way to the edge. Near the edge a pinhole reaches
    /// farther, and may leave a privacy zone out of the image or make up for a limit on its angles.
    /// </summary>
    private static readonly double[] Rings = [0.5, 0.97];

    private readonly CameraGroup group;
    private readonly CameraVariables variables;
    private readonly Aim[] aims;

    // Of all aims: the greatest distance in range, and the greatest density at a metre.
    private readonly double farthest;
    private readonly double sharpest;

    public PointAiming(CameraGroup group)
    {
        this.group = group;

        // The positions are on the mount already, and a box takes no time to snap to.
        variables = new(group with { Mount = new BoxMount(group.Mount.Bounds) }, positionScale: 1);
        double[] fields = group.Zoom is { } zoom ? [zoom.Max, zoom.Min] : [group.Model.Lens.FieldOfView];
        double[] portraits = group.Orientation switch
        {
            Orientation.Landscape => [0],
            Orientation.Portrait => [1],
            _ => [0, 1],
        };
        aims = [.. from field in fields from portrait in portraits from aim in AimsOf(field, portrait) select aim];
        farthest = aims.Max(aim => aim.Farthest);
        sharpest = aims.Max(aim => aim.DensityAtMetre);
    }

    public CameraGroup Group => group;

    /// <summary>The greatest distance from which a point can count.</summary>
    public double Reach(MarginPoint point) => Math.Min(farthest, sharpest / point.MinDensity);

    /// <summary>Cameras at a position that would see a point if nothing were in the way. Only some aims are tried.</summary>
    public IEnumerable<Camera> Cameras(Vec3 position, MarginPoint point)
    {
        double distance = position.DistanceTo(point.Position);
        Vec3 direction = (point.Position - position) / distance;
        foreach (Aim aim in aims)
        {
            if (distance > aim.Farthest || aim.DensityAtMetre < point.MinDensity * distance)
                continue;
            Camera camera = variables.Camera(variables.Values(variables.Snap(Turned(aim, position, direction))));
            Lens lens = camera.Model.Lens;
            Vec3 local = camera.Pose.ToCamera(point.Position);
            if (lens.PixelOf(local) is not null && camera.Model.Range.Contains(lens.DepthOf(local)))
            {
                if (lens.DensityAt(local) >= point.MinDensity)
                    yield return camera;
            }
        }
    }

    /// <summary>The setting in which an aim's ray has a direction, or comes near to it within the limits.</summary>
    private CameraSetting Turned(Aim aim, Vec3 position, Vec3 direction)
    {
        // A portrait camera's right is a level one's down. The ray then rises by forward · sin pitch − down · cos pitch.
        (double right, double down) = aim.Portrait == 0 ? (aim.Ray.X, aim.Ray.Y) : (-aim.Ray.Y, aim.Ray.X);
        double forward = aim.Ray.Z;
        double rise = Math.Clamp(direction.Z / Math.Max(double.Hypot(down, forward), double.Epsilon), -1, 1);
        double pitch = group.Pitch.Clamp(Math.Asin(rise) + Math.Atan2(down, forward));
        double ahead = forward * Math.Cos(pitch) + down * Math.Sin(pitch);
        double yaw = Math.Atan2(direction.Y, direction.X) + Math.Atan2(right, ahead);
        var wanted = new CameraSetting(position, yaw, pitch, aim.FieldOfView, aim.Portrait);
        return variables.Setting(variables.Values(wanted));
    }

    private IEnumerable<Aim> AimsOf(double field, double portrait)
    {
        Lens lens = group.Zoom is null ? group.Model.Lens : group.Model.Lens.Zoomed(field);
        double range = group.Model.Range.Max;
        int[] sides = [-1, 0, 1];
        IEnumerable<(double X, double Y)> offsets =
            from ring in Rings
            from x in sides
            from y in sides
            where (x, y) != (0, 0)
            select (ring * x, ring * y);
        return from offset in offsets.Prepend((X: 0.0, Y: 0.0))
               let u = lens.Width * (1 + offset.X) / 2
               let v = lens.Height * (1 + offset.Y) / 2
               where lens.HasRayAt(u, v)
               let ray = lens.RayThrough(u, v)
               select new Aim(field, portrait, ray, range / lens.DepthOf(ray), lens.DensityAt(ray));
    }

    /// <summary>A lens's setting, and the unit ray of its image on which a point is to lie.</summary>
    private sealed record Aim(double FieldOfView, double Portrait, Vec3 Ray, double Farthest, double DensityAtMetre);
}
