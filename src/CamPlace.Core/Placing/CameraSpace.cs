using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Optimization;
using MathNet.Numerics.Distributions;

namespace CamPlace.Core.Placing;

/// <summary>The variables of one camera of a group, and what is known of good poses before anything is rendered.</summary>
internal sealed class CameraSpace : IBlockSpace
{
    // How far from what it should watch a camera is drawn, in reaches, before it is put on the mount.
    private const double FarThrow = 2.5,
        NearThrow = 0.5;

    private readonly CameraGroup group;
    private readonly CameraVariables variables;
    private readonly Targets targets;

    /// <summary>The typical distance from a camera to what it watches.</summary>
    private readonly double reach;

    public CameraSpace(CameraGroup group, Targets targets)
    {
        (this.group, this.targets) = (group, targets);
        reach = Math.Min(targets.Spacing, group.Model.Range.Max);
        variables = new(group, reach);
    }

    public IReadOnlyList<Variable> Variables => variables.Free;

    public string ModelName => group.Model.Name;

    public Camera Camera(ReadOnlySpan<double> values) => variables.Camera(values);

    /// <summary>The snapped values that come nearest to a pose, at the widest zoom unless one is given.</summary>
    public double[] Values(Pose pose, double? fieldOfView = null) =>
        Snap(
            variables.Values(
                new(
                    pose.Position,
                    pose.Yaw,
                    pose.Pitch,
                    fieldOfView ?? variables.PlainOptics.FieldOfView,
                    Math.Abs(Math.Sin(pose.Roll))
                )
            )
        );

    public double[] Snap(ReadOnlySpan<double> values) => variables.Values(variables.Snap(variables.Setting(values)));

    public double[] SamplePrior(Random random) =>
        Facing(targets.Sample, random, fromNearby: random.NextDouble() < targets.InteriorShare);

    /// <summary>A pose that looks at some of the places that <paramref name="wanted"/> draws.</summary>
    /// <param name="fromNearby">Whether to stay close to the first place, and so probably in its room and storey.</param>
    public double[] Facing(Func<Random, Vec3> wanted, Random random, bool fromNearby)
    {
        // A point thrown far lands on the mount's boundary, where the good cameras of an open space are.
        Vec3 target = wanted(random),
            scatter = Scatter(random) * reach * (fromNearby ? NearThrow : FarThrow);
        if (fromNearby)
            scatter = scatter with { Z = Math.Abs(scatter.Z) / 2 };
        return Aimed(variables.RandomOptics(random).At(group.Mount.Nearest(target + scatter)), target, wanted, random);
    }

    /// <summary>A camera left in its place, and turned to some of the places that <paramref name="wanted"/> draws.</summary>
    public double[] Turned(double[] values, Func<Random, Vec3> wanted, Random random) =>
        Aimed(variables.Setting(values), wanted(random), wanted, random);

    /// <summary>
    /// Good poses sit on edges: of the mount, and where a side of the frustum grazes a wall. A move of few variables
    /// stays on such an edge, and so does one that keeps looking at the same spot.
    /// </summary>
    public double[] Nudge(double[] values, double step, Random random)
    {
        double[] moved = [.. values];
        int surely = random.Next(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            if (i == surely || random.NextDouble() < 0.3)
                moved[i] = Variables[i].Nudge(values[i], step, random);
        }
        if (random.Next(10) == 0)
            return moved;

        (CameraSetting from, CameraSetting to) = (variables.Setting(values), variables.Setting(moved));
        if (to.Position == from.Position)
            return moved;
        double distance = Math.Min(reach * (0.5 + random.NextDouble()), targets.DistanceToFloor(from.Position, to.Forward));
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
                    Snap(variables.Values(variables.PlainOptics.At(group.Mount.Nearest(position)).Facing(targets.Centre)))
                ),
        ];
    }

    /// <summary>Aimed at one place, a wide view often spills half out of the region. The mean of a few is more central.</summary>
    private double[] Aimed(CameraSetting setting, Vec3 target, Func<Random, Vec3> wanted, Random random)
    {
        (Vec3 sum, int count) = (target, 1);
        for (int draws = 1 + random.Next(3); draws > 0; draws--)
        {
            Vec3 other = wanted(random);
            if (other.DistanceTo(target) < 1.5 * reach)
                (sum, count) = (sum + other, count + 1);
        }
        return Snap(variables.Values(setting.Facing(sum / count)));
    }

    private static Vec3 Scatter(Random random) =>
        new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
}
