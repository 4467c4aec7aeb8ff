using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Works out where IFC products stand, in double precision.</summary>
internal static class IfcPlacement
{
    /// <summary>Follows a chain of IfcLocalPlacement up to the world.</summary>
    public static Affine Of(string path, StepEntity product)
    {
        Affine transform = Affine.Identity;
        int depth = 0;
        for (StepEntity? placement = product.Optional(5); placement is not null; placement = placement.Optional(0))
        {
            SceneLimits.CheckNesting(path, depth++);
            transform =
                placement.Type switch
                {
                    "IFCLOCALPLACEMENT" => Axes(placement.Required(1)),
                    "IFCLINEARPLACEMENT" when placement.Optional(2) is { } cartesian => Axes(cartesian),
                    _ => throw placement.Error("is not supported: elements need local placements"),
                } * transform;
        }
        return transform;
    }

    /// <summary>An IfcAxis2Placement3D or 2D. Its reference direction need not be perpendicular to its axis.</summary>
    public static Affine Axes(StepEntity placement)
    {
        bool flat = placement.Type == "IFCAXIS2PLACEMENT2D";
        Vec3 z = flat ? Vec3.UnitZ : placement.VectorAt(1, Vec3.UnitZ).Normalized();
        Vec3 reference = placement.VectorAt(flat ? 1 : 2, z.Y == 0 && z.Z == 0 ? new(0, 1, 0) : new(1, 0, 0));
        Vec3 x = (reference - z * reference.Dot(z)).Normalized();
        return double.IsFinite(x.Length)
            ? new(x, z.Cross(x), z, placement.VectorAt(0, default))
            : throw placement.Error("has axes that span no space");
    }

    /// <summary>The inverse of a placement, which only turns and shifts.</summary>
    public static Affine Inverse(Affine transform) =>
        new Affine(
            new(transform.X.X, transform.Y.X, transform.Z.X),
            new(transform.X.Y, transform.Y.Y, transform.Z.Y),
            new(transform.X.Z, transform.Y.Z, transform.Z.Z)
        ) * Affine.Translation(-transform.Offset);
}
