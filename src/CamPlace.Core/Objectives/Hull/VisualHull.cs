using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Hull;

/// <summary>The share of the region that some camera carves, in one frame: the objective of Hänel and Schönlieb (2021).</summary>
internal sealed class VisualHull(VoxelTarget voxels, int frame) : IObjective
{
    private static readonly ScoreWording WithNothingMoving = new("of the space is seen by a camera");

    private static readonly ScoreWording WithPeopleOrRobots = new("of the space is seen to be empty")
    {
        Explanation = "The rest is out of view, or is taken up or hidden by people and robots.",
    };

    public string Name => "visual-hull";

    public ObjectiveTraits Traits => new() { IsVisualHull = true, IsVoxelUnion = true, Wording = Wording };

    private ScoreWording Wording { get; init; } = WithNothingMoving;

    public static Func<int, IObjective> Prepare(ObjectiveConfig config, Scene scene, Region region)
    {
        var voxels = new VoxelTarget(region);
        ScoreWording wording = scene.Meshes(Role.Dynamic).Any() ? WithPeopleOrRobots : WithNothingMoving;
        return frame => new VisualHull(voxels, frame) { Wording = wording };
    }

    public IObjective? Draft() => voxels.Coarse is { } coarse ? new VisualHull(coarse, frame) : null;

    public MarginTarget MarginTarget(int points) => new([.. voxels.MarginPoints(points)]);

    public IView Observe(IFootage footage) => voxels.Observe(footage.Frame(frame, footage.Camera.Model.Sensor));

    public double Fuse(IReadOnlyList<IView> views) => new KCoverage(voxels, views).Score;

    public IPartialFusion Given(IReadOnlyList<IView> others) => new KCoverage(voxels, others);

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        BrickTable hull = new KCoverage(voxels, views).Uncovered;
        var volume = new Figure("hull_volume_m3", "Not seen to be empty", hull.Count * voxels.SampleSize, "m³");
        VoxelMask free = voxels.Region.Free.Value;
        if (free == voxels.Region.Voxels || free.Count() == 0)
            return [volume];

        double uncarved = hull.Bricks().Sum(brick => (long)BitOperations.PopCount(brick.Bits & free.Words[brick.Brick]));
        return [volume, new("free_share", "Open air seen to be empty", 1 - uncarved / free.Count(), Figure.Share)];
    }

    public VoxelMask Unobserved(IReadOnlyList<IView> views) =>
        new KCoverage(voxels, views).Uncovered.ToMask(voxels.Region.Grid);
}
