using System.Text.RegularExpressions;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Step;
using static CamPlace.Formats.Scenes.Ifc.IfcWriter;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>
/// Copies geometry into the file for Assimp, in forms that it knows: IFC4's indexed meshes and curves are expanded,
/// and georeferenced points are moved near zero.
/// </summary>
internal sealed partial class IfcGeometry(IfcWriter writer, string context, double metresPerUnit)
{
    // No building reaches this far from its own origin, and single precision still resolves 2 mm here.
    private const double FarMetres = 20_000;

    // Each cut in a wall nests one level deeper.
    private const int MaxDepth = 1000;

    private static readonly HashSet<string> Solids =
    [
        "IFCEXTRUDEDAREASOLID",
        "IFCREVOLVEDAREASOLID",
        "IFCSWEPTDISKSOLID",
        "IFCFACETEDBREP",
        "IFCFACETEDBREPWITHVOIDS",
        "IFCFACEBASEDSURFACEMODEL",
        "IFCSHELLBASEDSURFACEMODEL",
        "IFCBOOLEANRESULT",
        "IFCBOOLEANCLIPPINGRESULT",
        "IFCMAPPEDITEM",
        "IFCTRIANGULATEDFACESET",
        "IFCTRIANGULATEDIRREGULARNETWORK",
        "IFCPOLYGONALFACESET",
    ];

    private readonly Dictionary<StepEntity, Copy> copies = [];
    private int farPoints;

    /// <summary>The offset that was subtracted from the points that were far from zero.</summary>
    public Vec3 FarOrigin { get; private set; }

    /// <summary>What was left out, such as a kind of solid.</summary>
    public SortedSet<string> Unread { get; } = new(StringComparer.Ordinal);

    /// <summary>Copies an entity and all that it links to, once.</summary>
    public Copy Add(StepEntity entity, int depth = 0)
    {
        if (depth > MaxDepth)
            throw entity.Error($"contains itself, or lies deeper than the limit of {MaxDepth} levels");
        if (copies.TryGetValue(entity, out Copy copy))
        {
            farPoints += copy.IsFar ? 1 : 0;
            return copy;
        }

        int farBefore = farPoints;
        string link = entity.Type switch
        {
            "IFCCARTESIANPOINT" => Point(entity, entity[0]),
            "IFCSHAPEREPRESENTATION" => Representation(entity.All(3), depth),
            "IFCTRIANGULATEDFACESET" or "IFCTRIANGULATEDIRREGULARNETWORK" or "IFCPOLYGONALFACESET" => FaceSet(entity),
            "IFCINDEXEDPOLYCURVE" => Polyline(IfcCurves.Points(entity)!, flat: entity.Required(0).Type is [.., '2', 'D']),
            "IFCARBITRARYPROFILEDEFWITHVOIDS" => ProfileWithHoles(entity, depth),
            _ => CopyAttributes(entity, depth),
        };
        return copies[entity] = new(link, farPoints > farBefore);
    }

    /// <summary>Copies the solids among the items, as a body.</summary>
    public Copy AddBody(IEnumerable<StepEntity> items)
    {
        int farBefore = farPoints;
        return new(Representation(items, 0), farPoints > farBefore);
    }

    private string Representation(IEnumerable<StepEntity> items, int depth)
    {
        ILookup<bool, StepEntity> known = items.ToLookup(item => Solids.Contains(item.Type));
        Unread.UnionWith(known[false].Select(item => item.Type).Where(type => !HasNoSurface().IsMatch(type)));
        Copy[] solids = [.. known[true].Select(item => Add(item, depth + 1))];
        if (solids.DistinctBy(solid => solid.IsFar).Count() > 1)
            throw known[true].First().Error("shares its element with solids more than 20 km away");
        return writer.Add("IFCSHAPEREPRESENTATION", context, "'Body'", "'Brep'", List(solids.Select(solid => solid.Link)));
    }

    private string CopyAttributes(StepEntity entity, int depth)
    {
        List<string> attributes =
        [
            .. entity.Attributes.Select(attribute =>
                attribute is ['\'', ..] ? "''" : Link().Replace(attribute, link => Add(entity.Follow(link.Value), depth + 1).Link)
            ),
        ];

        // IFC4 made these positions optional.
        if (entity.Type.EndsWith("AREASOLID", StringComparison.Ordinal) && attributes is [_, "$", ..])
            attributes[1] = writer.Axes(Affine.Identity);
        if (entity.Type.EndsWith("PROFILEDEF", StringComparison.Ordinal) && attributes is [_, _, "$", ..])
            attributes[2] = writer.Add("IFCAXIS2PLACEMENT2D", writer.Point(default, flat: true), "$");

        // The far origin is added back to the whole element, so nothing between may turn or scale it.
        if (entity.Type == "IFCMAPPEDITEM" && copies[entity.Required(0)].IsFar && !LeavesFarOriginAlone(entity))
            throw entity.Error("turns or scales geometry that lies more than 20 km from its origin");
        return writer.Add(entity.Type, attributes);
    }

