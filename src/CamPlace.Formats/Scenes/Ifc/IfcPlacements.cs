using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Works out where IFC products stand, in double precision.</summary>
internal sealed class IfcPlacements(StepFile file, IfcCurves curves, WorkLimit work)
{
    private ILookup<StepEntity, StepEntity>? gridsOfAxis;

    public Affine Of(StepEntity product) => Of(product.Optional(5), 0);

    private static double Cross(Vec3 a, Vec3 b) => a.Cross(b).Z;

    private Affine Of(StepEntity? placement, int depth)
    {
        if (placement is null)
            return Affine.Identity;

        IfcNesting.Check(placement, depth);
        return placement.Type switch
        {
            "IFCLOCALPLACEMENT" => Of(placement.Optional(0), depth + 1) * IfcAxes.Placement(placement.Optional(1)),
            "IFCLINEARPLACEMENT" when placement.Optional(2) is { Type: "IFCAXIS2PLACEMENT3D" } cartesian => Of(
                placement.Optional(0),
                depth + 1
            ) * IfcAxes.Placement(cartesian),
            "IFCGRIDPLACEMENT" => OnGrid(placement, depth),
            _ => throw placement.Unsupported(),
        };
    }

    private Affine OnGrid(StepEntity placement, int depth)
    {
        // IFC4x3 puts the grid's placement before the other attributes.
        int first = placement.Optional(0)?.Type == "IFCVIRTUALGRIDINTERSECTION" ? 0 : 1;
        StepEntity location = placement.Required(first);
        (Vec3 point, Vec3 tangent) = Intersection(location);
        Vec3 x = placement.Optional(first + 1) switch
        {
            null => tangent,
            { Type: "IFCDIRECTION" } direction => IfcAxes.Direction(direction),
            var other => Intersection(other).Point - point,
        };

        gridsOfAxis ??= file.OfType("IFCGRID")
            .SelectMany(grid => Enumerable.Range(7, 3).SelectMany(grid.Existing), (grid, axis) => (Grid: grid, Axis: axis))
            .ToLookup(pair => pair.Axis, pair => pair.Grid);
        StepEntity? ofGrid = gridsOfAxis[location.All(0)[0]].FirstOrDefault()?.Optional(5);
        return Of(ofGrid ?? (first == 1 ? placement.Optional(0) : null), depth + 1)
            * (Axes.Around(Vec3.UnitZ, x) with { Offset = point });
    }

    /// <summary>Where two grid axes cross, each moved to its left by its offset, and the first one's direction there.</summary>
    private (Vec3 Point, Vec3 Tangent) Intersection(StepEntity crossing)
    {
        if (crossing.All(0) is not [var first, var second])
            throw crossing.Error("needs two axes");

        double[] offsets = crossing.Numbers(1);
        (Vec3 Start, Vec3 Along)[] seconds = Segments(second, offsets.ElementAtOrDefault(1));

        // Axes may be drawn too short to meet, so the segments that miss each other least are extended.
        (Vec3 Point, Vec3 Tangent)? best = null;
        double least = double.PositiveInfinity;
        foreach ((Vec3 start, Vec3 along) in Segments(first, offsets.ElementAtOrDefault(0)))
        {
            work.AddSteps(seconds.Length);
            foreach ((Vec3 otherStart, Vec3 otherAlong) in seconds)
            {
                double s = Cross(otherStart - start, otherAlong) / Cross(along, otherAlong);
                double t = Cross(otherStart - start, along) / Cross(along, otherAlong);
                double miss = Math.Abs(s - Math.Clamp(s, 0, 1)) + Math.Abs(t - Math.Clamp(t, 0, 1));
                if (miss < least)
                {
                    least = miss;
                    best = ((start + along * s) with { Z = offsets.ElementAtOrDefault(2) }, along);
                }
            }
        }
        return best ?? throw crossing.Error("has axes that do not cross");
    }

    private (Vec3 Start, Vec3 Along)[] Segments(StepEntity axis, double offset)
    {
        Vec3[] points = curves.Read(axis.Required(1)).Points;
        points = axis.IsFalse(2) ? Face.Reversed(points) : points;
        return [.. points.Zip(points.Skip(1), (a, b) => (a + Vec3.UnitZ.Cross(b - a).Normalized() * offset, b - a))];
    }
}
