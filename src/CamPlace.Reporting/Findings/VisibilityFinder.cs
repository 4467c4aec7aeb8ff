using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Reporting.Findings;

/// <summary>Finds the <see cref="Visibility"/> of constellations at one site, from a view of each camera.</summary>
internal sealed class VisibilityFinder
{
    private readonly Region region;
    private readonly IObjective objective;
    private readonly Carver carver;
    private readonly VoxelMask target;
    private readonly double targetSize;

    public VisibilityFinder(Site site)
    {
        region = site.Region;
        objective = site.Objective;
        carver = new Carver(region);
        (target, BlindPoints? points) = BlindTo([]);
        targetSize = points?.Total ?? target.Count() * region.Grid.VoxelVolume;
    }

    public View Observe(IFootage footage)
    {
        Sensor sensor = objective.Traits.IsVisualHull ? footage.Camera.Model.Sensor : Sensor.Depth;
        return new(carver.Carve(footage.Frame(0, sensor)), objective.Observe(footage));
    }

    /// <summary>It leaves <see cref="Visibility.Lost"/> empty, as that takes a fusion for each camera.</summary>
    public Visibility Of(View[] views)
    {
        (VoxelMask blind, BlindPoints? points) = BlindTo(views);
        return new(region.Free.Value, target, blind, Array.ConvertAll(views, view => view.Seen), Lost: [])
        {
            Points = points,
            TargetSize = targetSize,
        };
    }

    /// <param name="blind">What is blind with all of the views.</param>
    public VoxelSet[] LostWithoutEach(View[] views, VoxelMask blind)
    {
        VoxelSet blindSet = VoxelSet.Of(blind);
        return Array.ConvertAll(views, view =>
        {
            VoxelMask lost = BlindTo(Array.FindAll(views, other => !ReferenceEquals(other, view))).Voxels;
            lost.Remove(blindSet);
            return VoxelSet.Of(lost);
        });
    }

    private (VoxelMask Voxels, BlindPoints? Points) BlindTo(View[] views)
    {
        IView[] observed = Array.ConvertAll(views, view => view.Observed);
        if (objective.Traits.PointUnit is { } unit)
        {
            var points = BlindPoints.Of(objective.UnobservedPoints(observed), unit, region.Free.Value);
            return (points.ToMask(region.Grid), points);
        }

        VoxelMask mask = objective.Unobserved(observed)?.Clone() ?? Unseen(views);
        Span<ulong> words = mask.Words;
        Span<ulong> free = region.Free.Value.Words;
        for (int brick = 0; brick < words.Length; brick++)
            words[brick] &= free[brick];
        return (mask, null);
    }

    private VoxelMask Unseen(View[] views)
    {
        VoxelMask unseen = region.Voxels.Clone();
        foreach (View view in views)
            unseen.Remove(view.Seen);
        return unseen;
    }

    /// <param name="Seen">The voxels in the camera's view.</param>
    /// <param name="Observed">What the objective keeps of it.</param>
    public sealed record View(VoxelSet Seen, IView Observed);
}
