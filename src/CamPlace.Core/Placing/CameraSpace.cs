using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Optimization;
using MathNet.Numerics.Distributions;

namespace CamPlace.Core.Placing;

/// <summary>The variables of one camera of a group, and what is known of good poses before anything is rendered.</summary>
internal sealed class CameraSpace : IBlockSpace
{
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

    public Camera Camera(ReadOnlySpan<double> values) => variables.Camera(values);

    /// <summary>The snapped values that come nearest to a pose, at the widest zoom.</summary>
    public double[] Values(Pose pose) => Snap(variables.Values(
        new(pose.Position, pose.Yaw, pose.Pitch, variables.PlainOptics.FieldOfView, Math.Abs(Math.Sin(pose.Roll)))));

    public double[] Snap(ReadOnlySpan<double> values) => variables.Values(variables.Snap(variables.Setting(values)));

    public double[] SamplePrior(Random random) => Facing(targets.Sample, random);

    /// <summary>A pose that looks at some of the places that <paramref name="wanted"/> draws.</summary>
    public double[] Facing(Func<Random, Vec3> wanted, Random random)
    {
        // A point thrown past the mount lands on its boundary, where most good cameras are.
        Vec3 target = wanted(random);
        Vec3 position = random.Next(5) == 0 ? group.Mount.Sample(random) : group.Mount.Nearest(target + Scatter(random) * reach);

        // Aimed at one place, a wide view often spills half out of the region. The mean of a few is more central.
        Vec3 sum = target;
        int count = 1;
        for (int draws = random.Next(4); draws > 0; draws--)
        {
            Vec3 other = wanted(random);
            if (other.DistanceTo(target) < 1.5 * reach)
                (sum, count) = (sum + other, count + 1);
        }
        return Snap(variables.Values(variables.RandomOptics(random).At(position).Facing(sum / count)));
    }

    /// <summary>The same camera, turned part of the way toward a place.</summary>
    public double[] Turned(double[] values, Vec3 target, double share)
    {
        CameraSetting from = variables.Setting(values);
        Vec3 ahead = from.Position + from.Forward * from.Position.DistanceTo(target);
        return Snap(variables.Values(from.Facing(ahead + (target - ahead) * share)));
    }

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
            if (i == surely || random.Next(3) == 0)
                moved[i] = Variables[i].Nudge(values[i], step, random);
        }
        if (random.Next(2) == 0)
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
        (Vec3 From, Vec3 To)[] edges = [(corners[0], corners[2]), (corners[1], corners[3]), (corners[2], corners[1]), (corners[3], corners[0])];
        int[] between = new int[edges.Length];
        for (int placed = corners.Length; placed < count; placed++)
            between[edges.Index().MaxBy(edge => edge.Item.From.DistanceTo(edge.Item.To) / (between[edge.Index] + 1)).Index]++;

        IEnumerable<Vec3> along = edges.SelectMany((edge, e) =>
            Enumerable.Range(1, between[e]).Select(i => edge.From + (edge.To - edge.From) * i / (between[e] + 1)));
        return [.. corners.Concat(along).Take(count).Select(position =>
            Snap(variables.Values(variables.PlainOptics.At(group.Mount.Nearest(position)).Facing(targets.Centre))))];
    }

    private static Vec3 Scatter(Random random) =>
        new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
}
