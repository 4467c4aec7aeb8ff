using System.IO.Enumeration;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Scenes;

public enum Role
{
    /// <summary>Part of the background: it blocks sight and can carry a camera.</summary>
    Static,

    /// <summary>A person or a robot: it blocks sight and shows as a silhouette.</summary>
    Dynamic,

    /// <summary>A window or a mesh fence: cameras see through it but keep clear of it.</summary>
    Transparent,

    /// <summary>Treated as absent.</summary>
    Ignored,
}

/// <summary>A named piece of the scene.</summary>
/// <param name="Frames">Its shape in each frame. Only a dynamic object has more than one.</param>
public sealed record SceneObject(string Name, Role Role, IReadOnlyList<Mesh> Frames)
{
    /// <summary>Other names that a pattern may match: those of its file, its parents and its class.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    public ObjectKind Kind { get; init; }

    /// <summary>Whether its frames are random places on the free floor.</summary>
    internal bool Roams { get; init; }

    /// <summary>The box around all its frames.</summary>
    public Box Bounds => Box.Enclosing(Frames.Select(frame => frame.Bounds));

    /// <summary>Its shape in a frame of the scene. A short sequence repeats.</summary>
    public Mesh At(int frame) => Frames[frame % Frames.Count];

    /// <summary>Whether a pattern with * and ? matches one of its names, in any letter case.</summary>
    public bool Matches(string pattern) =>
        Aliases.Prepend(Name).Any(name => FileSystemName.MatchesSimpleExpression(pattern, name));
}
