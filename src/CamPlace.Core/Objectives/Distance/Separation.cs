using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>A voxel that may hold a person.</summary>
/// <param name="Bound">A lower bound on the distance from the robot to any point of the voxel.</param>
internal readonly record struct PersonVoxel(double Bound, Voxel Voxel);

/// <summary>How far the people are from the robot in one frame, and the space between them.</summary>
internal sealed class Separation
{
    private readonly RobotSurroundings robot;

    public Separation(RobotSurroundings robot, MeshDistance gap)
        : this(robot, gap.Distance, gap.Point, Math.Min(robot.Bound(robot.Grid.At(gap.Point)), gap.Distance)) { }

    private Separation(RobotSurroundings robot, double trueDistance, Vec3 nearestPoint, double bound)
    {
        this.robot = robot;
        TrueDistance = trueDistance;
        Person = new PersonVoxel(bound, robot.Grid.At(nearestPoint));
        Near = robot.BricksWithin(bound);
    }

    public VoxelGrid Grid => robot.Grid;

    public BrickNeighbours Neighbours => robot.Neighbours;

    /// <inheritdoc cref="RobotSurroundings.DilationSize"/>
    public Vec3 DilationSize => robot.DilationSize;

    /// <inheritdoc cref="RobotSurroundings.Unknown"/>
    public VoxelTarget Unknown => robot.Unknown;

    public double TrueDistance { get; }

    /// <summary>The voxel that holds the people's nearest point, which no sound method may rule out.</summary>
    public PersonVoxel Person { get; }

    /// <summary>The bricks that may hold a voxel whose bound is below the person's, the nearest first.</summary>
    public ArraySegment<RobotSurroundings.NearBrick> Near { get; }

    /// <summary>The same on a coarser grid; null if the region has none.</summary>
    public Separation? Coarsened() =>
        robot.Coarse is { } coarse ? new Separation(coarse, TrueDistance, Grid.Centre(Person.Voxel), Person.Bound) : null;

    /// <summary>The distance to report: zero for a piece that reaches the margin, as it may continue unseen inside.</summary>
    public double Estimate(PersonVoxel nearest) => nearest.Bound > robot.Margin ? nearest.Bound : 0;

    public double Score(PersonVoxel nearest) => TrueDistance > MeshDistance.Tolerance ? Estimate(nearest) / TrueDistance : 1;

    /// <summary>The unknown voxels of a share of some bricks, from the nearest.</summary>
    /// <param name="reach">The bricks are those up to this far from the robot, or up to the person if that is further.</param>
    public VoxelTarget Innermost(double share, double reach)
    {
        ArraySegment<RobotSurroundings.NearBrick> within = robot.BricksWithin(Math.Max(reach, Person.Bound));
        int bricks = (int)(share * within.Count);
        var mask = new VoxelMask(Grid);
        foreach (RobotSurroundings.NearBrick brick in within.Take(bricks))
            mask.Words[brick.Index] = Unknown.Samples[brick.Index];
        return bricks > 0 ? new(new(mask)) : Unknown;
    }
}
