using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;
using Clipper2Lib;
using static System.FormattableString;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>Makes a storey of a traced plan: applies the user's corrections, and adds a floor, lintels and a ceiling.</summary>
internal sealed class PlanModel
{
    public const double DefaultDoorHeightM = 2.1;

    /// <summary>If fewer of the walls border a room, some room may have been missed.</summary>
    private const double UsualWallShare = 0.9;

    private const int LeaksNamed = 3;

    private readonly PlanRequest request;
    private readonly TracedPlan traced;
    private readonly double metresPerUnit;
    private readonly double height;
    private readonly PathD? crop;
    private readonly PathsD erased;
    private readonly List<string> doubts;

    private PlanModel(PlanRequest request, TracedPlan traced)
    {
        this.request = request;
        this.traced = traced;
        metresPerUnit = request.GivenMetresPerUnit ?? traced.MetresPerUnit;
        height = request.Plan.HeightM ?? PlanConfig.DefaultHeightM;
        crop = request.Crop(metresPerUnit);
        erased = request.Erased(metresPerUnit);
        doubts = [.. traced.Doubts];
    }

    /// <param name="floorM">The height of the floor.</param>
    public static Model Build(PlanRequest request, TracedPlan traced, double floorM)
    {
        var builder = new PlanModel(request, traced);
        return builder.Build().Transformed(Affine.Scaling(1 / builder.metresPerUnit) * Affine.Translation(Vec3.UnitZ * floorM));
    }

    private static bool Encloses(TracedLayer layer) =>
        layer is { Kind: ObjectKind.Wall or ObjectKind.Glazing, Role: not Role.Ignored };

    private static PathsD AreaOf(IEnumerable<TracedLayer> layers) => Polygons.Union(layers.SelectMany(layer => layer.Area));

    private static double Length(PathD line) => Polygons.Length([line]);

    private Model Build()
    {
        List<TracedLayer> layers = [.. traced.Layers.Select(layer => layer with { Area = Corrected(layer.Area) })];
        layers.AddRange(AddedWalls());
        PathsD walls = AreaOf(layers.Where(Encloses));
        PathsD? known = KnownFloor();
        PathsD floor = known ?? FloorWithin(walls);
        PathsD openings = FloorOutline.Openings(floor, AreaOf(layers.Where(IsFullHeight)));
        PathD[] leaks = known is null ? [.. openings.Where(line => Length(line) > FloorOutline.DoorwayM)] : [];
        DoubtLeaks(leaks);

        Shape[] shapes =
        [
            new("floor", [Prisms.Level(floor, 0, facesUp: true)]),
            new("ceiling", [Prisms.Level(floor, height, facesUp: false)]),
            .. layers.Select(Raised),
            .. Lintels(walls),

            // These close the storey to the search for rooms, but not to sight.
            new("openings", [Prisms.Sheets(openings.Select(Clipper.ReversePath), 0, height)]) { Role = Role.Transparent },
        ];
        string heightKey = request.Key("plan.height_m");
        string heightNote = Invariant($"the ceiling is taken to be {height} m high. Override with {heightKey}.");
        Vec3[][] leakLines = Array.ConvertAll(leaks, line => line.Select(Polygons.Lifted).ToArray());
        return new([.. shapes.Where(shape => shape.First.TriangleCount > 0)])
        {
            MetresPerUnit = metresPerUnit,
            Up = UpAxis.Z,
            Notes = request.Plan.HeightM is null ? [.. traced.Notes, heightNote] : traced.Notes,
            Doubts = doubts,
            Underlay = traced.Drawing with
            {
                Leaks = leakLines,
                Part = request.Index,
                Frame = (default, new(metresPerUnit, 0, 0), new(0, metresPerUnit, 0)),
            },
        };
    }

    private bool IsFullHeight(TracedLayer layer) => layer.Role != Role.Ignored && (layer.HeightM ?? height) >= height;

    private PathsD Cropped(PathsD area) => crop is null ? area : area.Overlap([crop]);

    private PathsD Corrected(PathsD area) => Cropped(area).Minus(erased);

    private IEnumerable<TracedLayer> AddedWalls()
    {
        foreach ((int index, PlanWallConfig wall) in (request.Plan.Walls ?? []).Index())
        {
            string key = request.Key($"plan.walls[{index}].line");
            PathsD area = PlanPoints.Wall(PlanPoints.Line(wall.Line, key, metresPerUnit), wall.ThicknessM, key);
            yield return new($"added wall {index + 1}", ObjectKind.Wall, area) { Role = wall.Role };
        }
    }

    /// <summary>The floor, if the user or the file gives it.</summary>
    private PathsD? KnownFloor()
    {
        PathsD floor = request.Plan.Outline is null ? Cropped(traced.Floor ?? []) : Polygons.Union(request.Floor(metresPerUnit));
        return floor.Count > 0 ? floor : null;
    }

    private PathsD FloorWithin(PathsD walls)
    {
        if (walls.Count == 0)
        {
            throw request.Error(
                "plan",
                $"no wall was found in {request.Path}. Check the scale and any crop or erase, or name a DXF's wall_layers. "
                    + "To draw over it yourself, give plan.outline and plan.walls."
            );
        }

        var outline = FloorOutline.Of(walls);
        string remedy = $"Look at 'inspect --picture', and correct {request.Key("plan")} with walls, erase, crop or outline.";
        string doubt = outline.EnclosesRooms
            ? Invariant($"{100 * (1 - outline.WallShare):0}% of its walls border no room, so a room may be missing.")
            : "most of its walls enclose no room, so all that lies between them is taken to be under a ceiling.";
        if (outline.WallShare < UsualWallShare)
            doubts.Add($"{doubt} {remedy}");
        return outline.Area;
    }

    private void DoubtLeaks(PathD[] leaks)
    {
        if (leaks.Length == 0)
            return;

        string Point(PointD point) => Invariant($"[{point.x / metresPerUnit:0.##}, {point.y / metresPerUnit:0.##}]");
        IEnumerable<string> widest = leaks
            .OrderByDescending(Length)
            .Take(LeaksNamed)
            .Select(leak => Invariant($"{Length(leak):0.#} m from {Point(leak[0])} to {Point(leak[^1])}"));
        string more = leaks.Length > LeaksNamed ? $", and in {leaks.Length - LeaksNamed} more places" : "";
        doubts.Add(
            $"its outer walls are open for {string.Join(", ", widest)}{more}. 'inspect --picture' shows that in red. "
                + $"Close the gaps with {request.Key("plan.walls")}, or give plan.outline."
        );
    }

    private Shape Raised(TracedLayer layer) =>
        new(layer.Name, [Prisms.Solid(layer.Area, 0, Math.Min(layer.HeightM ?? height, height))])
        {
            Kind = layer.Kind,
            Role = layer.Role ?? Role.Static,
        };

    /// <summary>A guessed lintel carries no camera. A map gets none, since the gaps between its furniture are no doors.</summary>
    private Shape[] Lintels(PathsD walls)
    {
        double bottom = request.Plan.DoorHeightM ?? DefaultDoorHeightM;
        return traced.Floor is null && bottom < height
            ? [new("lintels", [Prisms.Solid(DoorGaps.Find(walls), bottom, height)]) { Kind = ObjectKind.Fitting }]
            : [];
    }
}
