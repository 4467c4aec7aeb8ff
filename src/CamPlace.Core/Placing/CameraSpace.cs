using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Zones;
using CamPlace.Optimization;
using MathNet.Numerics.Distributions;

namespace CamPlace.Core.Placing;

/// <summary>The variables of one camera of a group, and what is known of good poses before anything is rendered.</summary>
internal sealed class CameraSpace : IBlockSpace
{
    // How far from its target a camera is drawn before it is put on the mount, in viewing distances.
    private const double FarScatter = 2.5;
    private const double NearScatter = 0.5;

    /// <summary>The share of draws that look for a corner of the target's room.</summary>
    private const double CornerShare = 0.6;

    /// <summary>The share of moves that leave the position alone. From a corner, most others only lead away from it.</summary>
    private const double TurnShare = 0.3;

    // How many draws may be spent on a position within a sector, and on a pose that sees no privacy zone.
    private const int DrawsInSector = 24;
    private const int DrawsForPrivacy = 8;

    private readonly CameraGroup group;
    private readonly PrivacyRule? privacy;
    private readonly CameraVariables variables;
    private readonly AimPoints aimPoints;

    /// <summary>The typical distance from a camera to what it watches.</summary>
    private readonly double viewingDistance;

    public CameraSpace(CameraGroup group, AimPoints aimPoints, PrivacyRule? privacy = null)
    {
        this.privacy = privacy;
        this.group = group;
        this.aimPoints = aimPoints;
        viewingDistance = Math.Min(aimPoints.Spacing, group.Model.Range.Max);
        variables = new(group, viewingDistance);
    }

    public IReadOnlyList<Variable> Variables => variables.Free;

    public string ModelName => group.Model.Name;

    private double CornerReach => Math.Min(FarScatter * viewingDistance, group.Model.Range.Max);

    public Camera Camera(ReadOnlySpan<double> values) => variables.Camera(values);

    /// <summary>The snapped values that come nearest to a pose, at the widest zoom unless one is given.</summary>
    public double[] Values(Pose pose, double? fieldOfView = null) =>
        Snap(
            variables.Values(
                new(
                    pose.Position,
                    pose.Yaw,
                    pose.Pitch,
                    fieldOfView ?? variables.WidestOptics.FieldOfView,
                    Math.Abs(Math.Sin(pose.Roll))
                )
            )
        );

    public double[] Snap(ReadOnlySpan<double> values) => variables.Values(variables.Snap(variables.Setting(values)));

    public double[] SamplePrior(Random random) =>
        Facing(aimPoints.Sample, random, fromNearby: random.NextDouble() < aimPoints.InteriorShare);

    /// <summary>A pose that looks at some of the places that <paramref name="wanted"/> draws.</summary>
    /// <param name="fromNearby">Whether to stay close to the first place, and so probably in its room and storey.</param>
    public double[] Facing(Func<Random, Vec3> wanted, Random random, bool fromNearby) =>
        Allowed(() => DrawFacing(wanted, random, fromNearby));

    /// <summary>A camera left in its place, and turned to some of the places that <paramref name="wanted"/> draws.</summary>
    public double[] Turned(double[] values, Func<Random, Vec3> wanted, Random random) =>
        Allowed(() => Aimed(variables.Setting(values), wanted(random), wanted, random));

    /// <summary>
    /// Good poses sit on edges: of the mount, and where a side of the frustum grazes a wall. A move of few variables
    /// stays on such an edge, and so does one that keeps looking at the same spot. Most moves stop at the room's surfaces.
    /// </summary>
    public double[] Nudge(double[] values, double step, Random random)
    {
        double[] moved = [.. values];
        int alwaysMoved = random.Next(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            if (i == alwaysMoved || random.NextDouble() < 0.3)
                moved[i] = Variables[i].Nudge(values[i], step, random);
        }
        if (random.Next(10) == 0)
            return moved;

        CameraSetting from = variables.Setting(values);
        CameraSetting to = variables.Setting(moved);
        if (random.NextDouble() < TurnShare)
            to = to.At(from.Position);
        else if (aimPoints.Rooms is { } rooms)
            to = to.At(rooms.MoveWithin(from.Position, to.Position));
        if (to.Position == from.Position)
            return variables.Values(to);
        double ahead = viewingDistance * (0.5 + random.NextDouble());
        double distance = Math.Min(ahead, aimPoints.DistanceToFloor(from.Position, to.Forward));
        return variables.Values(to.Facing(from.Position + to.Forward * distance));
    }

    /// <summary>The top corners of the mount, opposite ones first, then even spacing along its top edges.</summary>
    public IReadOnlyList<double[]> Corners(int count)
    {
        Box bounds = group.Mount.Bounds;
        Vec3[] corners = [bounds.At(new(0, 0, 1)), bounds.At(new(1, 1, 1)), bounds.At(new(1, 0, 1)), bounds.At(new(0, 1, 1))];
        (Vec3 From, Vec3 To)[] edges =
        [
            (corners[0], corners[2]),
            (corners[1], corners[3]),
            (corners[2], corners[1]),
            (corners[3], corners[0]),
        ];
        int[] between = new int[edges.Length];
        for (int placed = corners.Length; placed < count; placed++)
            between[edges.Index().MaxBy(edge => edge.Item.From.DistanceTo(edge.Item.To) / (between[edge.Index] + 1)).Index]++;

        IEnumerable<Vec3> along = edges.SelectMany(
            (edge, e) => Enumerable.Range(1, between[e]).Select(i => edge.From + (edge.To - edge.From) * i / (between[e] + 1))
        );
        return
        [
            .. corners
                .Concat(along)
                .Take(count)
                .Select(position =>
                    Snap(variables.Values(variables.WidestOptics.At(group.Mount.Nearest(position)).Facing(aimPoints.Centre)))
                ),
        ];
    }

