using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>A voxel that may hold a person.</summary>
/// <param name="Bound">A lower bound on the distance from the robot to any point of the voxel.</param>
internal readonly record struct PersonVoxel(double Bound, Voxel Voxel);

/// <summary>The space around the robot in one frame: where a person could be, and how near to the robot that is.</summary>
internal sealed class RobotSurroundings
{
    private static readonly Vec3[] Axes = [new(0, 0, 1), new(1, 0, 0), new(-1, 0, 0), new(0, 1, 0), new(0, -1, 0), new(0, 0, -1)];

    private readonly TriangleTree robot;
    private readonly Box robotBounds;
    private readonly double voxelRadius;

    public RobotSurroundings(Region region, Mesh robot, Mesh people, double margin)
    {
        Grid = region.Grid;
        this.robot = new TriangleTree([robot]);
        robotBounds = robot.Bounds;
        Margin = margin;
        voxelRadius = Grid.VoxelSize.Length / 2;
        var gap = new MeshDistance(people, this.robot);
        TrueDistance = gap.Distance;
        Person = new(Math.Min(Bound(Grid.At(gap.Point)), TrueDistance), Grid.At(gap.Point));

        VoxelMask unknown = region.Free.Value.Clone();
        List<NearBrick> near = [];
        double brickRadius = 3 * voxelRadius;
        double reach = Math.Max(Person.Bound + voxelRadius, margin) + brickRadius;
        for (int brick = 0; brick < unknown.Words.Length; brick++)
        {
            if (unknown.Words[brick] == 0)
                continue;
            Vec3 centre = Grid.Centre(Grid.VoxelOf(brick, 0)) + 1.5 * Grid.VoxelSize;
            double distance = this.robot.Nearest(centre, reach)?.Distance ?? double.PositiveInfinity;
            if (distance - brickRadius <= margin || robotBounds.Grow(brickRadius).Contains(centre))
                unknown.Words[brick] = WithoutRobot(brick, unknown.Words[brick]);
            if (distance <= reach && unknown.Words[brick] != 0)
                near.Add(new(this, brick, distance - brickRadius - voxelRadius));
        }
        Unknown = new(new(unknown));
        Near = [.. near.OrderBy(brick => brick.LeastBound)];
    }

    public VoxelGrid Grid { get; }

    /// <summary>Space this near to the robot is taken as the robot.</summary>
    public double Margin { get; }

    public double TrueDistance { get; }

    /// <summary>The voxel that holds the people's nearest point, which no sound method may rule out.</summary>
    public PersonVoxel Person { get; }

    /// <summary>The voxels that are neither static nor the robot.</summary>
    public VoxelTarget Unknown { get; }

    /// <summary>The bricks that may hold a voxel whose bound is below the person's, the nearest first.</summary>
    public NearBrick[] Near { get; }

    /// <summary>The distance to report: zero for a piece that reaches the margin, as it may continue unseen inside.</summary>
    public double Estimate(PersonVoxel nearest) => nearest.Bound > Margin ? nearest.Bound : 0;

    public double Score(PersonVoxel nearest) => TrueDistance > MeshDistance.Tolerance ? Estimate(nearest) / TrueDistance : 1;

    /// <summary>The unknown voxels of the nearest <paramref name="bricks"/> bricks.</summary>
    public VoxelTarget Innermost(int bricks)
    {
        var mask = new VoxelMask(Grid);
        foreach (NearBrick brick in Near.Take(bricks))
            mask.Words[brick.Index] = Unknown.Samples[brick.Index];
        return bricks > 0 ? new(new(mask)) : Unknown;
    }

    private double Bound(Voxel voxel) => robot.Nearest(Grid.Centre(voxel))!.Value.Distance - voxelRadius;

    private ulong WithoutRobot(int brick, ulong voxels)
    {
        for (ulong left = voxels; left != 0; left &= left - 1)
        {
            int bit = BitOperations.TrailingZeroCount(left);
            Vec3 centre = Grid.Centre(Grid.VoxelOf(brick, bit));
            if (robot.Nearest(centre, Margin) is not null || Encloses(centre))
                voxels &= ~(1UL << bit);
        }
        return voxels;
    }

    // By rays, because a robot's meshes overlap and need not be watertight.
    private bool Encloses(Vec3 point) => robotBounds.Contains(point) && Axes.All(axis => robot.Cast(point, axis) is not null);

    /// <param name="leastBound">At most the bound of any voxel of the brick.</param>
    internal sealed class NearBrick(RobotSurroundings surroundings, int index, double leastBound)
    {
        private double[]? bounds;

        public int Index => index;

        public double LeastBound => leastBound;

        /// <summary>The bound of each voxel. Lazy, as few bricks need it; racing threads compute the same values.</summary>
        public double[] Bounds =>
            bounds ??= [.. Enumerable.Range(0, 64).Select(bit => surroundings.Bound(surroundings.Grid.VoxelOf(index, bit)))];
    }
}
