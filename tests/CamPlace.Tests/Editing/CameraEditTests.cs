using System.Text.Json.Nodes;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Editing.Sites;
using CamPlace.Planning;
using static CamPlace.Tests.Editing.RunningEditor;

namespace CamPlace.Tests.Editing;

public sealed class CameraEditTests : IDisposable
{
    private const string TwoModels =
        "cameras.models=[{name: dome, count: 3, price: 100, fov_deg: 90}, "
        + "{name: zoom, count: 0, price: 250, zoom_fov_deg: [30, 60], mount: {points: [[1, 1, 2], [7, 5, 2]]}}]";

    private readonly Hall hall = new();

    public void Dispose() => hall.Dispose();

    [Fact]
    public void Camera_that_looks_straight_down_scores_its_pyramid()
    {
        using RunningEditor editor = hall.Edit("region.voxel_size_m=0.05");
        editor.AddCamera(4, 3);
        editor.Do("moveCamera", new { index = 0, yawDeg = 90, pitchDeg = -90 });

        double width = 2 * 2.8 * Math.Tan(double.DegreesToRadians(35));
        Assert.Equal(width * (0.75 * width) * 2.8 / 3 / (8 * 6 * 3), editor.Score, tolerance: 0.002);
    }

    [Fact]
    public void Dragged_camera_stays_on_its_mount_and_within_its_limits()
    {
        using RunningEditor editor = hall.Edit("cameras.yaw_step_deg=15", "cameras.pitch_deg=[-60, -20]");
        editor.AddCamera(4, 3);

        editor.Do("moveCamera", new { index = 0, at = Point(20, 2.25), height = 1, yawDeg = 50, pitchDeg = 10 });

        Assert.Equal((7.5, 2.25, 2.8), editor.PositionOf(0));
        Assert.Equal((45, -20), ((double)editor.Cameras[0]["yawDeg"], (double)editor.Cameras[0]["pitchDeg"]));
        Assert.Contains("nearest pose", editor.Notice);
    }

    [Fact]
    public void Key_takes_a_camera_to_the_next_step_of_its_rail_and_bracket()
    {
        const string Rail = "cameras.mount={line: [[1, 1, 2], [2, 1, 2]], step_m: 0.5}";
        using RunningEditor editor = hall.Edit(Rail, "cameras.yaw_step_deg=15");
        editor.AddCamera(1.5, 1);
        editor.Do("moveCamera", new { index = 0, yawDeg = 30 });

        editor.Do("nudgeCamera", new { index = 0, by = Point(0, 0), yawDeg = 1 });
        editor.Do("nudgeCamera", new { index = 0, by = Point(0.05, 0) });
        Assert.Equal(((2, 1, 2), 45), (editor.PositionOf(0), (double)editor.Cameras[0]["yawDeg"]));

        editor.Do("nudgeCamera", new { index = 0, by = Point(0.05, 0) });
        Assert.Equal("cam1 can go no further that way.", editor.Notice);
    }

    [Fact]
    public void Portrait_camera_spans_its_short_side_on_the_plan()
    {
        using RunningEditor editor = hall.Edit("cameras.orientation=portrait", "cameras.fov_deg=90");

        editor.AddCamera(1, 1);

        Assert.Equal(2 * double.RadiansToDegrees(Math.Atan(0.75)), (double)editor.Cameras[0]["acrossDeg"], tolerance: 1e-3);
    }

    [Fact]
    public void Positions_are_in_the_units_and_axes_of_the_scene()
    {
        using RunningEditor editor = hall.Edit(
            "scene={units: mm, up: y, room: {corners: [[0, 0], [8000, 0], [8000, 6000], [0, 6000]], height_m: 3}}",
            "cameras.mount={box: {min: [500, 2800, 500], max: [7500, 2800, 5500]}}"
        );
        editor.AddCamera(2000, 1000);
        editor.DrawBox("privacy", 6000, 5000, 7000, 4000);
        editor.Do("save");

        Assert.Equal("[2000,2800,1000]", hall.Result["cameras"][0]["position"].ToJsonString());
        JsonNode zone = hall.Result["config"]["objective"]["privacy_zones"][0];
        Assert.Equal("[6000,0,4000][7000,3000,5000]", zone["min"].ToJsonString() + zone["max"].ToJsonString());
    }

    [Fact]
    public void Another_model_brings_its_mount_and_its_zoom_even_if_the_config_places_none()
    {
        using RunningEditor editor = hall.Edit(TwoModels);
        editor.AddCamera(6, 4);

        editor.Do("moveCamera", new { index = 0, model = "zoom", fovDeg = 10 });

        Assert.Equal((7, 5, 2), editor.PositionOf(0));
        Assert.Equal(30, (double)editor.Cameras[0]["fovDeg"]);
        editor.Do("pinCamera", new { index = 0, isPinned = true });
        editor.Do("save");
        Assert.Equal(250, (double)hall.Result["cost"]);
        Assert.Equal(editor.Score, (double)hall.Run("evaluate", "--cameras", hall.Out)["score"]);
    }

    [Fact]
    public void A_whole_drag_is_one_step_of_undo_and_a_new_edit_ends_redo()
    {
        using RunningEditor editor = hall.Edit();
        editor.AddCamera(1, 1);
        double first = editor.Score;
        foreach (double x in (double[])[2, 3, 4])
            editor.Do("moveCamera", new { index = 0, at = Point(x, 1) }, gesture: "drag");

        editor.Do("undo");
        Assert.Equal(((1, 1, 2.8), first), (editor.PositionOf(0), editor.Score));
        editor.Do("redo");
        Assert.Equal((4, 1, 2.8), editor.PositionOf(0));
        editor.Do("undo");
        Assert.False((bool)editor.Do("deleteCamera", new { index = 0 })["canRedo"]);
        Assert.Equal(0, editor.Score);
    }

