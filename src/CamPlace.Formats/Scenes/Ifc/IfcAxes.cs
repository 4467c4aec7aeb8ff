using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Reads IFC's directions, axis placements and transformation operators.</summary>
internal static class IfcAxes
{
    // Two axes that are this near to parallel do not say which way the second one points.
    private const double SquareCosine = 1e-9;

    public static Vec3 Direction(StepEntity direction) =>
        direction.Coordinates() is { Length: > 0 } ratios ? ratios.Normalized() : throw direction.Error("has no length");

    public static Vec3 Direction(StepEntity? direction, Vec3 otherwise) => direction is null ? otherwise : Direction(direction);

    /// <summary>An IfcAxis2Placement3D or 2D. Its reference direction need not be square to its axis.</summary>
    public static Affine Placement(StepEntity? placement)
    {
        if (placement is null)
            return Affine.Identity;

        Affine axes = placement.Type switch
        {
            "IFCAXIS2PLACEMENT2D" => Axes.Around(Vec3.UnitZ, Direction(placement.Optional(1), Axes.UnitX)),
            "IFCAXIS2PLACEMENT3D" => Axes.Around(
                Direction(placement.Optional(1), Vec3.UnitZ),
                Direction(placement.Optional(2), Axes.UnitX)
            ),
            _ => throw placement.Unsupported(),
        };
        return axes with { Offset = placement.Optional(0)?.Coordinates() ?? default };
    }

    /// <summary>An IfcAxis1Placement.</summary>
    public static (Vec3 Point, Vec3 Direction) Line(StepEntity axis) =>
        (axis.Required(0).Coordinates(), Direction(axis.Optional(1), Vec3.UnitZ));

    /// <summary>An IfcCartesianTransformationOperator, which may mirror, and scale each axis by its own factor.</summary>
    public static Affine Operator(StepEntity? map)
    {
        if (map is null)
            return Affine.Identity;

        bool isFlat = map.Type.Contains("2D", StringComparison.Ordinal);
        Vec3 z = isFlat ? Vec3.UnitZ : Direction(map.Optional(4), Vec3.UnitZ);
        Vec3 second = Direction(map.Optional(1), Axes.UnitY);
        Affine axes = Axes.Around(z, Direction(map.Optional(0), isFlat ? second.Cross(z) : Axes.UnitX));
        bool mirrors = (!isFlat || map.Has(1)) && axes.Y.Dot(second) < -SquareCosine;
        double scale = map.Number(3, 1);
        var scales = new Vec3(scale, map.Number(isFlat ? 4 : 5, scale) * (mirrors ? -1 : 1), map.Number(6, scale));
        return (axes * Affine.Scaling(scales)) with { Offset = map.Optional(2)?.Coordinates() ?? default };
    }
}
