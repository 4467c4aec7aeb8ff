using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>The space around one pose of the robot: where a person could be, and how near to the robot that is.</summary>
internal sealed class RobotSurroundings
{
    private static readonly Vec3[] Axes = [new(0, 0, 1), new(1, 0, 0), new(-1, 0, 0), new(0, 1, 0), new(0, -1, 0), new(0, 0, -1)];

    private readonly Region region;
    private readonly Mesh robot;
    private readonly double farthest;
    private readonly double brickRadius;

    /// <summary>The voxels that the score is defined on. A draft's own are larger.</summary>
    private readonly Vec3 scoredVoxelSize;
    private readonly NearBrick[] near;
    private readonly Lazy<RobotSurroundings?> coarse;

    /// <param name="farthest">No brick further than this from the robot will be asked for.</param>
    public RobotSurroundings(Region region, Mesh robot, double margin, double farthest)
        : this(region, robot, margin, farthest, region.Grid.VoxelSize) { }

    private RobotSurroundings(Region region, Mesh robot, double margin, double farthest, Vec3 scoredVoxelSize)
    {
        this.region = region;
        this.robot = robot;
        this.farthest = farthest;
        Margin = margin;
        this.scoredVoxelSize = scoredVoxelSize;
        brickRadius = 1.5 * Grid.VoxelSize.Length;
        Neighbours = new BrickNeighbours(Grid);
        coarse = new Lazy<RobotSurroundings?>(Coarsen);

        VoxelMask unknown = region.Free.Value.Clone();
        List<NearBrick> bricks = [];
        double reach = Math.Max(farthest + VoxelRadius, margin) + brickRadius;
        for (int brick = 0; brick < unknown.Words.Length; brick++)
        {
            if (unknown.Words[brick] == 0)
                continue;
            Vec3 centre = Grid.Centre(Grid.VoxelOf(brick, 0)) + 1.5 * Grid.VoxelSize;
            double distance = Tree.Nearest(centre, reach)?.Distance ?? double.PositiveInfinity;
            if (distance - brickRadius <= margin || robot.Bounds.Grow(brickRadius).Contains(centre))
                unknown.Words[brick] = WithoutRobot(brick, unknown.Words[brick]);
            if (distance <= reach && unknown.Words[brick] != 0)
                bricks.Add(new(this, brick, distance - brickRadius - VoxelRadius));
        }
        Unknown = new VoxelTarget(new Region(unknown));
        near = [.. bricks.OrderBy(brick => brick.LeastBound)];
    }

    public VoxelGrid Grid => region.Grid;

    public BrickNeighbours Neighbours { get; }

    /// <summary>
    /// The size by which silhouettes are dilated. A draft takes its own voxels' width, so that it does not miss the thin
    /// parts that join pieces of the real hull. It keeps the real height, as height decides whether a piece is a person.
    /// </summary>
    public Vec3 DilationSize => Grid.VoxelSize with { Z = scoredVoxelSize.Z };

    /// <summary>Space this near to the robot is taken as the robot.</summary>
    public double Margin { get; }

    /// <summary>The voxels that are neither static nor the robot.</summary>
    public VoxelTarget Unknown { get; }

    /// <summary>The same on <see cref="Region.Coarsened"/>, made once for all frames.</summary>
    public RobotSurroundings? Coarse => coarse.Value;

    private TriangleTree Tree => robot.SourceTree;

    private double VoxelRadius => scoredVoxelSize.Length / 2;

    /// <summary>A lower bound on the distance from the robot to any point of a voxel.</summary>
    public double Bound(Voxel voxel) => Tree.Nearest(Grid.Centre(voxel))!.Value.Distance - VoxelRadius;

    /// <summary>The bricks that may hold a voxel with a bound up to the given one, the nearest first.</summary>
    public ArraySegment<NearBrick> BricksWithin(double bound) =>
        new(near, 0, near.TakeWhile(brick => brick.LeastBound <= Math.Max(bound, Margin - VoxelRadius)).Count());

    /// <summary>
    /// A coarse voxel is free only if all in it are, or pieces of the hull would join through a thin wall or table top.
    /// </summary>
    private RobotSurroundings? Coarsen()
    {
        if (region.Coarsened()?.Grid is not { } grid)
            return null;
        VoxelMask solid = VoxelMask.Full(Grid);
        solid.Remove(VoxelSet.Of(region.Free.Value));
        VoxelMask free = VoxelMask.Full(grid);
        foreach (Voxel voxel in solid.Voxels())
            free[grid.At(Grid.Centre(voxel))] = false;
        return new RobotSurroundings(new Region(free), robot, Margin, farthest, scoredVoxelSize);
    }

    private ulong WithoutRobot(int brick, ulong voxels)
    {
        for (ulong left = voxels; left != 0; left &= left - 1)
        {
            int bit = BitOperations.TrailingZeroCount(left);
            Vec3 centre = Grid.Centre(Grid.VoxelOf(brick, bit));
            if (Tree.Nearest(centre, Margin) is not null || Encloses(centre))
                voxels &= ~(1UL << bit);
        }
        return voxels;
    }

    // By rays, because a robot's meshes overlap and need not be watertight.
    private bool Encloses(Vec3 point) => robot.Bounds.Contains(point) && Axes.All(axis => Tree.Cast(point, axis) is not null);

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
