using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>A tree of constructive solid geometry. <see cref="BoundaryEvaluator"/> finds its faces.</summary>
internal abstract class Solid
{
    /// <summary>A box that holds it, not always the smallest.</summary>
    public abstract Box Bounds { get; }

    public abstract Solid Transformed(Affine map, WorkLimit work);
}

/// <param name="isClosed">False for a surface that need not enclose anything.</param>
internal sealed class Polyhedron(IReadOnlyList<Face> faces, bool isClosed = true) : Solid
{
    private const int FacesPerGroup = 16;

    private Box? bounds;
    private (Box Bounds, Face[] Faces)[]? groups;

    public IReadOnlyList<Face> Faces => faces;

    public bool IsClosed => isClosed;

    /// <summary>Whether its faces are known to point outward, as those of a sweep do.</summary>
    public bool IsOutward { get; init; }

    public long CornerCount { get; } = faces.Sum(face => (long)face.CornerCount);

    /// <summary>Runs of faces with a box around each, so that a plane need not be tested against every corner.</summary>
    public (Box Bounds, Face[] Faces)[] Groups =>
        groups ??= [.. faces.Chunk(FacesPerGroup).Select(group => (Box.Around(group.SelectMany(face => face.Outline)), group))];

    public override Box Bounds => bounds ??= Box.Around(faces.SelectMany(face => face.Outline));

    public override Polyhedron Transformed(Affine map, WorkLimit work)
    {
        work.AddCorners(CornerCount + 1);
        return new([.. faces.Select(face => face.Transformed(map))], isClosed) { IsOutward = IsOutward };
    }
}

internal enum BooleanOperator
{
    Difference,
    Intersection,
    Union,
}

/// <summary>The first operand, combined with each of the others in turn.</summary>
internal sealed class BooleanSolid(BooleanOperator operation, Solid first, IReadOnlyList<Solid> others) : Solid
{
    public BooleanOperator Operation => operation;

    public Solid First => first;

    public IReadOnlyList<Solid> Others => others;

    public override Box Bounds { get; } =
        operation switch
        {
            BooleanOperator.Union => others.Aggregate(first.Bounds, (box, other) => box.Union(other.Bounds)),
            BooleanOperator.Intersection => others.Aggregate(first.Bounds, (box, other) => box.Intersect(other.Bounds)),
            _ => first.Bounds,
        };

    public override BooleanSolid Transformed(Affine map, WorkLimit work) =>
        new(operation, first.Transformed(map, work), [.. others.Select(other => other.Transformed(map, work))]);
}
