using CamPlace.Core.Buildings;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Installing;

/// <summary>Finds the fixed surfaces of a scene by rays, and tells floors, walls and ceilings from other things.</summary>
/// <param name="floors">The height of each storey's floor, from the lowest.</param>
internal sealed class SurfaceProbe(Surfaces surfaces, IReadOnlyList<double> floors)
{
    /// <summary>A sunken part of a storey lies up to this far below its floor.</summary>
    private const double MostSunkenM = 0.6;

    // The most that a wall's unit normal rises, and the least that a floor's or a sloping ceiling's does.
    private const double UprightZ = 0.1;
    private const double LevelZ = 0.5;

    /// <summary>A wall or a ceiling goes on in its plane for this far. A pipe or a round column does not.</summary>
    private const double LeastExtentM = 0.4;
    private const double FlatnessM = 0.02;

    /// <summary>How far a ray starts from the surface that it leaves or has passed.</summary>
    private const double GapM = 0.001;

    /// <summary>A floor this far to the side of a camera serves to mount it from.</summary>
    private const double BesideM = 1.5;

    private const int MostSurfacesPassed = 64;

    /// <summary>The first surface along a ray, glass included.</summary>
    public SurfacePoint? Along(Vec3 from, Vec3 direction) =>
        surfaces.Tree.Cast(from, direction) is { } hit ? Describe(hit, from) : null;

    /// <summary>All surfaces along a ray, the nearest first.</summary>
    public IEnumerable<SurfacePoint> AllAlong(Vec3 from, Vec3 direction) =>
        Hits(from, direction).Select(hit => Describe(hit, from));

    public SurfacePoint? Nearest(Vec3 point, double limit) =>
        surfaces.Tree.Nearest(point, limit) is { } contact ? Describe(contact, point) : null;

    public bool Separates(Vec3 from, Vec3 to) => surfaces.Tree.Separates(from, to);

    /// <summary>The floor under a point, past furniture and stairs. Over a void, that is the floor of a lower storey.</summary>
    public double FloorUnder(Vec3 point) =>
        Hits(point, -Vec3.UnitZ)
            .Where(hit => ObjectKinds.Of(surfaces.Objects[hit.Mesh]) != ObjectKind.Fitting)
            .Select(hit => hit.Point.Z)
            .Where(IsAtFloor)
            .FirstOrDefault(floors.LastOrDefault(floor => floor <= point.Z, floors[0]));

    /// <summary>The floor that a point is reached from: that under it, or a higher one beside a stairwell.</summary>
    public double FloorFor(Vec3 point)
    {
        double under = FloorUnder(point);
        if (StoreyOf(under) == StoreyOf(point.Z - SpanGraph.HeadroomM))
            return under;
        return Compass
            .Directions.Select(direction => point + direction * BesideM)
            .Where(beside => !Separates(point, beside))
            .Select(FloorUnder)
            .FirstOrDefault(floor => StoreyOf(floor) > StoreyOf(under), under);
    }

    /// <summary>The number of the storey that a floor belongs to, from 0.</summary>
    public int StoreyOf(double floor) => Math.Max(0, floors.Count(other => other - MostSunkenM <= floor) - 1);

    private static bool IsFitting(SceneObject item) =>
        item.Role == Role.Transparent || ObjectKinds.Of(item) is ObjectKind.Fitting or ObjectKind.Glazing;

    private static bool IsTall(SceneObject item) =>
        ObjectKinds.Of(item) is ObjectKind.Wall or ObjectKind.Glazing || item.Bounds.Size.Z >= SpanGraph.HeadroomM;

    private bool IsAtFloor(double z) => floors.Any(floor => z - floor is > -MostSunkenM and < Storeys.UnevennessM);

    private IEnumerable<Contact> Hits(Vec3 from, Vec3 direction)
    {
        for (int passed = 0; passed < MostSurfacesPassed && surfaces.Tree.Cast(from, direction) is { } hit; passed++)
        {
            yield return hit;
            from = hit.Point + direction * GapM;
        }
    }

    private SurfacePoint Describe(Contact contact, Vec3 viewer)
    {
        SceneObject item = surfaces.Objects[contact.Mesh];
        Vec3 area = surfaces.Tree[contact].AreaVector;
        Vec3 normal = area.Length > 0 ? area.Normalized() : Vec3.UnitZ;
        if (normal.Dot(viewer - contact.Point) < 0)
            normal = -normal;
        SurfaceKind kind = KindOf(item, contact.Point, normal);
        return new(contact.Point, normal, kind, item.Name)
        {
            IsFitting = IsFitting(item),
            IsLoose = kind == SurfaceKind.Other && !IsTall(item),
        };
    }

    private SurfaceKind KindOf(SceneObject item, Vec3 point, Vec3 normal)
    {
        if (ObjectKinds.Of(item) == ObjectKind.Fitting)
            return SurfaceKind.Other;
        if (normal.Z > LevelZ)
            return IsAtFloor(point.Z) ? SurfaceKind.Floor : SurfaceKind.Other;

        Vec3 across = (Math.Abs(normal.Z) < 1 - 1e-6 ? Vec3.UnitZ : new Vec3(0, 1, 0)).Cross(normal).Normalized();
        bool isFlat = GoesOn(point, normal, across) && GoesOn(point, normal, normal.Cross(across));
        if (normal.Z < -LevelZ)
            return isFlat ? SurfaceKind.Ceiling : SurfaceKind.Other;
        return Math.Abs(normal.Z) < UprightZ && isFlat && IsTall(item) ? SurfaceKind.Wall : SurfaceKind.Other;
    }

    /// <summary>Whether a surface goes on in its plane to one side or the other.</summary>
    private bool GoesOn(Vec3 point, Vec3 normal, Vec3 along)
    {
        return IsInPlane(point + along * LeastExtentM) || IsInPlane(point - along * LeastExtentM);

        bool IsInPlane(Vec3 other) => surfaces.Tree.Separates(other + normal * FlatnessM, other - normal * FlatnessM);
    }
}
