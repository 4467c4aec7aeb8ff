using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Reporting.Findings;

/// <summary>What a constellation sees in the scene's first frame, voxel by voxel.</summary>
/// <param name="Air">The region's voxels of open air.</param>
/// <param name="Target">Those that the objective wants observed, or those that hold its plane, surface or paths.</param>
/// <param name="Blind">Those of them that fall short of its rule.</param>
/// <param name="Seen">For each camera, the voxels in its view.</param>
/// <param name="Lost">For each camera, the voxels that turn blind without it.</param>
internal sealed record Visibility(
    VoxelMask Air,
    VoxelMask Target,
    VoxelMask Blind,
    IReadOnlyList<VoxelSet> Seen,
    IReadOnlyList<VoxelSet> Lost
)
{
    public VoxelGrid Grid => Target.Grid;

    /// <summary>Null if the target is a volume.</summary>
    public BlindPoints? Points { get; private init; }

    /// <summary>The unit of <see cref="TargetSize"/>, <see cref="BlindSize"/> and the sizes of blind spots.</summary>
    public string Unit => Points?.Unit ?? "m³";

    public double TargetSize { get; private init; }

    public double BlindSize => Points?.Total ?? Blind.Count() * Grid.VoxelVolume;

    /// <summary>Whether the blind voxels are a visual hull, which holds people and robots along with what they hide.</summary>
    public static bool IsHull(Placement placement) => placement.Site.Objective.Traits.IsVisualHull;

    public static Visibility Of(Placement placement, IRenderer renderer)
    {
        Region region = placement.Site.Region;
        IObjective objective = placement.Site.Objective;
        string? pointUnit = objective.Traits.PointUnit;
        var carver = new Carver(region);
        View[] views = renderer.Render(placement.Cameras, footage => new View(
            carver.Carve(footage.Frame(0, IsHull(placement) ? footage.Camera.Model.Sensor : Sensor.Depth)),
            objective.Observe(footage)
        ));

        VoxelMask blind = BlindTo(views);
        VoxelSet blindSet = VoxelSet.Of(blind);
        VoxelSet[] seen = Array.ConvertAll(views, view => view.Seen);
        VoxelMask target = BlindTo([]);
        return new(region.Free.Value, target, blind, seen, Array.ConvertAll(views, LostWithout))
        {
            Points = PointsBlindTo(views),
            TargetSize = PointsBlindTo([])?.Total ?? target.Count() * region.Grid.VoxelVolume,
        };

        BlindPoints? PointsBlindTo(View[] some)
        {
            if (pointUnit is null)
                return null;
            IEnumerable<TargetPoint> points = objective.UnobservedPoints(Array.ConvertAll(some, view => view.Observed));
            return BlindPoints.Of(points, pointUnit, region.Free.Value);
        }

        VoxelSet LostWithout(View view)
        {
            VoxelMask lost = BlindTo(Array.FindAll(views, other => !ReferenceEquals(other, view)));
            lost.Remove(blindSet);
            return VoxelSet.Of(lost);
        }

        VoxelMask BlindTo(View[] some)
        {
            if (PointsBlindTo(some) is { } points)
                return points.ToMask(region.Grid);

            VoxelMask mask = objective.Unobserved(Array.ConvertAll(some, view => view.Observed))?.Clone() ?? Unseen(region, some);
            Span<ulong> words = mask.Words;
            Span<ulong> free = region.Free.Value.Words;
            for (int brick = 0; brick < words.Length; brick++)
                words[brick] &= free[brick];
            return mask;
        }
    }

    /// <summary>The share of the open air that is in one camera's view.</summary>
    public double ShareSeenBy(int camera)
    {
        long seen = 0;
        foreach ((int brick, ulong bits) in Seen[camera])
            seen += BitOperations.PopCount(bits & Air.Words[brick]);
        return (double)seen / Math.Max(Air.Count(), 1);
    }

    private static VoxelMask Unseen(Region region, View[] views)
    {
        VoxelMask unseen = region.Voxels.Clone();
        foreach (View view in views)
            unseen.Remove(view.Seen);
        return unseen;
    }

    private sealed record View(VoxelSet Seen, IView Observed);
}
