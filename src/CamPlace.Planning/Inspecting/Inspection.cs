using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Planning;

/// <summary>How a scene was understood, in its own coordinates.</summary>
/// <param name="SizeM">Along the two axes of the floor plan, then the height.</param>
public sealed record Inspection(
    long Triangles,
    LengthUnit Units,
    UpAxis Up,
    Vec3 SizeM,
    Vec3? Min,
    Vec3? Max,
    int Frames,
    IReadOnlyList<ObjectFacts> Objects,
    RegionFacts Region,
    IReadOnlyList<MountFacts> Mounts,
    IReadOnlyList<string> Assumptions
)
{
    private const int MountSamples = 2000;

    /// <summary>What may have been misread or guessed wrongly, each with its remedy.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal static Inspection Of(Site site)
    {
        Scene scene = site.Scene;
        (Vec3? min, Vec3? max) = Corners(scene.Bounds, scene.Axes);
        return new(
            scene.TrianglesRead,
            scene.Axes.Units,
            scene.Axes.Up,
            scene.Bounds.IsEmpty ? default : scene.Bounds.Size.Round(4),
            min,
            max,
            scene.FrameCount,
            [.. scene.Objects.Select(item => Of(item, scene.Axes))],
            Of(site.Region, scene.Axes),
            [.. site.Groups.Select(group => Of(group, scene.Axes))],
            site.Assumptions
        )
        {
            Warnings = site.Doubts,
        };
    }

    private static ObjectFacts Of(SceneObject item, SceneAxes axes)
    {
        (Vec3? min, Vec3? max) = Corners(item.Bounds, axes);
        return new(item.Name, item.Role, item.Frames[0].TriangleCount, item.Frames.Count, min, max, item.Aliases);
    }

    private static RegionFacts Of(Region region, SceneAxes axes)
    {
        VoxelGrid grid = region.Grid;
        Box bounds = InScene(grid.Bounds, axes);
        Vec3 Unsigned(Vec3 v) => Vec3.Max(axes.DirectionToScene(v), -axes.DirectionToScene(v));
        return new(
            bounds.Min,
            bounds.Max,
            Unsigned(new(grid.CountX, grid.CountY, grid.CountZ)),
            Unsigned(grid.VoxelSize).Round(5),
            region.Count,
            Math.Round(region.Count * grid.VoxelVolume, 4),
            Math.Round((double)region.Free.Value.Count() / region.Count, 6),
            [.. region.Floors.Value.Select(floor => InScene(Box.Around([Vec3.UnitZ * floor]), axes).Min[axes.UpIndex])]
        );
    }

    private static MountFacts Of(CameraGroup group, SceneAxes axes)
    {
        var random = new Random(1);
        Vec3[] positions = [.. Enumerable.Range(0, MountSamples).Select(_ => group.Mount.Sample(random))];

        // A mount's own bounds include what clearance takes away. The nearest positions to points around it are its real edges.
        Box around = group.Mount.Bounds.Grow(group.Mount.Bounds.Size.Length / 4);
        IEnumerable<Vec3> edges = Enumerable.Range(0, MountSamples).Select(_ => group.Mount.Nearest(around.Sample(random)));
        Box bounds = InScene(Box.Around(positions.Concat(edges)), axes);
        return new(
            group.Model.Name,
            group.Count,
            bounds.Min,
            bounds.Max,
            [
                .. positions
                    .CountBy(group.Mount.Describe)
                    .OrderByDescending(place => place.Value)
                    .Select(place => new PlaceFacts(place.Key, Math.Round((double)place.Value / MountSamples, 3))),
            ]
        );
    }

    private static (Vec3? Min, Vec3? Max) Corners(Box world, SceneAxes axes)
    {
        if (world.IsEmpty)
            return (null, null);
        Box box = InScene(world, axes);
        return (box.Min, box.Max);
    }

    /// <summary>To about a tenth of a millimetre, which hides the noise of single precision.</summary>
    private static Box InScene(Box world, SceneAxes axes)
    {
        int digits = WrittenPose.Decimals(axes, ofMetre: 4);
        Box box = axes.ToScene(world);
        return new(box.Min.Round(digits), box.Max.Round(digits));
    }
}

/// <param name="Aliases">The other names that a pattern may match.</param>
public sealed record ObjectFacts(
    string Name,
    Role Role,
    int Triangles,
    int Frames,
    Vec3? Min,
    Vec3? Max,
    IReadOnlyList<string> Aliases
);

/// <param name="Voxels">The grid, along the scene's axes.</param>
/// <param name="Counted">The voxels of the grid that belong to the region.</param>
/// <param name="FreeShare">The share of those that is air.</param>
/// <param name="Floors">Each storey's coordinate on the up axis.</param>
public sealed record RegionFacts(
    Vec3 Min,
    Vec3 Max,
    Vec3 Voxels,
    Vec3 VoxelSizeM,
    long Counted,
    double VolumeM3,
    double FreeShare,
    IReadOnlyList<double> Floors
);

public sealed record MountFacts(string Model, int Cameras, Vec3 Min, Vec3 Max, IReadOnlyList<PlaceFacts> Places);

/// <param name="Share">Its share of the mount, from a sample.</param>
public sealed record PlaceFacts(string On, double Share);
