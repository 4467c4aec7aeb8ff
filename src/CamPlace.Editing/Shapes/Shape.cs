using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Shapes;

/// <summary>An area or a wall of the config as the page draws it, in the scene's coordinates.</summary>
/// <param name="Points">The corners of a polygon, two opposite ones of a box, or the points of a wall's centre line.</param>
internal sealed record Shape(IReadOnlyList<PlanPoint> Points, bool IsBox = false)
{
    /// <summary>Its lowest coordinate on the up axis; null if it is on every storey, or on a drawing.</summary>
    public double? Bottom { get; init; }

    public double? Top { get; init; }

    public string? Name { get; init; }

    public double? Weight { get; init; }

    /// <summary>How many cameras must see each point of a zone.</summary>
    public int? K { get; init; }

    /// <summary>The least pixel density in a zone: a number, or a name such as identify.</summary>
    public string? MinPxPerM { get; init; }

    public double? ThicknessM { get; init; }

    /// <summary>For a zone that names objects and so has no points: two opposite corners of each object's box.</summary>
    public IReadOnlyList<PlanPoint[]> Objects { get; init; } = [];
}
