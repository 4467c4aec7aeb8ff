using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Scenes;

/// <summary>The geometry that cameras are placed in, in world coordinates.</summary>
public sealed class Scene(IReadOnlyList<SceneObject> objects, SceneAxes axes)
{
    public IReadOnlyList<SceneObject> Objects => objects;

    public SceneAxes Axes => axes;

    /// <summary>The triangles in the files, before any clean-up.</summary>
    public long TrianglesRead { get; init; } = objects.Sum(item => (long)item.Frames[0].TriangleCount);

    /// <summary>What had to be guessed about the files, a sentence each.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>What may have been misread or left out, so that a plan could be wrong. Each says how to settle it.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>The storeys that the files declare, from the lowest.</summary>
    public IReadOnlyList<Level> Levels { get; init; } = [];

    /// <summary>The drawings of the storeys that were traced from floor plans.</summary>
    public IReadOnlyList<Underlay> Underlays { get; init; } = [];

    public int FrameCount { get; } = objects.Select(item => item.Frames.Count).DefaultIfEmpty(1).Max();

    /// <summary>The box around every frame of all that is not ignored.</summary>
    public Box Bounds { get; } = Box.Enclosing(objects.Where(item => item.Role != Role.Ignored).Select(item => item.Bounds));

    /// <summary>The meshes of one role in one frame.</summary>
    public IEnumerable<Mesh> Meshes(Role role, int frame = 0) =>
        objects.Where(item => item.Role == role).Select(item => item.At(frame));

    /// <summary>The objects that any of the patterns match.</summary>
    /// <param name="key">The config key that holds the patterns.</param>
    /// <exception cref="ConfigException">A pattern matches nothing.</exception>
    public IReadOnlyList<SceneObject> Find(IReadOnlyList<string> patterns, string key)
    {
        if (patterns.FirstOrDefault(pattern => !objects.Any(item => item.Matches(pattern))) is { } unmatched)
            throw new ConfigException(key, $"'{unmatched}' matches no object. {Inventory()}");
        return [.. objects.Where(item => patterns.Any(item.Matches))];
    }

    private string Inventory()
    {
        const int MostListed = 8;
        string[] names = [.. objects.Select(item => $"'{item.Name}'").Distinct()];
        string listed = string.Join(", ", names.Take(MostListed));
        return names.Length switch
        {
            0 => "The scene is empty: add a part or remove the pattern.",
            <= MostListed => $"The scene has {listed}; 'camplace inspect' lists them.",
            _ => $"The scene has {listed} and more; 'camplace inspect' lists them.",
        };
    }
}
