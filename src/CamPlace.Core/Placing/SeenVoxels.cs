using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>Stands in for an objective that names no points: each voxel must be in view of enough cameras.</summary>
internal sealed class SeenVoxels(Site site) : IObjective
{
    private readonly VoxelTarget voxels = new(site.Region);
    private readonly int cameras = site.Objective.Traits.CamerasPerPoint + site.Config.Objective.SurviveFailures;

    public string Name => site.Objective.Name;

    public MarginTarget MarginTarget(int points) =>
        new([.. voxels.MarginPoints(points).Select(point => point with { Cameras = cameras })]);

    public IView Observe(IFootage footage) => voxels.Observe(footage.Frame(0, Sensor.Depth));

    public double Fuse(IReadOnlyList<IView> views) => new KCoverage(voxels, views, cameras).Score;
}
