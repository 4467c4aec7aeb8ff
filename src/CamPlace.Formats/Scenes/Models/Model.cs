using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>What one file holds, in the coordinates that its author sees. Every reader returns one.</summary>
internal sealed record Model(IReadOnlyList<Shape> Shapes)
{
    /// <summary>The file's unit, if it declares one.</summary>
    public double? MetresPerUnit { get; init; }

    /// <summary>The file's up axis, if it declares one.</summary>
    public UpAxis Up { get; init; }

    /// <summary>What the user should know about how the file was read, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What was left out or may be misread, so that a plan could be wrong: a sentence each, with its remedy.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>The storeys that the file declares, each with a point on its floor.</summary>
    public IReadOnlyList<(string Name, Vec3 Origin)> Levels { get; init; } = [];

    /// <summary>The model along the axes of its file, if its reader had to turn it upright.</summary>
    public Model? AsWritten { get; init; }

    /// <summary>The drawing that it was traced from.</summary>
    public Underlay? Underlay { get; init; }

    public long TriangleCount => Shapes.Sum(shape => (long)shape.First.TriangleCount);

    /// <summary>The box around the first frame.</summary>
    public Box Bounds => Shapes.Aggregate(Box.Empty, (box, shape) => box.Union(shape.First.Bounds));

    public Model Transformed(Affine map) =>
        this with
        {
            Shapes =
            [
                .. Shapes.Select(shape => shape with { Frames = [.. shape.Frames.Select(frame => frame.Transformed(map))] }),
            ],
            Levels = [.. Levels.Select(level => (level.Name, map * level.Origin))],
            Underlay = Underlay?.Transformed(point => map * point),
        };
}

/// <summary>A named object of a model.</summary>
/// <param name="Name">Empty if the file gives none.</param>
/// <param name="Frames">One, unless the file itself moves the object.</param>
internal sealed record Shape(string Name, IReadOnlyList<Surface> Frames)
{
    /// <summary>The names of its parents and its class.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>The role that the format gives it: an IFC room is ignored, and a robot's link is dynamic.</summary>
    public Role? Role { get; init; }

    public ObjectKind Kind { get; init; }

    /// <summary>For a shape that the config moves, the turn and shift that puts it in place in each frame.</summary>
    public IReadOnlyList<Affine>? Placements { get; init; }

    public Surface First => Frames[0];

    /// <summary>Its surface in each frame, in place.</summary>
    public IEnumerable<Surface> PlacedFrames =>
        Placements?.Select((placement, frame) => Frames[frame % Frames.Count].Transformed(placement)) ?? Frames;

    public IEnumerable<string> Names => Aliases.Prepend(Name);
}
