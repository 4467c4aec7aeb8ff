using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;

namespace CamPlace.Editing.Plans;

/// <summary>All that the user can change, and so all that undo restores and a draft keeps.</summary>
/// <param name="Config">It pins no camera, and its counts are those that it was opened with.</param>
/// <param name="Cameras">Named, and in the world coordinates of this config's scene. The fixed ones are not among them.</param>
internal sealed record EditedPlan(Config Config, IReadOnlyList<PlannedCamera> Cameras)
{
    public IEnumerable<Camera> Placed => Cameras.Select(each => each.Camera);

    public IEnumerable<Camera> Pinned => Cameras.Where(each => each.IsPinned).Select(each => each.Camera);
}

/// <param name="IsPinned">Whether a search leaves it where it is.</param>
internal sealed record PlannedCamera(Camera Camera, bool IsPinned = false);