    [Fact]
    public void Fixed_camera_counts_but_cannot_be_changed_and_keeps_its_name_to_itself()
    {
        using RunningEditor editor = hall.Edit("cameras.fixed={name: cam1, position: [1, 1, 2], yaw_deg: 45, pitch_deg: -20}");
        Assert.True(editor.Score > 0);
        Assert.Contains("cameras.fixed", editor.Refusal("moveCamera", new { index = 0, yawDeg = 0 }));

        editor.AddCamera(7, 5);

        Assert.Equal(["cam2", "cam1"], editor.Cameras.Select(camera => (string)camera["name"]));
        Assert.Contains("names another camera", editor.Refusal("renameCamera", new { index = 0, name = " cam1 " }));
        editor.Do("save");
        using RunningEditor again = hall.Open(hall.Out);
        Assert.Equal(editor.Cameras.ToJsonString(), again.Cameras.ToJsonString());
    }

    [Fact]
    public void Broken_rules_are_shown_beside_the_score()
    {
        using RunningEditor editor = hall.Edit();
        editor.DrawBox("privacy", 6, 2, 7, 4);
        editor.AddCamera(2, 3);
        Assert.Equal(["cam1 sees the privacy zone 'private 1'."], editor.Warnings);

        editor.Do("moveCamera", new { index = 0, yawDeg = 180 });
        Assert.Empty(editor.Warnings);

        editor.AddCamera(2.02, 3);
        Assert.Contains(editor.Warnings, warning => warning.Contains("their bodies touch"));
    }

    [Fact]
    public void Given_camera_off_the_mount_stays_there_with_a_warning_until_it_is_moved()
    {
        string table = hall.Folder.Write("old.yaml", "cameras: [{position: [2, 3, 1.5], yaw_deg: 0, pitch_deg: -10}]");
        using RunningEditor editor = hall.Open("--config", hall.Config, "--cameras", table);
        editor.DrawBox("exclude", 7, 5, 8, 6);

        Assert.Equal((2, 3, 1.5), editor.PositionOf(0));
        Assert.Equal(["cam1 is not on its mount."], editor.Warnings);
    }

    [Fact]
    public void Search_keeps_the_pinned_cameras_and_the_saved_config_repeats_it()
    {
        using RunningEditor editor = hall.Edit();
        editor.AddCamera(4, 3);
        editor.Do("renameCamera", new { index = 0, name = "over the desk" });
        string pinned = editor.Do("pinCamera", new { index = 0, isPinned = true })["cameras"][0].ToJsonString();

        editor.Do("optimize", new { counts = new[] { 2 } });
        editor.Do("save");

        Assert.Equal(3, editor.Cameras.Count);
        Assert.Contains(pinned, editor.Cameras.Select(camera => camera.ToJsonString()));
        JsonNode repeated = hall.Run("optimize", "--config", hall.Saved("edited.yaml"));
        Assert.Equal(editor.Score, (double)repeated["score"]);
        Assert.Equal(hall.Result["cameras"].ToJsonString(), repeated["cameras"].ToJsonString());
    }

    [Fact]
    public async Task Search_reports_progress_and_stops_with_its_best_so_far()
    {
        using RunningEditor editor = hall.Edit("solver.max_views=1000000000");
        Task search = Task.Run(() => editor.Do("optimize", new { counts = new[] { 2 } }));
        while (!search.IsCompleted && !(await editor.Http.GetStringAsync("progress")).Contains("best"))
            await Task.Delay(20);

        editor.Post("stop", "{}");
        await search;

        Assert.Equal(2, editor.Cameras.Count);
        Assert.StartsWith("The search was stopped at ", editor.Notice);
        Assert.Equal("""{"search":null}""", await editor.Http.GetStringAsync("progress"));
    }

    [Theory]
    [InlineData(0.5, "50.00%")]
    [InlineData(0.99996, "99.996%")]
    [InlineData(1, "100%")]
    public void Score_short_of_one_never_reads_as_complete(double score, string text) =>
        Assert.Equal(text, Assessment.TextOf(score));

    [Fact]
    public void Only_the_moved_camera_is_rendered_again()
    {
        using var problem = PlanningProblem.Open(hall.Config);
        using var renderer = new RecordingRenderer(problem.Loaded.Renderer(default));
        var live = new LiveScore(problem.Site, renderer);
        Camera[] cameras = [.. problem.Optimize().Cameras];
        live.Assess(cameras);
        renderer.Rendered.Clear();

        cameras[0] = cameras[0] with { Name = "renamed" };
        cameras[1] = cameras[1] with { Pose = new(new(4, 3, 2.8), 0, 0) };

        Assert.Equal(problem.Evaluate(cameras).Score, live.Assess(cameras).Score);
        Assert.Equal([cameras[1].Pose], renderer.Rendered);
    }

    private sealed class RecordingRenderer(IRenderer inner) : IRenderer
    {
        public List<Pose> Rendered { get; } = [];

        public string Name => inner.Name;

        public T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe)
        {
            Rendered.AddRange(cameras.Select(camera => camera.Pose));
            return inner.Render(cameras, observe);
        }

        public void Dispose() { }
    }
}