    private bool LeavesFarOriginAlone(StepEntity mappedItem)
    {
        StepEntity target = mappedItem.Required(1);
        return IfcPlacement.Axes(mappedItem.Required(0).Required(0)) == Affine.Identity
            && !copies[target].IsFar
            && target.VectorAt(0, new(1, 0, 0)) == new Vec3(1, 0, 0)
            && target.VectorAt(1, new(0, 1, 0)) == new Vec3(0, 1, 0)
            && (target[3] == "$" || target.Number(target[3]) == 1);
    }

    private string Point(StepEntity entity, string coordinates) =>
        Point(entity.Vector(coordinates), flat: StepEntity.Split(coordinates).Count == 2);

    private string Point(Vec3 point, bool flat)
    {
        if (Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) * metresPerUnit < FarMetres)
            return writer.Point(point, flat);

        if (farPoints++ == 0)
            FarOrigin = point.Round(0) with { Z = 0 };
        return writer.Point(point - FarOrigin, flat);
    }

    private string FaceSet(StepEntity set)
    {
        // Both kinds end with their faces and an optional table that their indices go through.
        bool polygonal = set.Type == "IFCPOLYGONALFACESET";
        StepEntity list = set.Required(0);
        List<string> attributes = set.Attributes;
        string Attribute(int index) => attributes.ElementAtOrDefault(index) ?? "$";
        string[] points = [.. StepEntity.Split(list[0]).Select(coordinates => Point(list, coordinates))];
        if (Attribute(polygonal ? 3 : 4) is ['(', ..] table && !table.AsSpan(1).Contains('('))
            points = [.. set.Pick(points, table)];

        string Bound(string indices, int number) =>
            writer.Add(
                number == 0 ? "IFCFACEOUTERBOUND" : "IFCFACEBOUND",
                writer.Add("IFCPOLYLOOP", List(set.Pick(points, indices))),
                ".T."
            );
        IEnumerable<IEnumerable<string>> faces = polygonal
            ? StepEntity.Split(Attribute(2)).Select(set.Follow).Select(face => StepEntity.Split(face[1]).Prepend(face[0]))
            : StepEntity.Split(Attribute(3)).Select(triangle => (string[])[triangle]);
        string shell = writer.Add(
            "IFCCLOSEDSHELL",
            List(faces.Select(loops => writer.Add("IFCFACE", List(loops.Select(Bound)))))
        );
        return writer.Add("IFCFACETEDBREP", shell);
    }

    private string Polyline(IEnumerable<Vec3> points, bool flat) =>
        writer.Add("IFCPOLYLINE", List(points.Select(point => Point(point, flat))));

    // Assimp 4.1 fills the holes of a profile, such as a stairwell in a slab.
    private string ProfileWithHoles(StepEntity profile, int depth)
    {
        Vec3[]?[] curves = [.. profile.All(3).Prepend(profile.Required(2)).Select(IfcCurves.Points)];
        if (curves.Contains(null))
        {
            Unread.Add("the holes in curved profiles");
            return CopyAttributes(profile, depth);
        }

        SceneLimits.CheckPolygon(profile.Location, curves.Sum(curve => (long)curve!.Length));
        List<Vec3> outline = HoleBridging.Join(curves[0]!, curves[1..]!);
        return writer.Add("IFCARBITRARYCLOSEDPROFILEDEF", ".AREA.", "$", Polyline(outline.Concat(outline.Take(1)), flat: true));
    }

    [GeneratedRegex(@"#\d+")]
    private static partial Regex Link();

    [GeneratedRegex("LINE$|CURVE$|POINT$|SET$|CIRCLE$|TEXT|ANNOTATION|LIGHT|BOUNDINGBOX|PLACEMENT")]
    private static partial Regex HasNoSurface();

    /// <param name="IsFar">Whether <see cref="FarOrigin"/> was subtracted from its points.</param>
    public readonly record struct Copy(string Link, bool IsFar);
}
