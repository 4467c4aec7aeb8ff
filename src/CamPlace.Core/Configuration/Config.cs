using System.ComponentModel;

namespace CamPlace.Core.Configuration;

/// <summary>
/// All that a user can set. Each property is a key, in snake case; the reader, the writer and the JSON Schema follow
/// from these records. Coordinates are in the scene's own axes and units, unless a key ends in _m or _deg.
/// </summary>
public sealed record Config
{
    [Description("The version of the config format.")]
    public int Format { get; init; } = 1;

    [Description("The geometry.")]
    public SceneConfig Scene { get; init; } = new();

    [Description("The space to observe. Default: the free interior of the scene.")]
    public RegionConfig Region { get; init; } = new();

    [Description("The cameras to place.")]
    public CamerasConfig Cameras { get; init; } = new();

    [Description("What makes a constellation good.")]
    public ObjectiveConfig Objective { get; init; } = new();

    [Description("The search and its budget.")]
    public SolverConfig Solver { get; init; } = new();

    [Description("How the report is written.")]
    public ReportConfig Report { get; init; } = new();

    [Description("auto takes OpenGL on a hardware GPU and the CPU otherwise.")]
    public RendererChoice Renderer { get; init; }
}

public enum RendererChoice
{
    Auto,
    Cpu,
    Gl,
}
