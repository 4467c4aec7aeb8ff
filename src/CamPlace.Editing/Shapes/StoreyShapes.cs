using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Shapes;

/// <summary>Says which shapes belong to a storey.</summary>
internal static class StoreyShapes
{
    /// <summary>The lists that can be changed on a storey. One that was traced also has those of its drawing.</summary>
    public static Dictionary<ShapeKind, ShapeList> Lists(Workspace workspace, StoreyPlan storey)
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
