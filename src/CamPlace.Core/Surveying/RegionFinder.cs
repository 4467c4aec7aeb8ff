using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Buildings;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>Makes the region that a config asks for: a given box or the scene's free interior, narrowed.</summary>
internal sealed class RegionFinder
{
    private const double MostMarginM = 3;

    private readonly Scene scene;
    private readonly RegionConfig config;
    private readonly SpaceMap map;
    private readonly Box? given;
    private readonly int threads;
    private readonly Selection[] selections;
    private readonly Box[] excluded;

    /// <param name="given">The box from <see cref="GivenBox"/>.</param>
    public RegionFinder(Scene scene, RegionConfig config, SpaceMap map, Box? given, int threads)
    {
        this.scene = scene;
        this.config = config;
        this.map = map;
        this.given = given;
        this.threads = threads;
        selections = Selection.Of(config, scene);
        Rooms = given is null && selections.Length == 0 ? map.Rooms : null;
        if (Rooms is not null)
            selections = [.. Rooms.All.Select(Selection.Within)];
        excluded = scene.Axes.ToWorld(config.Exclude, "region.exclude");
        if (config is { MarginM: not null, Objects: null } && !SurroundsLoneObject)
            throw new ConfigException("region.margin_m", "has no use here without region.objects. Add objects, or remove it.");
    }

    /// <summary>The declared rooms, if the region keeps to them: it does unless the config selects places of its own.</summary>
    public DeclaredRooms? Rooms { get; }

    /// <summary>The keys that narrow the region.</summary>
    public IEnumerable<string> Narrowing =>
        new (string Key, object? Value)[]
        {
            ("boxes", config.Boxes),
            ("polygons", config.Polygons),
            ("objects", config.Objects),
            ("height", config.Height),
            ("above_floor_m", config.AboveFloorM),
            ("exclude", config.Exclude),
        }
            .Where(entry => entry.Value is not null)
            .Select(entry => entry.Key);

    private bool SurroundsLoneObject => given is null && map.Layout == Layout.LoneObject;

    /// <summary>The box from min and max, in world coordinates.</summary>
    public static Box? GivenBox(RegionConfig config, SceneAxes axes)
    {
        if (config is { Min: null, Max: null })
            return null;
        if (config is not { Min: { } min, Max: { } max })
        {
            string present = config.Min is null ? "max" : "min";
            string absent = config.Min is null ? "min" : "max";
            throw new ConfigException($"region.{present}", $"a box needs both corners. Add region.{absent}.");
        }

        Box box = axes.ToWorld(new BoxConfig { Min = min, Max = max }, "region.min").WithinReach("region");
        return HasVolume(box)
            ? box
            : throw new ConfigException("region.max", $"the box from {min} to {max} is flat. Put max above min on every axis.");
    }

    public Region Find()
    {
        Box whole = given ?? Interior();
        Box bounds = Narrow(whole);
        if (!HasVolume(bounds))
            throw NothingLeft(whole);
        if (!SurroundsLoneObject)
            RefuseSelectionsOutside(whole);

        VoxelMask voxels = VoxelMask.Full(GridResolution.For(bounds.WithinReach("region"), config, scene.Axes));
        if (selections.Length + excluded.Length > 0 || config.AboveFloorM is not null)
            Workers.For(voxels.Grid.ChunkCount, threads, chunk => KeepWanted(voxels, chunk));
        if (given is null)
            KeepAir(voxels, outsideToo: map.Layout == Layout.LoneObject);

        var region = new Region(voxels)
        {
            Free = given is null ? new(voxels) : new(() => KeepAir(voxels.Clone(), outsideToo: true)),
            Floors = new(FloorsIn(bounds)),
        };
        return region.Count > 0 ? region : throw NothingLeft(whole);
    }

    private static bool HasVolume(Box box) => box.Size is { X: > 1e-6, Y: > 1e-6, Z: > 1e-6 };

    private Box Interior()
    {
        if (map.Layout != Layout.LoneObject)
            return InteriorBounds.Of(map);

        Box narrowed = WithinHeight(Box.Enclosing(selections.Select(selection => selection.Bounds)));
        if (double.IsFinite(narrowed.Size.Length))
            return narrowed;
        if (scene.Bounds.IsEmpty)
            throw new ConfigException("region", "empty space has no interior to find. Give region.min and region.max.");

        // The object is taken to stand on something, so the region does not go under it.
        Vec3 size = map.Bounds.Size;
        Box around = map.Bounds.Grow(config.MarginM ?? Math.Min(Math.Max(size.X, Math.Max(size.Y, size.Z)) / 2, MostMarginM));
        return around.WithHeight(new(map.Bounds.Min.Z, around.Max.Z));
    }

