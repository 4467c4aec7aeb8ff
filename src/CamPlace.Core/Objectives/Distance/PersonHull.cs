using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>The hull of some cameras, with its pieces that are too small to be a person removed in advance.</summary>
internal sealed class PersonHull(Separation space, BrickTable uncarved, PersonSize leastSize) : IPartialFusion
{
    private readonly HullSearch.Seeds[] near = HullSearch.InLargePieces(space, new(space, uncarved, null), leastSize);

    public BrickTable Uncarved => uncarved;

    public PersonVoxel Nearest => NearestWithout(null);

    public double ScoreWith(IView view) => space.Score(NearestWithout((VoxelSet)view));

    /// <summary>A point in a large piece, more likely the nearer it is to the robot.</summary>
    public Vec3? SampleGap(Random random)
    {
        if (near.Length == 0)
            return null;
        HullSearch.Seeds seeds = near[(int)(Math.Pow(random.NextDouble(), 2) * near.Length)];
        return space.Unknown.Position(seeds.Index, Bits.Select(seeds.Voxels, random.Next(BitOperations.PopCount(seeds.Voxels))));
    }

    private PersonVoxel NearestWithout(VoxelSet? carved) =>
        HullSearch.Nearest(space, new(space, uncarved, carved), near, leastSize);
}
