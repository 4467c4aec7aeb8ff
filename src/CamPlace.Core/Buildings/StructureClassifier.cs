using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Buildings;

/// <summary>Tells a building's walls and ceilings, which can carry a camera, from the things that stand or hang in it.</summary>
internal sealed class StructureClassifier(SpaceMap map)
{
    private const double RoomWidthM = 1.5;
    private const double FurnitureM = 1.2;
    private const double SillM = 0.4;

    private readonly OccupancyGrid occupancy = map.Occupancy;

    /// <summary>
    /// Whether the surface at a point continues up to the roof or the next floor, with no indoor air in between.
    /// </summary>
    public bool ReachesRoofOrFloor(Vec3 point)
    {
        Voxel cell = occupancy.Grid.At(point);
        while (occupancy[cell] is Space.Surface or Space.Solid)
            cell = cell with { Z = cell.Z + 1 };
        return occupancy[cell] == Space.Outside
            || map.Layout != Layout.Building
            || map.Storeys.At(occupancy.Grid.Centre(cell).Z).Floor > point.Z - 1e-3;
    }

    /// <summary>Whether the underside at a point runs from wall to wall, like the ceiling of an office within a hall.</summary>
    public bool CoversRoom(Vec3 point)
    {
        Voxel cell = occupancy.Grid.At(point);
        Voxel under = cell with { Z = cell.Z - 1 };
        return DistanceToWall(1, 0) + DistanceToWall(-1, 0) >= RoomWidthM
            && DistanceToWall(0, 1) + DistanceToWall(0, -1) >= RoomWidthM;

        double DistanceToWall(int x, int y)
        {
            int steps = 0;
            for (Voxel at = under; occupancy[at] == Space.Inside; at = new(at.X + x, at.Y + y, at.Z), steps++)
            {
                if (occupancy[at with { Z = cell.Z }] != Space.Surface)
                    return double.NegativeInfinity;
            }
            return steps * occupancy.Width;
        }
    }

    /// <summary>The storey under a position, with its floor raised to any stair or platform that people stand on there.</summary>
    /// <param name="normal">Points away from the surface that the position is at.</param>
    public Storey StoreyUnder(Vec3 position, Vec3 normal)
    {
        // Look down from a little way off the wall, to miss sills and door frames.
        Vec3 stepOut = position + normal.With(2, 0) * SillM;
        Vec3 from = map.Surfaces.Tree.Separates(position, stepOut) || map.At(stepOut) != map.At(position) ? position : stepOut;
        if (map.Surfaces.Below(from) is not { } ground)
            return map.Storeys.At(position.Z);

        Storey storey = map.Storeys.At(ground + Storeys.UnevennessM);
        bool isPlatform = ground > storey.Floor + FurnitureM && !(map.Surfaces.Above(from) < ground + SpanGraph.HeadroomM);
        return isPlatform ? new(ground, double.PositiveInfinity) : storey;
    }
}
