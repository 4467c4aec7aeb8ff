using System.Numerics;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;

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
    public BlindPoints? Points { get; init; }

    /// <summary>The unit of <see cref="TargetSize"/>, <see cref="BlindSize"/> and the sizes of blind spots.</summary>
    public string Unit => Points?.Unit ?? "m³";

    public double TargetSize { get; init; }

    public double BlindSize => Points?.Total ?? Blind.Count() * Grid.VoxelVolume;

    /// <summary>Whether the blind voxels are a visual hull, which holds people and robots along with what they hide.</summary>
    public static bool IsHull(Placement placement) => placement.Site.Objective.Traits.IsVisualHull;

    public static Visibility Of(Placement placement, IRenderer renderer)
    {
        var finder = new VisibilityFinder(placement.Site);
        VisibilityFinder.View[] views = renderer.Render(placement.Cameras, finder.Observe);
        Visibility visibility = finder.Of(views);
        return visibility with { Lost = finder.LostWithoutEach(views, visibility.Blind) };
    }

    /// <summary>The share of the open air that is in one camera's view.</summary>
    public double ShareSeenBy(int camera)
    {
        long seen = 0;
        foreach ((int brick, ulong bits) in Seen[camera])
            seen += BitOperations.PopCount(bits & Air.Words[brick]);
        return (double)seen / Math.Max(Air.Count(), 1);
    }
}
