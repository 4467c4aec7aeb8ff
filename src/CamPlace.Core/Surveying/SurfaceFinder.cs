using CamPlace.Core.Buildings;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>Finds the walls, ceilings or named objects that can carry cameras for a region.</summary>
/// <param name="part">The box of the region if it is only part of the interior. Surfaces far from it are then skipped.</param>
/// <param name="rooms">The declared rooms, if the region keeps to them. The surfaces of other spaces are then skipped.</param>
internal sealed class SurfaceFinder(
    Scene scene,
    SpaceMap map,
    VisibilityProbes probes,
    Box? part,
    DeclaredRooms? rooms,
    int threads
)
{
    /// <summary>The height above the floor from which a camera is out of people's reach.</summary>
    public const double ReachM = 2.3;

    private const double UnderLowCeilingM = 0.2;
    private const double FarM = 10;

    /// <summary>How far a wall may stand back from the declared room that it faces.</summary>
    private const double RecessM = 0.3;

    private readonly StructureClassifier structure = new(map);

    /// <summary>The positions at a distance from the surfaces that a config selects, or null if it selects none.</summary>
    public SurfaceMount? Find(SurfacesConfig config, double standOff, string key)
    {
        IReadOnlyList<SceneObject> objects = config.Objects is { } patterns
            ? Named(patterns, $"{key}.objects")
            : [.. scene.Objects.Where(item => item.Role == Role.Static && CanCarry(item))];
        Box bounds = Box.Enclosing(objects.Select(item => item.Bounds));
        if (config.Objects is null)
            bounds = bounds.Intersect(map.Occupancy.Grid.Bounds);
        if (config.Objects is null && part is { } near)
            bounds = bounds.Intersect(near.Grow(Math.Max(FarM, near.Size.Length)).WithHeight(Interval.Everything));
        if (bounds.IsEmpty)
            return null;

        VoxelGrid patches = PatchGrid(bounds);
        var byObject = new OffsetSurface[objects.Count][];
        Workers.For(objects.Count, threads, i => byObject[i] = OffsetSurfacesOf(objects[i]));
        List<OffsetSurface> surfaces = [.. byObject.SelectMany(own => own)];
        return surfaces.Count == 0 ? null : new(surfaces);

        OffsetSurface[] OffsetSurfacesOf(SceneObject item)
        {
            bool isWall = ObjectKinds.Of(item) == ObjectKind.Wall;
            var builder = new OffsetSurfaceBuilder(item, patches, standOff, patch => HeightsOn(patch, isWall, config, standOff));
            bool isNamed = config.Objects is not null;
            return [.. builder.Build().Select(side => new OffsetSurface(side.Mesh, Describe(item, side.Facing, isNamed)))];
        }
    }

    private static bool CanCarry(SceneObject item) => ObjectKinds.Of(item) is ObjectKind.Unknown or ObjectKind.Wall;

    private static string Describe(SceneObject item, Facing facing, bool isNamed) =>
        facing switch
        {
            Facing.Ceilings => isNamed ? $"under '{item.Name}'" : $"ceiling '{item.Name}'",
            Facing.Walls => isNamed ? $"side of '{item.Name}'" : $"wall '{item.Name}'",
            _ => $"top of '{item.Name}'",
        };

    private IReadOnlyList<SceneObject> Named(IReadOnlyList<string> patterns, string key)
    {
        IReadOnlyList<SceneObject> found = scene.Find(patterns, key);
        IReadOnlyList<SceneObject> still = [.. found.Where(item => item.Role != Role.Dynamic)];
        return still.Count > 0
            ? still
            : throw new ConfigException(key, $"'{found[0].Name}' is dynamic, and cameras do not move. Name a static object.");
    }

    private VoxelGrid PatchGrid(Box bounds)
    {
        double side = Math.Max(Math.Clamp(3 * map.Occupancy.Width, 0.3, 1), bounds.Size.Length / 1000);

        // An odd offset keeps walls at round coordinates off the borders between patches.
        Vec3 counts = (bounds.Size / side).Round(0) + new Vec3(2, 2, 2);
        Vec3 min = bounds.Min - new Vec3(side, side, side) * 0.43;
        return new(new(min, min + counts * side), (int)counts.X, (int)counts.Y, (int)counts.Z);
    }

    /// <summary>The heights at which a patch can carry a camera. The cheap tests come first.</summary>
    private Interval? HeightsOn(Patch patch, bool isWall, SurfacesConfig config, double standOff)
    {
        bool isNamed = config.Objects is not null;
        if (!(config.Faces?.Contains(patch.Facing) ?? (isNamed || patch.Facing != Facing.Tops)))
            return null;

        Vec3 position = patch.Point + patch.Normal * standOff;
        bool outOfReach = !isNamed && config is { Height: null, AboveFloorM: null };
        if (outOfReach && position.Z < map.Storeys.All[0].Floor + 1)
            return null;
        if (!isNamed && !(IsStructure(patch, isWall) && FacesTheRegion(position, patch.Normal)))
            return null;

        // Without the second test, the back of a thin panel could be offset through the panel into the air in front of it.
        if (map.At(position) == Space.Solid || map.Surfaces.Tree.Separates(patch.Point + patch.Normal * 5e-4, position))
            return null;

        Interval heights = scene.Axes.ToWorld(config.Height);
        if (outOfReach || config.AboveFloorM is not null)
        {
            (double floor, double ceiling) = structure.StoreyUnder(position, patch.Normal);
            Interval band = config.AboveFloorM
                ?? new(Math.Min(ReachM, ceiling - floor - standOff - UnderLowCeilingM), double.PositiveInfinity);
            heights = new(Math.Max(heights.Min, floor + band.Min), Math.Min(heights.Max, floor + band.Max));
        }
        return heights.Length >= 0 ? heights : null;
    }

    private bool IsStructure(Patch patch, bool isWall) =>
        patch.Facing switch
        {
            Facing.Walls => isWall || structure.ReachesRoofOrFloor(patch.Point),
            Facing.Ceilings => structure.ReachesRoofOrFloor(patch.Point) || structure.CoversRoom(patch.Point),
            _ => true,
        };

    private bool FacesTheRegion(Vec3 position, Vec3 normal)
    {
        if (map.At(position) != probes.Side)
            return false;
        if (rooms is not null && !rooms.Reaches(position) && !rooms.Reaches(position + normal.With(2, 0) * RecessM))
            return false;
        if (part is not { } box)
            return true;

        double floor = map.Storeys.At(position.Z).Floor;
        bool isOverRegion =
            box.WithHeight(Interval.Everything).Contains(position)
            && floor >= map.Storeys.At(box.Min.Z + Storeys.UnevennessM).Floor
            && floor < box.Max.Z - Storeys.UnevennessM;
        return isOverRegion || probes.SeenFrom(position);
    }
}
