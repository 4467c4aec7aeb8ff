using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;
using static System.FormattableString;

namespace CamPlace.Core.Placing;

/// <summary>Finds given cameras whose angles were probably meant in another convention, and names the likely cause.</summary>
internal sealed class AimCheck(Site site, IRenderer renderer)
{
    private const double ArmsLengthM = 1;

    /// <summary>In a small region everything is near, so near also means this share of the way to its far corner.</summary>
    private const double NearShareOfRegion = 0.25;

    /// <summary>More than the half that is filled by a wall along which a camera looks.</summary>
    private const double FilledShare = 0.6;

    /// <summary>Only rays within 45° of the axis count, as the rim of a fisheye shows its own wall however it is aimed.</summary>
    private const double LeastCosine = 0.7;

    private const int RaysPerSide = 24;

    /// <summary>How many times as much of the region the opposite pitch must see, for the sign to be in doubt.</summary>
    private const double GainOfOppositePitch = 2;

    /// <summary>The vertical part of a unit normal above which a surface is level rather than upright.</summary>
    private const double LevelNormal = 0.7;

    /// <summary>Stops a ray just short of a surface, which may be the very face of the region.</summary>
    private const double AlmostAll = 0.95;

    private readonly Carver carver = new(site.Region);

    /// <summary>How many voxels of the region each camera sees, with nothing dynamic in the way.</summary>
    public long[] VoxelsSeen(IReadOnlyList<Camera> cameras) =>
        renderer.Render(cameras, footage => carver.Carve(footage.Background).Count);

    /// <summary>
    /// For each camera, its <see cref="VoxelsSeen"/> and the rest of a sentence about its aim; null if that is plausible.
    /// </summary>
    public (long Seen, string? Doubt)[] Examine(IReadOnlyList<Camera> cameras)
    {
        Outlook[] views = OutlooksOf(cameras);
        bool IsSuspect(int i) => cameras[i].Pose.Pitch > 0 || views[i].BlockedAt is not null;
        bool[] gains = [.. cameras.Select((camera, i) => IsSuspect(i) && GainsIfMirrored(camera, views[i].Seen))];

        // A search may turn a camera up on purpose, to cover what the others leave. Turning it down then lowers the score.
        Camera[] corrected = [.. cameras.Select((camera, i) => gains[i] ? Mirrored(camera) : camera)];
        bool isSignWrong = gains.Contains(true) && Score(corrected) >= Score(cameras);
        return [.. views.Select((view, i) => (view.Seen, Describe(cameras[i].Pose, view.BlockedAt, gains[i] && isSignWrong)))];
    }

    private static Camera Mirrored(Camera camera) => camera with { Pose = camera.Pose with { Pitch = -camera.Pose.Pitch } };

    private Outlook[] OutlooksOf(IReadOnlyList<Camera> cameras) =>
        renderer.Render(cameras, footage => new Outlook(carver.Carve(footage.Background).Count, BlockedAt(footage.Background)));

    private bool GainsIfMirrored(Camera camera, long seen) =>
        OutlooksOf([Mirrored(camera)]) is [{ BlockedAt: null } mirrored] && mirrored.Seen > GainOfOppositePitch * seen;

    private double Score(IReadOnlyList<Camera> cameras) => site.Objective.Fuse(renderer.Render(cameras, site.Objective.Observe));

    /// <summary>The distance along the axis to a near surface that fills the image; null if none does.</summary>
    private double? BlockedAt(DepthImage image)
    {
        Pose pose = image.Camera.Pose;
        Lens lens = image.Camera.Model.SimulatedLens;
        Box region = site.Region.Grid.Bounds;
        Vec3 toFarCorner = Vec3.Max(region.Max - pose.Position, pose.Position - region.Min);
        double near = Math.Min(ArmsLengthM, NearShareOfRegion * toFarCorner.Length);
        double ahead = DistanceAt(lens.CentreX, lens.CentreY);
        if (ahead > near || lens.WrapsAround)
            return null;

        // A camera that looks into the region from outside, as over a conveyor, is meant to be close.
        if (!region.Contains(pose.Position) && region.Contains(pose.Position + pose.Forward * (AlmostAll * ahead)))
            return null;

        double[] steps = [.. Enumerable.Range(0, RaysPerSide).Select(i => (i + 0.5) / RaysPerSide)];
        double[] distances =
        [
            .. from u in steps.Select(step => step * lens.Width)
            from v in steps.Select(step => step * lens.Height)
            where lens.HasRayAt(u, v) && lens.RayThrough(u, v).Z >= LeastCosine
            select DistanceAt(u, v),
        ];
        return distances.Count(distance => distance <= near) > FilledShare * distances.Length ? ahead : null;

        double DistanceAt(double u, double v)
        {
            float nearness = image[Math.Clamp((int)u, 0, image.Width - 1), Math.Clamp((int)v, 0, image.Height - 1)];
            return 1 / (nearness * lens.DepthOf(lens.RayThrough(u, v)));
        }
    }

    private string? Describe(Pose pose, double? blockedAt, bool isSignWrong)
    {
        if (blockedAt is null && !isSignWrong)
            return null;

        bool isLevel = site.Surfaces is { } surfaces
            && surfaces.Tree.Cast(pose.Position, pose.Forward) is { } hit
            && Math.Abs(surfaces.Tree[hit].AreaVector.Normalized().Z) > LevelNormal;
        string aim = (isLevel, pose.Pitch > 0) switch
        {
            (true, true) => "looks up at the ceiling",
            (true, false) => "looks down at the floor or another level surface",
            _ => blockedAt is null ? "looks up, away from most of the region" : "faces a wall or another upright surface",
        };
        string extent = blockedAt is { } metres ? Invariant($", which is {metres:0.##} m away and fills most of its image") : "";
        double oppositeDeg = -double.RadiansToDegrees(pose.Pitch);
        string remedy =
            isSignWrong ? Invariant($"Check the sign of its pitch (tilt), which is negative downward: try {oppositeDeg:0.#}°.")
            : isLevel ? "Check its height, and its pitch (tilt), which is 0° when level and negative downward."
            : "Check its position, and its yaw (pan), which runs anticlockwise from the +x axis, not from north or a wall.";
        return $"{aim}{extent}. {remedy}";
    }

    private sealed record Outlook(long Seen, double? BlockedAt);
}
