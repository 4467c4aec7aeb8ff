using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Shapes;
using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Edits;

/// <summary>What an edit works on.</summary>
/// <param name="StoreyIndex">The storey that the page shows.</param>
internal sealed record EditContext(EditedPlan Plan, Workspace Workspace, int StoreyIndex, SearchControl Search)
{
    /// <summary>Far beyond any site, and near enough that no distance overflows.</summary>
    private const double FarthestM = 1e7;

    public StoreyPlan Storey => Workspace.Storeys[StoreyIndex];

    public SceneAxes Axes => Workspace.Axes;

    public PlannedCamera CameraAt(int index) =>
        Plan.Cameras.ElementAtOrDefault(index)
        ?? throw new InputException($"there is no camera {index} to change. A fixed camera is changed in cameras.fixed.");

    /// <param name="cameras">What takes the place of the camera at the index.</param>
    public EditedPlan Replacing(int index, params IEnumerable<PlannedCamera> cameras) =>
        Plan with { Cameras = [.. Plan.Cameras.Take(index), .. cameras, .. Plan.Cameras.Skip(index + 1)] };

    public Vec3 ToWorld(PlanPoint point, double height) =>
        Axes.PlanToWorld(point, height) is { Length: < FarthestM } world
            ? world
            : throw new InputException($"[{point.X}, {point.Y}] at height {height} is far outside the scene. Check the numbers.");
}

/// <summary>The outcome of an edit. If the config is new, the cameras are still in the old world's coordinates.</summary>
/// <param name="Notice">What to tell the user.</param>
internal sealed record Change(EditedPlan Plan, string? Notice = null)
{
    /// <summary>What the edit added, for the page to select.</summary>
    public Selection? Added { get; init; }

    /// <summary>What to do in its place if a key of the new config is refused; null if nothing helps.</summary>
    public Func<ConfigException, Change?> Fallback { get; init; } = _ => null;
}

/// <param name="Kind">Null for a camera.</param>
internal sealed record Selection(ShapeKind? Kind, int Index);
