using System.ComponentModel;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Configuration;

public sealed record RegionConfig
{
    [Description("The low corner of a box in which every voxel counts, solid or not. Default: the free interior of the scene.")]
    public Vec3? Min { get; init; }

    [Description("The high corner of that box.")]
    public Vec3? Max { get; init; }

    [Description(
        "The number of voxels along the scene's X, Y and Z axes. Default: 80 by 90 in plan and 75 in height, "
            + "or as many spread evenly if those would be over three times as long as wide."
    )]
    [Items(3, 3), Within(1, 100_000)]
    public IReadOnlyList<int>? Voxels { get; init; }

    [Description("The side of a voxel, instead of voxels."), Within(0, 1000, ExcludeMin = true)]
    public double? VoxelSizeM { get; init; }

    [Description("Keep only what lies between these two coordinates on the scene's up axis.")]
    public Interval? Height { get; init; }

    [Description("Keep only what lies this high above the floor of its own storey.")]
    public Interval? AboveFloorM { get; init; }

    [Description("Keep only what lies in one of these boxes, or in one of the polygons or objects."), Items(1, 10_000)]
    public IReadOnlyList<BoxConfig>? Boxes { get; init; }

    [Description("Keep only what lies over one of these outlines on the floor plan."), Items(1, 10_000)]
    public IReadOnlyList<PolygonConfig>? Polygons { get; init; }

    [Description(
        "Keep only what lies around the objects that these name patterns match, or within them if they are "
            + "ignored objects such as IFC rooms."
    )]
    [Items(1, 10_000)]
    public IReadOnlyList<string>? Objects { get; init; }

    [Description(
        "How far the region reaches beyond the box of each of those objects, or of a scene that is a lone object. "
            + "Default: 0.5, or half the lone object's size up to 3."
    )]
    [Within(0, 10_000)]
    public double? MarginM { get; init; }

    [Description("Leave out what lies in these boxes."), Items(0, 10_000)]
    public IReadOnlyList<BoxConfig>? Exclude { get; init; }
}

public sealed record PolygonConfig
{
    [Description("The corners in order, each [x, y], or [x, z] if Y is up."), Items(3, 10_000)]
    public required IReadOnlyList<IReadOnlyList<double>> Corners { get; init; }

    [Description("The lowest and highest coordinate on the scene's up axis. Default: every storey.")]
    public Interval? Height { get; init; }
}