    /// <summary>Poses from one end of the mount to the other, each aimed at the region's centre and then downward.</summary>
    public IEnumerable<double[]> AlongMount(int positions)
    {
        var random = new Random(1);
        Vec3[] drawn = [.. Enumerable.Range(0, positions).Select(_ => group.Mount.Sample(random))];
        foreach (Vec3 position in drawn.Distinct().OrderBy(position => (position.X, position.Y, position.Z)))
        {
            CameraSetting setting = variables.WidestOptics.At(position);
            yield return Snap(variables.Values(setting.Facing(aimPoints.Centre)));
            yield return Snap(variables.Values(setting.Facing(position - Vec3.UnitZ)));
        }
    }

    /// <summary>Draws again while a pose sees a privacy zone, which costs less than to render it.</summary>
    private double[] Allowed(Func<double[]> draw)
    {
        double[] values = draw();
        for (int draws = 1; draws < DrawsForPrivacy && privacy?.Forbids(Camera(values)) == true; draws++)
            values = draw();
        return values;
    }

    private double[] DrawFacing(Func<Random, Vec3> wanted, Random random, bool fromNearby)
    {
        Vec3 target = wanted(random);
        if (aimPoints.SectorAt(target) is { } sector && PositionIn(sector, target, random, fromNearby) is { } position)
            return Snap(variables.Values(variables.RandomOptics(random).At(position).Facing(target)));

        if (random.NextDouble() < CornerShare && aimPoints.Rooms?.DrawCorner(target, CornerReach, random) is { } corner)
        {
            CameraSetting setting = variables.RandomOptics(random).At(group.Mount.Nearest(corner.Position));
            return random.Next(3) == 0 ? Aimed(setting, target, wanted, random) : AlongWall(setting, corner, target, random);
        }

        // The nearest position to a distant point is on the mount's boundary, which suits an open space.
        Vec3 scatter = Scatter(random) * viewingDistance * (fromNearby ? NearScatter : FarScatter);
        if (fromNearby)
            scatter = scatter with { Z = Math.Abs(scatter.Z) / 2 };
        return Aimed(variables.RandomOptics(random).At(group.Mount.Nearest(target + scatter)), target, wanted, random);
    }

    /// <summary>The pose that wastes no part of the image: one side runs along the wall, and the top is about level.</summary>
    private double[] AlongWall(CameraSetting setting, RoomCorner corner, Vec3 target, Random random)
    {
        const double MostTurn = Math.PI / 4;
        const double MostExtraTilt = 0.2;
        Camera camera = Camera(Snap(variables.Values(setting)));
        Lens lens = camera.Model.Lens;
        bool isPortrait = camera.Pose.Roll != 0;
        double turn = Math.Min(MostTurn, (isPortrait ? lens.VerticalFieldOfView : lens.FieldOfView) / 2);
        double tilt = Math.Min(MostTurn, (isPortrait ? lens.FieldOfView : lens.VerticalFieldOfView) / 2);

        Vec3 along = corner.WallNormal.Cross(Vec3.UnitZ);
        along = along.Dot(target - setting.Position) < 0 ? -along : along;
        Vec3 forward = along * Math.Cos(turn) + corner.WallNormal * Math.Sin(turn);
        double pitch = -tilt - MostExtraTilt * Math.Pow(random.NextDouble(), 3);
        return Snap(variables.Values(setting with { Yaw = Math.Atan2(forward.Y, forward.X), Pitch = pitch }));
    }

    /// <summary>A position on the mount within a target's sector; null if none is found.</summary>
    /// <param name="isNearest">Whether to take the nearest that is drawn, which has the sharpest view, or the first.</param>
    private Vec3? PositionIn(ViewSector sector, Vec3 target, Random random, bool isNearest)
    {
        // Distances are drawn evenly in their logarithm, from this share of the longest.
        const double LeastShare = 0.02;
        IMount mount = group.Mount;
        double farthest = Math.Min(group.Model.Range.Max, mount.Bounds.Union(new(target, target)).Size.Length);
        IEnumerable<Vec3?> found =
            from _ in Enumerable.Range(0, DrawsInSector)
            let offset = sector.Sample(random) * farthest * Math.Pow(LeastShare, random.NextDouble())
            let position = mount.Nearest(target + offset)
            where sector.Clearance(position - target) >= 0
            select (Vec3?)position;
        return isNearest ? found.MinBy(position => position!.Value.DistanceTo(target)) : found.FirstOrDefault();
    }

    /// <summary>Aims at the mean of a few places, since a wide view aimed at one often lies half outside the region.</summary>
    private double[] Aimed(CameraSetting setting, Vec3 target, Func<Random, Vec3> wanted, Random random)
    {
        Vec3 sum = target;
        int count = 1;
        for (int draws = 1 + random.Next(3); draws > 0; draws--)
        {
            Vec3 other = wanted(random);
            if (other.DistanceTo(target) < 1.5 * viewingDistance)
            {
                sum += other;
                count++;
            }
        }
        return Snap(variables.Values(setting.Facing(sum / count)));
    }

    private static Vec3 Scatter(Random random) =>
        new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
}
