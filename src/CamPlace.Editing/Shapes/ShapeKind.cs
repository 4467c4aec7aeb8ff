using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Shapes;

/// <summary>The lists of a config that the page can change.</summary>
internal enum ShapeKind
{
    RegionBounds,
    RegionBox,
    RegionPolygon,
    Exclude,
    Zone,
    Privacy,
    KeepOut,
    Outline,
    Crop,
    Erase,
    Wall,
}

internal static class ShapeKinds
{
    /// <summary>The lists that can be changed on a storey. Those of a drawing are missing if it was not traced from one.</summary>
    public static Dictionary<ShapeKind, ShapeList> On(Workspace workspace, StoreyPlan storey)
    {
        if (workspace.Live is not { } live)
            return [];
        var inScene = new SceneShapes(live.Site.Scene).Lists();
        return new(storey.Drawing is { } drawing ? inScene.Concat(new DrawingShapes(drawing, workspace.Axes).Lists()) : inScene);
    }

    /// <summary>Whether a shape reaches into a storey. One that lies above or below them all is on the nearest.</summary>
    public static bool IsOn(this Shape shape, LiveSite live, int storey)
    {
        // A zone that ends at the next floor, give or take the survey's error, is not on it.
        const double SlackM = 0.1;
        if (shape is not { Bottom: { } bottom, Top: { } top })
            return true;
        double low = live.Site.Scene.Axes.HeightToWorld(bottom) + SlackM;
        double high = Math.Max(low, live.Site.Scene.Axes.HeightToWorld(top) - SlackM);
        return live.StoreyAt(low) <= storey && storey <= live.StoreyAt(high);
    }
}
