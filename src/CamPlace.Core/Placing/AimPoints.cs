using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives;
using CamPlace.Core.Regions;
using CamPlace.Core.Zones;

namespace CamPlace.Core.Placing;

/// <summary>The places that cameras should look at, as far as that is known before any is placed.</summary>
/// <param name="installed">The views of the fixed cameras, fused.</param>
internal sealed class AimPoints(Region region, IPartialFusion installed, int cameras)
{
    private const int Draws = 200;

    private readonly Box bounds = region.Grid.Bounds;

    /// <inheritdoc cref="ObjectiveTraits.SectorAt"/>
    public Func<Vec3, ViewSector?> SectorAt { get; init; } = _ => null;

    /// <summary>Null if the scene's surfaces are not known.</summary>
    public RoomShape? Rooms { get; init; }

    public Vec3 Centre => bounds.Centre;

    /// <summary>How far a camera typically is from what it watches: twice the side of its share of the floor.</summary>
    /// <remarks>However many cameras there are, they stay about a room's height away.</remarks>
    public double Spacing => Math.Max(2 * Math.Sqrt(bounds.Size.X * bounds.Size.Y / cameras), bounds.Size.Z);

    /// <summary>
    /// The share of cameras likely to be away from the outer walls. Area outgrows perimeter as cameras are added.
    /// </summary>
    public double InteriorShare => Math.Max(0.05, 1 - Math.Sqrt(10.0 / cameras));

    public bool AreInSeveralRooms => Rooms?.Divides(Sample) == true;

    public Vec3 Sample(Random random) => installed.SampleGap(random) ?? SampleRegion(random);

    /// <summary>How far a ray goes before it leaves the region by its floor; infinite if it does not.</summary>
    public double DistanceToFloor(Vec3 from, Vec3 direction) =>
        direction.Z < 0 && from.Z > bounds.Min.Z ? (bounds.Min.Z - from.Z) / direction.Z : double.PositiveInfinity;

    private Vec3 SampleRegion(Random random)
    {
        for (int draw = 0; draw < Draws; draw++)
        {
            Vec3 point = bounds.Sample(random);
            if (region.Grid.At(point) is var voxel && region.Grid.Contains(voxel) && region.Voxels[voxel])
                return point;
        }
        return Centre;
    }
}
