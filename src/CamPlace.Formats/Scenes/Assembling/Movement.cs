using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Assembling;

/// <summary>Moves a part that is already in scene coordinates through its placements, or along its waypoints.</summary>
internal static class Movement
{
    private const double FrontOfGltfDeg = -90;

    public static Part Apply(Part part, SceneAxes axes)
    {
        PartConfig config = part.Config;
        if (config.Placements is null && config.Waypoints is null)
            return part;

        HashSet<Shape> moving = new(MovingShapes(part), ReferenceEqualityComparer.Instance);
        Box box = moving.Aggregate(Box.Empty, (all, shape) => all.Union(shape.First.Bounds));
        int up = axes.Up == UpAxis.Y ? 1 : 2;
        Vec3 baseCentre = box.Centre.With(up, box.Min[up]);

        Affine[] steps = config.Placements is { } placements
            ? [.. placements.Select(placement => TransformOf(placement, baseCentre))]
            : [.. Walk(part, axes)];
        Affine fromBase = Affine.Translation(-baseCentre);
        int frames = Math.Max(steps.Length, moving.Max(shape => shape.Frames.Count));

        Shape Move(Shape shape) =>
            shape with
            {
                Role = Role.Dynamic,
                Frames = [.. shape.Frames.Select(frame => frame.Transformed(fromBase))],
                Placements = [.. Enumerable.Range(0, frames).Select(frame => steps[frame % steps.Length])],
            };
        SceneLimits.CheckTriangles(config.File, (double)frames * moving.Sum(shape => (long)shape.First.TriangleCount));
        Shape[] shapes = [.. part.Model.Shapes.Select(shape => moving.Contains(shape) ? Move(shape) : shape)];
        return part with { Model = part.Model with { Shapes = shapes } };
    }

    private static Shape[] MovingShapes(Part part)
    {
        Shape[] solid = [.. part.Model.Shapes.Where(shape => shape.Role is Role.Static or Role.Dynamic)];
        if (solid.Length == 0)
        {
            throw part.Error(
                "file",
                "all of its objects are ignored or transparent, so none can move. Remove the movement, or the patterns."
            );
        }
        if (part.Config.Moving is not { Count: > 0 } patterns)
            return solid.Where(shape => shape.Role == Role.Dynamic).ToArray() is [_, ..] dynamic ? dynamic : solid;

        RoleAssigner.RequireMatches(patterns, part.Key("moving"), solid);
        return [.. solid.Where(shape => patterns.Any(RoleAssigner.WithoutGeometry(shape).Matches))];
    }

    private static Affine TransformOf(PartPlacementConfig placement, Vec3 baseCentre) =>
        Affine.Translation(baseCentre + (placement.Translate ?? default))
        * Affine.Rotation((placement.RotateDeg ?? default) * (Math.PI / 180));

    /// <summary>Even steps from the first waypoint to the last, each facing along its leg.</summary>
    private static IEnumerable<Affine> Walk(Part part, SceneAxes axes)
    {
        IReadOnlyList<Vec3> points = part.Config.Waypoints!;
        (Vec3 From, Vec3 Way)[] legs =
        [
            .. points.Zip(points.Skip(1), (from, to) => (from, Way: to - from)).Where(leg => leg.Way.Length > 0),
        ];
        if (legs.Length == 0)
            throw part.Error("waypoints", "they are all the same point. Give two that differ, or use translate.");

        // The end of a round trip is its start, and must not count twice.
        int frames = part.Config.Frames ?? ModelRequest.DefaultFrames;
        int leg = 0;
        double stride = legs.Sum(each => each.Way.Length) / Math.Max(1, points[0] == points[^1] ? frames : frames - 1);
        double along = 0;
        for (int frame = 0; frame < frames; frame++, along += stride)
        {
            for (; leg < legs.Length - 1 && along >= legs[leg].Way.Length; leg++)
                along -= legs[leg].Way.Length;

            Vec3 heading = axes.DirectionToWorld(legs[leg].Way);
            double turn = Math.Atan2(heading.Y, heading.X) - double.DegreesToRadians(part.Config.FacingDeg ?? FrontOfGltfDeg);
            yield return Affine.Translation(legs[leg].From + legs[leg].Way.Normalized() * along)
                * Affine.Rotation(axes.DirectionToScene(Vec3.UnitZ), turn);
        }
    }
}