    private Box WithinHeight(Box box) => box.Intersect(box.WithHeight(scene.Axes.ToWorld(config.Height)));

    private Box Narrow(Box whole)
    {
        Box box = WithinHeight(whole);
        if (selections.Length > 0)
            box = Box.Enclosing(selections.Select(selection => selection.Bounds.Intersect(box)).Where(HasVolume));
        if (config.AboveFloorM is { } band && !box.IsEmpty)
        {
            var heights = new Interval(map.Storeys.At(box.Min.Z).Floor + band.Min, map.Storeys.At(box.Max.Z).Floor + band.Max);
            box = box.Intersect(box.WithHeight(heights));
        }
        return box;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepWanted(VoxelMask voxels, int chunk)
    {
        VoxelGrid grid = voxels.Grid;
        int firstBrick = chunk * 64;
        int lastBrick = chunk * 64 + 63;

        // Of many selections, few are near any one chunk.
        Box box = new Box(grid.Centre(grid.VoxelOf(firstBrick, 0)), grid.Centre(grid.VoxelOf(lastBrick, 63))).Grow(1e-9);
        Selection[] near = Array.FindAll(selections, selection => !selection.Bounds.Intersect(box).IsEmpty);
        Box[] holes = Array.FindAll(excluded, hole => !hole.Intersect(box).IsEmpty);
        for (int brick = firstBrick; brick <= lastBrick; brick++)
        {
            for (ulong bits = voxels.Words[brick]; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                Vec3 point = grid.Centre(grid.VoxelOf(brick, bit));
                bool wanted = selections.Length == 0;
                foreach (Selection selection in near)
                    wanted = wanted || selection.Contains(point);
                foreach (Box hole in holes)
                    wanted &= !hole.Contains(point);
                if (!wanted || config.AboveFloorM?.Contains(point.Z - map.Storeys.At(point.Z).Floor) == false)
                    voxels.Words[brick] &= ~(1UL << bit);
            }
        }
    }

    private VoxelMask KeepAir(VoxelMask voxels, bool outsideToo)
    {
        // Four rows share their bricks, so one thread takes all four.
        Workers.For((voxels.Grid.CountY + 3) / 4, threads, strip => KeepAir(voxels, outsideToo, 4 * strip));
        return voxels;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepAir(VoxelMask voxels, bool outsideToo, int firstRow)
    {
        VoxelGrid grid = voxels.Grid;
        var column = new Space[grid.CountZ];
        for (int x = 0; x < grid.CountX; x++)
        {
            for (int y = firstRow; y < Math.Min(firstRow + 4, grid.CountY); y++)
            {
                map.Scan(grid.Centre(new(x, y, 0)), grid.VoxelSize.Z, column);
                for (int z = 0; z < column.Length; z++)
                {
                    if (column[z] == Space.Solid || (column[z] == Space.Outside && !outsideToo))
                        voxels[new(x, y, z)] = false;
                }
            }
        }
    }

    private IReadOnlyList<double> FloorsIn(Box bounds)
    {
        // A region may start in the slab under a storey, or end just above the next floor. Neither adds another storey.
        double slack = Math.Min(0.6, bounds.Size.Z / 2);
        double lowest = map.Storeys.At(bounds.Min.Z + slack).Floor;
        double highest = bounds.Max.Z - slack;
        IEnumerable<double> upper = map.Storeys.All.Select(storey => storey.Floor).Where(z => z > lowest && z < highest);
        return map.Layout == Layout.LoneObject || lowest >= bounds.Max.Z ? [bounds.Min.Z] : [lowest, .. upper];
    }

    /// <summary>
    /// Refuses a selection that misses the region, such as a box in the wrong units. Otherwise it would be ignored unnoticed
    /// as long as another selection remains, and the score would rise.
    /// </summary>
    private void RefuseSelectionsOutside(Box whole)
    {
        foreach (Selection selection in selections)
        {
            if (selection.Key is { } key && !HasVolume(selection.Bounds.Intersect(whole)))
                throw new ConfigException(key, $"holds nothing of {Describe(whole)}. Check its coordinates and their units.");
        }
    }

    private string Describe(Box whole) =>
        $"{(given is null ? "the free interior" : "the box")}, which reaches from {scene.Axes.ToScene(whole)}";

    private ConfigException NothingLeft(Box whole)
    {
        string[] keys = [.. Narrowing];
        string extent = Describe(whole);
        return keys.Length == 0
            ? new("region", $"no voxel's centre lies in {extent}. Use smaller voxels, or give region.min and region.max.")
            : new(
                keys.Length == 1 ? $"region.{keys[0]}" : "region",
                $"the region is empty: nothing is left of {extent}. Widen {string.Join(" or ", keys)}, "
                    + "and check the coordinates against 'camplace inspect'."
            );
    }
}
