using CamPlace.Core.Buildings;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>Finds, in a scene, the space to observe and the places where cameras may go.</summary>
public sealed class Survey
{
    private const string MidAir =
        "the cameras hang in mid-air, as no wall or ceiling around the region can carry them. "
        + "Say where they can be mounted with cameras.mount.";

    private readonly Scene scene;
    private readonly SpaceMap map;
    private readonly Obstacles obstacles;
    private readonly VisibilityProbes probes;
    private readonly SurfaceFinder surfaces;
    private readonly List<string> assumptions = [];
    private readonly List<string> doubts = [];

    /// <param name="threads">How many threads may work. The result does not depend on it.</param>
    /// <exception cref="ConfigException">The region is empty, too large or ill-formed.</exception>
    public Survey(Scene scene, RegionConfig config, int threads = 1)
    {
        this.scene = scene;
        Box? given = RegionFinder.GivenBox(config, scene.Axes);
        map = new SpaceMap(scene, given);
        var finder = new RegionFinder(scene, config, map, given, threads);
        Region = finder.Find();
        ResolvedRegion = config with
        {
            Voxels = config.VoxelSizeM is null ? GridResolution.InSceneAxes(Region.Grid, scene.Axes) : null,
        };

        obstacles = new Obstacles(scene.Objects, map);
        probes = new VisibilityProbes(Region, map);
        Box? part = given is not null || finder.Narrowing.Any() ? Region.Grid.Bounds : null;
        surfaces = new SurfaceFinder(scene, map, probes, part, finder.Rooms, threads);
        if (given is null && !scene.Bounds.IsEmpty)
        {
            assumptions.Add(DescribeRegion(finder));
            doubts.AddRange(RegionDoubts.Of(map, isSelected: config is not { Boxes: null, Polygons: null, Objects: null }));
        }
        if (given is { } box && !scene.Bounds.IsEmpty && !IsPlausible(box, map.Bounds))
        {
            assumptions.Add(
                $"The region, {scene.Axes.ToScene(box)}, is taken as given, though the scene reaches from "
                    + $"{scene.Axes.ToScene(map.Bounds)}. Check that min and max are in the scene's units and axes."
            );
        }
    }

    public Region Region { get; }

    /// <summary>The config that gives the same region again, with its grid filled in.</summary>
    public RegionConfig ResolvedRegion { get; }

    /// <summary>What was assumed so far, a sentence each. <see cref="Mount"/> adds to it.</summary>
    public IReadOnlyList<string> Assumptions => assumptions;

    /// <summary>The guesses so far that may make a plan wrong, each with its remedy. <see cref="Mount"/> adds to it.</summary>
    public IReadOnlyList<string> Doubts => doubts;

    internal SpaceMap Map => map;

    private Box Extent => scene.Axes.ToScene(Region.Grid.Bounds);

    /// <summary>The positions that the mounts allow together. With none given, the default mount.</summary>
    /// <param name="key">The config key that holds the mounts.</param>
    /// <exception cref="ConfigException">A mount has no usable position, or none of them has a view of the region.</exception>
    public IMount Mount(IReadOnlyList<MountConfig>? mounts, double clearanceM, string key)
    {
        if (probes.IsEmpty)
        {
            throw new ConfigException(
                "region",
                $"no camera can see it: all of {Extent} is inside walls or other solids. "
                    + "Move it into the open, or remove min and max to observe the free interior."
            );
        }

        mounts ??= [];
        Box[] keepOut = [.. mounts.SelectMany((mount, i) => scene.Axes.ToWorld(mount.KeepOut, $"{key}[{i}].keep_out"))];
        var clearance = new Clearance(obstacles, clearanceM, keepOut, HasNoView);
        var finder = new MountFinder(scene.Axes, Region.Grid.Bounds, surfaces, clearance, Note);
        List<SizedMount> parts = [.. mounts.SelectMany((mount, i) => finder.Find(mount, $"{key}[{i}]"))];

        // A step with no mount of its own is for the default mount.
        int unattached = mounts.ToList().FindIndex(MountFinder.HasUnattachedStep);
        if (parts.Count > 0 && unattached >= 0)
        {
            throw new ConfigException(
                $"{key}[{unattached}].step_m",
                "its item has no box, surfaces or line. Move it into the item that it is for, or remove it."
            );
        }
        if (parts.Count == 0)
            parts.Add(Default(finder, clearance, unattached < 0 ? null : mounts[unattached].StepM, key));

        IMount all = parts.Count == 1 ? parts[0].Mount : new MountUnion(parts);
        return probes.SeenFrom(all)
            ? all
            : throw new ConfigException(
                key,
                $"no camera can see the region, {Extent}: surfaces hide all of it from the mount. "
                    + "Move one of the two, or list what is between under scene.transparent."
            );
    }

    /// <summary>
    /// Why no camera could be installed at a position in world coordinates, as the rest of a sentence about that camera:
    /// "is inside 'cabinet'". Null if one could.
    /// </summary>
    public string? Obstruction(Vec3 position, double clearanceM) =>
        new Clearance(obstacles, clearanceM, [], HasNoView).Explain(position)?.Cause;

    /// <summary>Whether a region overlaps the scene in plan, and is neither far larger nor far smaller than it.</summary>
    private static bool IsPlausible(Box region, Box scene) =>
        region.Size.Length / scene.Size.Length is > 1 / 500.0 and < 30
        && !region.WithHeight(Interval.Everything).Intersect(scene).IsEmpty;

    private bool HasNoView(Vec3 outdoors) => probes.IsAllIndoors && !probes.SeenFrom(outdoors);

    private SizedMount Default(MountFinder finder, Clearance clearance, double? step, string key)
    {
        Box bounds = Region.Grid.Bounds;
        foreach (DefaultMount.Candidate candidate in DefaultMount.Candidates(bounds, map, surfaces, clearance.StandOff))
        {
            if (finder.Allowed(candidate.Mount, step, key) is not { } mount)
                continue;

            Note(candidate.Assumption);
            if (candidate.IsInMidAir && map.Surfaces.Objects.Count > 0 && !doubts.Contains(MidAir))
                doubts.Add(MidAir);
            return mount;
        }
        Vec3 size = bounds.Size;
        throw new ConfigException(
            key,
            "no wall, ceiling or side of the region has room for a camera. "
                + $"If the region is not {size.X:G3} × {size.Y:G3} × {size.Z:G3} m, correct scene.units. "
                + "Else lower clearance_m or step_m, shrink keep_out, or give a mount."
        );
    }

    private void Note(string sentence)
    {
        if (!assumptions.Contains(sentence))
            assumptions.Add(sentence);
    }

    private string DescribeRegion(RegionFinder finder)
    {
        IEnumerable<string> narrowing = finder.Narrowing;
        int storeys = map.Storeys.All.Count;
        string what = map.Layout switch
        {
            Layout.Building when finder.Rooms is { All.Count: var rooms } =>
                $"the free interior of the {(rooms == 1 ? "declared room" : $"{rooms} declared rooms")}"
                    + (storeys == 1 ? "" : $", on {storeys} storeys"),
            Layout.Building => storeys == 1 ? "the free interior" : $"the free interior of {storeys} storeys",
            Layout.OpenFloor => "the free space over the floor, as no walls enclose it",
            _ => "the space around the model, as it has no room or floor",
        };
        return $"The region is {what}{(narrowing.Any() ? $", narrowed by {string.Join(" and ", narrowing)}" : "")}.";
    }
}
