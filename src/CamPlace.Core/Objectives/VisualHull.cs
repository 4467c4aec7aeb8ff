using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives;

/// <summary>The share of the region that some camera carves, in one frame: the objective of Hänel and Schönlieb (2021).</summary>
internal sealed class VisualHull(Region region, VoxelTarget voxels, int frame) : IObjective
{
    public string Name => "visual-hull";

    public IView Observe(IFootage footage) =>
        voxels.Observe(footage.Frame(frame, footage.Camera.Model.Sensor), double.PositiveInfinity);

    public double Fuse(IReadOnlyList<IView> views) => Score(Hull(views).Count);

    public IPartialFusion Given(IReadOnlyList<IView> others) => new Vacancy(this, voxels, Hull(others));

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views)
    {
        BrickTable hull = Hull(views);
        var volume = new Figure("hull_volume_m3", "Visual hull", hull.Count * region.Grid.VoxelVolume, "m³");
        VoxelMask free = region.Free.Value;
        if (free == region.Voxels || free.Count() == 0)
            return [volume];

        double uncarved = hull.Bricks().Sum(brick => (long)BitOperations.PopCount(brick.Bits & free.Words[brick.Brick]));
        return [volume, new("free_share", "Free voxels carved", 1 - uncarved / free.Count(), Figure.Share)];
    }

    public VoxelMask Unobserved(IReadOnlyList<IView> views)
    {
        var mask = new VoxelMask(region.Grid);
        foreach ((int brick, ulong bits) in Hull(views).Bricks())
            mask.Words[brick] = bits;
        return mask;
    }

    private BrickTable Hull(IReadOnlyList<IView> views) => Tally.AtMost(voxels.Samples, [.. views.Cast<VoxelSet>()], 1)[0];

    private double Score(long uncarved) => (double)(region.Count - uncarved) / region.Count;

    private sealed class Vacancy(VisualHull objective, ITarget voxels, BrickTable hull) : IPartialFusion
    {
        public double ScoreWith(IView view) => objective.Score(hull.Count - hull.CountIn((VoxelSet)view));

        public Vec3? SampleGap(Random random) => voxels.Sample(hull, random);
    }
}
