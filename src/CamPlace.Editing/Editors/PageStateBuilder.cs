using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Editing.Edits;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Shapes;
using CamPlace.Editing.Sites;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;

namespace CamPlace.Editing.Editors;

/// <summary>Describes an editor's plan for the page.</summary>
/// <param name="change">The outcome of the command that the page sent, if it sent one.</param>
internal sealed class PageStateBuilder(Editor editor, PageView view, Change? change)
{
    private readonly Workspace workspace = editor.Workspace;
    private readonly SceneAxes axes = editor.Workspace.Axes;
    private readonly int storey = editor.NearestStorey(view.Storey);

    public PageState Build()
    {
        string? unit = workspace.Live is null ? null : new UnitFormatter(axes).Unit;
        var state = new PageState(editor.Revision, workspace.Id, unit, axes.MetresPerUnit, axes.Up == UpAxis.Y)
        {
            Storeys = [.. workspace.Storeys.Select(each => each.Name)],
            Floor = FloorOf(workspace.Storeys[storey]),
            CanUndo = editor.CanUndo,
            CanRedo = editor.CanRedo,
            HasUnsavedWork = editor.HasUnsavedWork,
            HasReport = editor.Report is not null,
            EarlierDraft = editor.EarlierDraft,
            Notice = change?.Notice,
            Added = change?.Added,
        };
        return workspace.Live is { } live ? WithSite(state, live) : state;
    }

    private PageState WithSite(PageState state, LiveSite live)
    {
        Site site = live.Site;
        Camera[] cameras = live.WithFixed(editor.Plan.Placed);
        Assessment assessed = live.Assess(cameras);
        int? chosen = change?.Added is { Kind: null } added ? added.Index : view.Camera;
        IEnumerable<string> faults =
            from each in cameras.Zip(assessed.Faults)
            from fault in each.Second
            select $"{each.First.Name} {fault}.";
        Visibility visibility = assessed.Visibility;
        return state with
        {
            Score = new(assessed.Score, Assessment.TextOf(assessed.Score), site.Objective.Traits.Wording.Meaning),
            Map = MapOf(view.Map == MapKind.Count ? live.CountMap(visibility, storey) : live.BlindMap(visibility, storey)),
            Cameras = [.. cameras.Select((camera, i) => Describe(camera, i, live, hasFault: assessed.Faults[i].Length > 0))],
            Models = [.. site.Groups.Zip(PlanConfigs.SuggestedCounts(editor.Plan, site), Describe)],
            Shapes = [.. ShapesOnStorey(live)],
            Warnings = [.. faults, .. live.Rules.Conflicts(cameras), .. site.Doubts, .. site.Objective.Traits.Warnings],
            Picture = cameras.ElementAtOrDefault(chosen ?? -1) is { } shown ? live.PictureOf(shown) : null,
        };
    }

    private static ModelState Describe(CameraGroup group, int count) => new(group.Model.Name, group.Zoom is not null, count);

    private CameraState Describe(Camera camera, int index, LiveSite live, bool hasFault)
    {
        Pose pose = camera.Pose;
        Vec3 position = WrittenPose.Position(pose.Position, axes);
        double yaw = WrittenPose.Degrees(pose.Yaw);
        double pitch = WrittenPose.Degrees(pose.Pitch);
        return new(camera.Name, camera.Model.Name, axes.OnPlan(position), position[axes.UpIndex], yaw, pitch)
        {
            FovDeg = WrittenPose.Degrees(camera.Model.Lens.FieldOfView),
            AcrossDeg = WrittenPose.Degrees(PlanSymbols.LevelFieldOf(camera)),
            RollDeg = WrittenPose.Degrees(pose.Roll),
            Storey = live.StoreyAt(pose.Position.Z),
            IsPinned = !camera.IsFixed && editor.Plan.Cameras[index].IsPinned,
            IsFixed = camera.IsFixed,
            HasFault = hasFault,
        };
    }

    private IEnumerable<ShapeState> ShapesOnStorey(LiveSite live) =>
        from list in StoreyShapes.Lists(workspace, workspace.Storeys[storey])
        from entry in list.Value.Read(editor.Plan.Config).Index()
        where entry.Item.IsOn(live, storey)
        select new ShapeState(list.Key, entry.Index, entry.Item);

    private FloorState FloorOf(StoreyPlan plan)
    {
        PlanViewport viewport = plan.Viewport;
        var picture = Box.Around([viewport.ToWorld(0, 0), viewport.ToWorld(viewport.Width, viewport.Height)]);
        return new(storey, plan.Drawing?.Across.Length, ExtentOf(picture), ExtentOf(plan.Focus));
    }

    private MapState MapOf(HeatMap map)
    {
        VoxelGrid grid = map.Grid;
        var image = new Bitmap(grid.CountX, grid.CountY, Colour.White);
        for (int i = 0; i < map.Columns.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, grid.CountX);
            if (map.Columns[i] >= 0)
                image[column, grid.CountY - 1 - row] = map.Legend[map.Columns[i]].Colour;
        }

        Swatch[] legend = Array.ConvertAll(map.Legend, entry => new Swatch(entry.Label, entry.Colour.Hex));
        return new(map.Title, Png.ToDataUrl(image), ExtentOf(grid.Bounds), legend);
    }

    private Extent ExtentOf(Box box) =>
        new(axes.WorldToPlan(box.Min with { Y = box.Max.Y }), axes.WorldToPlan(box.Max with { Y = box.Min.Y }));
}
