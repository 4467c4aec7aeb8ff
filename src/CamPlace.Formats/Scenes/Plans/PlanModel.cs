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
    private const double UsualWallShare = 0.85;

    private const int LeaksNamed = 3;

    private readonly PlanRequest request;
    private readonly TracedPlan traced;
    private readonly double metresPerUnit;
    private readonly double height;
    private readonly List<string> doubts;

    private PlanModel(PlanRequest request, TracedPlan traced)
    {
        this.request = request;
        this.traced = traced;
        metresPerUnit = request.GivenMetresPerUnit ?? traced.MetresPerUnit;
        height = request.Plan.HeightM ?? PlanConfig.DefaultHeightM;
        doubts = [.. traced.Doubts];
    }

    /// <param name="floorM">The height of the floor.</param>
    public static Model Build(PlanRequest request, TracedPlan traced, double floorM) => new PlanModel(request, traced).Build(floorM);

    private Model Build(double floorM)
    {
        List<TracedLayer> layers = [.. traced.Layers.Select(layer => layer with { Area = Corrected(layer.Area) }), .. AddedWalls()];
        PathsD walls = Areas.Unite(layers.Where(Encloses).Select(layer => layer.Area));
        PathD? given = request.Floor(metresPerUnit);
        PathsD floor = given is not null ? [given] : FloorOf(walls);
        PathsD openings = FloorOutline.Openings(floor, Areas.Unite(layers.Where(IsFullHeight).Select(layer => layer.Area)));
        PathD[] leaks = given is null ? [.. openings.Where(line => Areas.Length(line) > FloorOutline.DoorwayM)] : [];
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
        var model = new Model([.. shapes.Where(shape => shape.First.TriangleCount > 0)])
        {
            MetresPerUnit = metresPerUnit,
            Up = UpAxis.Z,
            Notes = [.. traced.Notes, .. request.Plan.HeightM is null ? [HeightNote()] : Array.Empty<string>()],
            Doubts = doubts,
            Underlay = traced.Drawing with { Leaks = [.. leaks.Select(line => line.Select(point => Prisms.At(point, 0)).ToArray())] },
        };
        return model.Transformed(Affine.Scaling(1 / metresPerUnit) * Affine.Translation(Vec3.UnitZ * floorM));
    }

    private string HeightNote() => Invariant($"the ceiling is taken to be {height} m high. Override with {request.Key("plan.height_m")}.");

    private bool IsFullHeight(TracedLayer layer) => layer.Role != Role.Ignored && !(layer.HeightM < height);

    private static bool Encloses(TracedLayer layer) => layer.Kind is ObjectKind.Wall or ObjectKind.Glazing && layer.Role != Role.Ignored;

    private PathsD Corrected(PathsD area)
    {
        PathsD kept = request.Crop(metresPerUnit) is { } crop ? Areas.Intersect(area, [crop]) : area;
        return Areas.Subtract(kept, request.Erased(metresPerUnit));
    }

    private IEnumerable<TracedLayer> AddedWalls()
    {
        foreach ((int index, PlanWallConfig wall) in (request.Plan.Walls ?? []).Index())
        {
            string key = request.Key($"plan.walls[{index}].line");
            PathsD area = PlanPoints.Wall(PlanPoints.Line(wall.Line, key, metresPerUnit), wall.ThicknessM, key);
            yield return new($"added wall {index + 1}", ObjectKind.Wall, area) { Role = wall.Role };
        }
    }

    private PathsD FloorOf(PathsD walls)
    {
        PathsD? known = traced.Floor is { } floor && request.Crop(metresPerUnit) is { } crop ? Areas.Intersect(floor, [crop]) : traced.Floor;
        if (known is { Count: > 0 })
            return known;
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
        if (!outline.EnclosesRooms)
            doubts.Add($"most of its walls enclose no room, so all that lies between them is taken to be under a ceiling. {remedy}");
        else if (outline.WallShare < UsualWallShare)
            doubts.Add(Invariant($"{100 * (1 - outline.WallShare):0}% of its walls border no room, so a room may be missing. {remedy}"));
        return outline.Area;
    }

    private void DoubtLeaks(PathD[] leaks)
    {
        if (leaks.Length == 0 || traced.Floor is not null)
            return;

        string Point(PointD point) => Invariant($"[{point.x / metresPerUnit:0.##}, {point.y / metresPerUnit:0.##}]");
        IEnumerable<string> widest = leaks
            .OrderByDescending(Areas.Length)
            .Take(LeaksNamed)
            .Select(leak => Invariant($"{Areas.Length(leak):0.#} m from {Point(leak[0])} to {Point(leak[^1])}"));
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

    /// <summary>A map that tells its own floor shows furniture too, whose gaps are no doors. A guessed lintel carries no camera.</summary>
    private Shape[] Lintels(PathsD walls)
    {
        double bottom = request.Plan.DoorHeightM ?? DefaultDoorHeightM;
        return traced.Floor is null && bottom < height
            ? [new("lintels", [Prisms.Solid(DoorGaps.Find(walls), bottom, height)]) { Kind = ObjectKind.Fitting }]
            : [];
    }
}
