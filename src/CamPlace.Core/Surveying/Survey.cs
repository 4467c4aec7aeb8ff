using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>Finds, in a scene, the space to observe and the places where cameras may go.</summary>
public sealed class Survey
{
    private readonly Scene scene;
    private readonly List<string> assumptions = [];

    public Survey(Scene scene, RegionConfig config)
    {
        this.scene = scene;
        Box bounds = config is { Min: { } min, Max: { } max } ? scene.Axes.ToWorld(new Box(min, max)) : scene.Bounds;
        if (bounds.IsEmpty)
            throw new ConfigException("region", "an empty scene has no interior. Give region.min and region.max.");

        bool yUp = scene.Axes.Up == UpAxis.Y;
        IReadOnlyList<int> counts = config.Voxels ?? (yUp ? [80, 75, 90] : [80, 90, 75]);
        Region = new(VoxelMask.Full(new(bounds, counts[0], counts[yUp ? 2 : 1], counts[yUp ? 1 : 2])));
        ResolvedRegion = config with { Voxels = counts };
    }

    public Region Region { get; }

    /// <summary>The config that gives the same region again, with its grid filled in.</summary>
    public RegionConfig ResolvedRegion { get; }

    /// <summary>What was assumed so far, a sentence each. <see cref="Mount"/> adds to it.</summary>
    public IReadOnlyList<string> Assumptions => assumptions;

    /// <summary>The positions that the mounts allow together. With none given, the default mount.</summary>
    /// <param name="key">The config key that holds the mounts.</param>
    public IMount Mount(IReadOnlyList<MountConfig>? mounts, double clearanceM, string key)
    {
        if (mounts is [{ Box: { } box }, ..])
            return new BoxMount(scene.Axes.ToWorld(new Box(box.Min, box.Max)));

        Box inner = Region.Grid.Bounds.Grow(-2 * clearanceM);
        assumptions.Add("Cameras go just under the top of the region.");
        return new BoxMount(inner with { Min = inner.Min.With(2, inner.Max.Z) });
    }
}
