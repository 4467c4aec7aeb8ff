using System.Text.Json.Nodes;
using CamPlace.Tests.Reporting;
using PuppeteerSharp;

namespace CamPlace.Tests.Editing;

public sealed class EditorBrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Hall hall = new();

    public void Dispose() => hall.Dispose();

    [Fact]
    public async Task Mouse_leads_from_a_picture_with_no_config_to_a_report_whose_score_evaluate_repeats()
    {
        using RunningEditor editor = hall.Open([hall.DrawPicture(), "--fov", "50", .. Hall.Coarse]);
        await using EditorPage page = await EditorPage.Open(chromium, editor);

        await page.Click(1 / Hall.PixelM, 4 / Hall.PixelM);
        await page.Click(9 / Hall.PixelM, 4 / Hall.PixelM);
        await page.Page.Keyboard.TypeAsync("8");
        await page.Click("#distance .main");
        Assert.Equal(10, (double)editor.State["floor"]["drawingWidth"], tolerance: 0.03);

        await page.Click("#tool-erase");
        await page.Drag(4.6, 1.02, 5.4, 5.4);
        await page.Click("#tool-zone");
        await page.Drag(2, 2, 4, 3);
        await page.Page.ClickAsync("#counts input", new() { Count = 3 });
        await page.Press("2");
        await page.Click("#optimize");
        string optimized = await page.TextOf("#score");
        Assert.Equal(2, editor.Cameras.Count);

        (double x, double y, _) = editor.PositionOf(0);
        await page.Drag(x, y, 6, 4);
        Assert.InRange(double.Hypot(editor.PositionOf(0).X - 6, editor.PositionOf(0).Y - 4), 0, 0.05);
        Assert.NotEqual(optimized, await page.TextOf("#score"));

        await page.Click("#undo");
        Assert.Equal(optimized, await page.TextOf("#score"));
        await page.Click("#save");

        JsonNode scored = hall.Run("evaluate", "--config", hall.Saved("edited.yaml"), "--cameras", hall.Saved("result.json"));
        Assert.Equal(optimized, $"{100 * (double)scored["score"]:0.00}%");
        Assert.Equal(editor.Score, (double)scored["score"]);
        Assert.Equal("zone 1", (string)scored["config"]["objective"]["zones"][0]["name"]);
        JsonNode region = Camplace.Run("inspect", "--config", hall.Saved("edited.yaml"), "--json").Json["region"];
        Assert.Equal(8 * 6 * 2.7, (double)region["volume_m3"], tolerance: 4.0);
        Assert.Single(scored["config"]["scene"]["parts"][0]["plan"]["erase"].AsArray());

        await ViewerShows(page, cameras: 2);
        await page.Page.GoToAsync($"{editor.Link}report.html");
        Assert.Contains($"{100 * editor.Score:0.0}%", await page.TextOf("#headline"));
        Assert.Empty(chromium.Errors);
    }

    [Fact]
    public async Task Score_map_and_picture_follow_while_the_button_is_still_down()
    {
        using RunningEditor editor = hall.Edit();
        editor.AddCamera(1, 1);
        await using EditorPage page = await EditorPage.Open(chromium, editor);
        string[] before = await Shown();

        await page.Hold(1, 1);
        await page.MoveTo(5, 2);

        Assert.All(before.Zip(await Shown()), pair => Assert.NotEqual(pair.First, pair.Second));
        await page.Page.Mouse.UpAsync();

        // The handle looks straight up the page, and from nearer than before, so more steeply down.
        BoundingBox handle = await (await page.Page.QuerySelectorAsync("[data-aim]")).BoundingBoxAsync();
        BoundingBox body = await (await page.Page.QuerySelectorAsync("#overlay .body")).BoundingBoxAsync();
        await page.Page.Mouse.MoveAsync(handle.X + handle.Width / 2, handle.Y + handle.Height / 2);
        await page.Page.Mouse.DownAsync();
        await page.Page.Mouse.MoveAsync(body.X + body.Width / 2, body.Y - 35);
        await page.Page.Mouse.UpAsync();
        await page.Settle();
        Assert.Equal(90, (double)editor.Cameras[0]["yawDeg"], tolerance: 2.0);
        Assert.InRange((double)editor.Cameras[0]["pitchDeg"], -89, -40);
        Assert.Empty(chromium.Errors);

        Task<string[]> Shown() =>
            page.Page.EvaluateFunctionAsync<string[]>(
                "() => [...document.querySelectorAll('#score, #map, #picture')].map((part) => part.src ?? part.value)"
            );
    }

    [Fact]
    public async Task Keyboard_and_fields_do_what_the_mouse_does_and_a_reload_loses_nothing()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        using RunningEditor editor = hall.Edit();
        await using EditorPage page = await EditorPage.Open(chromium, editor);

        await page.Press("c", "ArrowRight", "ArrowLeft", "Space");
        Assert.Equal((4, 3, 2.8), editor.PositionOf(0));
        await page.Type("yawDeg", "30");
        await page.Type("name", Markup);
        await page.Page.FocusAsync("#plan");
        await page.Press("ArrowRight", "ArrowRight", "Shift+ArrowUp", "a", "p");
        Assert.Equal((4.1, 3.5, 2.8), editor.PositionOf(0));
        Assert.Equal((31, true), ((double)editor.Cameras[0]["yawDeg"], (bool)editor.Cameras[0]["isPinned"]));
        await page.Press("Delete");
        Assert.Empty(editor.Cameras);

        await page.Page.ReloadAsync();
        await page.Settle();
        await page.Press("Control+z");
        Assert.Equal(Markup, await page.TextOf("#items span"));
        Assert.Equal(Markup, await page.TextOf("#overlay title"));
        await ViewerShows(page, cameras: 1);
        await page.Press("Control+s");
        Assert.Equal(Markup, (string)hall.Result["cameras"][0]["name"]);
        Assert.Empty(chromium.Errors);
    }

    [Fact]
    public async Task Polygon_is_drawn_by_clicks_and_changed_by_its_handles_and_fields()
    {
        using RunningEditor editor = hall.Edit();
        await using EditorPage page = await EditorPage.Open(chromium, editor);
        await page.Click("#tool-privacy");
        foreach ((double x, double y) in ((double, double)[])[(1, 1), (3, 1), (3, 3), (1, 1)])
            await page.Click(x, y);

        await page.Drag(3, 3, 3, 4);
        await page.Drag(2, 1, 2, 0.5);
        await page.Drag(2.5, 1.5, 3.5, 1.5);
        await page.Type("x1", "1.75");

        IEnumerable<double> coordinates =
            from point in editor.Shapes("privacy")[0]["points"].AsArray()
            from axis in (string[])["x", "y"]
            select (double)point[axis];
        Assert.Equal([1.75, 1, 3, 0.5, 4, 1, 4, 4], coordinates, (first, second) => Math.Abs(first - second) < 0.03);
        Assert.Empty(chromium.Errors);

        await page.Type("top", "-1");
        Assert.Contains("a top above it", await page.TextOf("#message.error"));
        Assert.Equal("3", await page.Page.EvaluateExpressionAsync<string>("document.querySelector('[name=top]').value"));
    }

    [Fact]
    public async Task Key_in_the_middle_of_a_drag_or_of_an_answer_changes_nothing_else()
    {
        using RunningEditor editor = hall.Edit();
        editor.AddCamera(1, 1);
        editor.AddCamera(7, 5);
        await using EditorPage page = await EditorPage.Open(chromium, editor);

        await page.Hold(1, 1);
        await page.MoveTo(2, 2);
        await page.Press("Delete", "Control+z");
        await page.MoveTo(3, 3);
        await page.Press("Escape");
        await page.Page.Mouse.UpAsync();
        Assert.Equal(((1, 1, 2.8), (7, 5, 2.8)), (editor.PositionOf(0), editor.PositionOf(1)));

        // Whether or not the answer has come by then, Delete is not meant for the camera that was selected.
        await page.Press("c", "ArrowRight", "Space", "Delete");
        Assert.Equal(["cam1", "cam2"], editor.Cameras.Take(2).Select(camera => (string)camera["name"]));
        Assert.Empty(chromium.Errors);
    }

    [Fact]
    public async Task Box_goes_where_its_fields_are_typed_even_beyond_its_old_corners()
    {
        using RunningEditor editor = hall.Edit();
        editor.DrawBox("exclude", 1, 1, 2, 2);
        await using EditorPage page = await EditorPage.Open(chromium, editor);
        await page.Click("#items button");

        foreach ((string field, string text) in ((string, string)[])[("x", "5"), ("y", "3"), ("width", "2"), ("depth", "1.5")])
            await page.Type(field, text);

        Assert.Equal("""[{"x":5,"y":3},{"x":7,"y":4.5}]""", editor.Shapes("exclude")[0]["points"].ToJsonString());
    }

    [Fact]
    public async Task Search_shows_its_progress_even_after_a_reload_and_the_button_stops_it()
    {
        using RunningEditor editor = hall.Edit("solver.max_views=1000000000");
        await using EditorPage page = await EditorPage.Open(chromium, editor);

        await page.Page.ClickAsync("#optimize");
        await page.Page.WaitForSelectorAsync("#stop", new() { Visible = true });
        await page.Page.EvaluateExpressionAsync("location.reload()");
        await page.Page.WaitForFunctionAsync(
            "() => !document.querySelector('#tools button') && /best/.test(document.querySelector('#running')?.textContent)"
        );
        await page.Click("#stop");

        Assert.Equal(3, editor.Cameras.Count);
        Assert.Equal((string)editor.State["score"]["text"], await page.TextOf("#score"));
        Assert.Empty(chromium.Errors);
    }

    private static Task<IJSHandle> ViewerShows(EditorPage page, int cameras) =>
        page.Page.WaitForFunctionAsync(
            """
            (cameras) => {
              const view = document.querySelector("#viewer").contentDocument;
              return view.querySelector("canvas.drawn") && view.querySelectorAll("#tags button").length === cameras;
            }
            """,
            cameras
        );
}
