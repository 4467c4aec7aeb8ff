using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Core.Zones;

namespace CamPlace.Core.Privacy;

/// <summary>The places that no camera may see. Any thread may ask it.</summary>
internal sealed class PrivacyZones
{
    private const string Key = "objective.privacy_zones";

    /// <summary>With less, the points of a zone around an object would lie under the object's own surface.</summary>
    private const double LeastMarginM = 2 * ZoneSampler.InsetM;

    // The points on the faces of one shape, and of all together. The volume and the edges each get half as many.
    private const int MostPointsPerShape = 16_384;
    private const int LeastPointsPerShape = 256;
    private const int PointsInAll = 131_072;

    private readonly (string Name, SampledShape[] Shapes)[] zones;
    private readonly TriangleTree surfaces;
    private readonly int opaqueMeshes;

    /// <param name="surfaces">The static objects of the scene, followed by any that do not block sight.</param>
    /// <param name="region">With the scene, it gives the height of a polygon that has none.</param>
    /// <exception cref="ConfigException">A zone is invalid or holds no space.</exception>
    public PrivacyZones(IReadOnlyList<PrivacyZoneConfig> configs, Scene scene, TriangleTree surfaces, Box region, int threads)
    {
        // Glazing is static so that no score relies on a view through it, but a real camera does see through it.
        SceneObject[] statics = [.. scene.Objects.Where(item => item.Role == Role.Static)];
        Mesh[] opaque = [.. statics.Where(item => ObjectKinds.Of(item) != ObjectKind.Glazing).Select(item => item.At(0))];
        this.surfaces = opaque.Length == statics.Length ? surfaces : new(opaque);
        opaqueMeshes = opaque.Length;
        ZoneShape.CheckNames(configs, Key);
        ZoneShape[][] shapes =
        [
            .. configs.Select((zone, i) => ZoneShape.Of(zone, scene, $"{Key}[{i}]", Math.Max(zone.MarginM ?? 0, LeastMarginM))),
        ];
        int count = Math.Clamp(PointsInAll / Math.Max(1, shapes.Sum(own => own.Length)), LeastPointsPerShape, MostPointsPerShape);
        Box all = scene.Bounds.Union(region);

        var sampled = new SampledShape[configs.Count][];
        Box[][] bounds = [.. shapes.Select((own, i) => Array.ConvertAll(own, shape => BoundsOf(shape, all, i)))];
        Workers.For(configs.Count, threads, i => sampled[i] = [.. shapes[i].Zip(bounds[i], Sample)]);
        zones = [.. configs.Select(zone => zone.Name).Zip(sampled)];
        if (Array.FindIndex(sampled, own => VolumeOf(own) == 0) is >= 0 and var empty)
        {
            throw new ConfigException(
                $"{Key}[{empty}]",
                $"'{configs[empty].Name}' encloses no space. Give corners that are not in one line, or name a closed room."
            );
        }

        SampledShape Sample(ZoneShape shape, Box box)
        {
            (ZonePoint[] points, double spacing) = new ZoneSampler(shape, box, count).Sample();
            return new(shape, new PointTree(points), spacing);
        }
    }

    /// <summary>Whether a camera sees any zone, or stands in one.</summary>
    /// <param name="aimError">
    /// If given, a zone also counts if a turn by this angle in radians would bring it into the image, or if the image's edge
    /// could pass between its points.
    /// </param>
    public bool IsAnySeenBy(Camera camera, double? aimError = null) =>
        zones.SelectMany(zone => zone.Shapes).Any(shape => IsSeenBy(camera, shape, aimError));

    /// <summary>The zones that a camera sees, or stands in.</summary>
    public IEnumerable<string> NamesSeenBy(Camera camera) =>
        zones.Where(zone => zone.Shapes.Any(shape => IsSeenBy(camera, shape, aimError: null))).Select(zone => zone.Name);

    /// <summary>Warns of zones that pass only because they were drawn within an object, whose surface hides them.</summary>
    public IEnumerable<string> Doubts(Func<Vec3, bool> isSolid) =>
        from zone in zones
        where zone.Shapes.SelectMany(shape => shape.Tree.Points).All(point => isSolid(point.Position))
        select $"the privacy zone '{zone.Name}' lies within a solid, so no camera counts as seeing it. "
            + "Draw it larger than the object, or name the object under its key 'objects'.";

    /// <summary>How much of each zone some cameras see.</summary>
    public PrivacyExposure[] Measure(IReadOnlyList<Camera> cameras) =>
        Array.ConvertAll(zones, zone => Measure(zone.Name, zone.Shapes, cameras));

    private static Box BoundsOf(ZoneShape shape, Box all, int zone)
    {
        Box bounds = shape.Space.Bounds;
        bool hasHeight = double.IsFinite(bounds.Min.Z);
        return (hasHeight ? bounds : bounds.WithHeight(new(all.Min.Z, all.Max.Z))).WithinReach($"{Key}[{zone}]");
    }

    private static double VolumeOf(SampledShape[] shapes) => shapes.Sum(shape => shape.Tree.Points.Sum(point => point.Volume));

    private PrivacyExposure Measure(string name, SampledShape[] shapes, IReadOnlyList<Camera> cameras)
    {
        double volume = VolumeOf(shapes);
        HashSet<ZonePoint> seenByAny = [];
        List<CameraExposure> exposures = [];
        foreach (Camera camera in cameras)
        {
            List<ZonePoint> seen = [.. shapes.SelectMany(shape => SeenBy(camera, shape))];
            bool isInside = Array.Exists(shapes, shape => shape.Holds(camera));
            if (isInside || seen.Count > 0)
                exposures.Add(new(camera, Share(seen), isInside));
            seenByAny.UnionWith(seen);
        }
        return new(name, Share(seenByAny), exposures, shapes.Max(shape => shape.Spacing))
        {
            Outlines = Array.ConvertAll(shapes, sampled => sampled.Shape.Outline),
        };

        double Share(IEnumerable<ZonePoint> points) => Math.Min(1, points.Sum(point => point.Volume) / volume);
    }

    private bool IsSeenBy(Camera camera, SampledShape shape, double? aimError) =>
        shape.Holds(camera) || Sight(camera, shape, aimError).Find(shape.Tree, _ => true);

    private List<ZonePoint> SeenBy(Camera camera, SampledShape shape)
    {
        List<ZonePoint> seen = [];
        Sight(camera, shape, aimError: null).Find(shape.Tree, point =>
        {
            seen.Add(point);
            return false;
        });
        return seen;
    }

    private LinesOfSight Sight(Camera camera, SampledShape shape, double? aimError) =>
        new(camera, surfaces, opaqueMeshes, aimError is null ? 0 : shape.Spacing, aimError ?? 0);

    private sealed record SampledShape(ZoneShape Shape, PointTree Tree, double Spacing)
    {
        public bool Holds(Camera camera) => Shape.Space.Contains(camera.Pose.Position);
    }
}
