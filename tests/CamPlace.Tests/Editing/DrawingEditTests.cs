using System.Text.Json.Nodes;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Configs;
using CamPlace.Tests.Scenes.Vectors;
using static CamPlace.Tests.Editing.RunningEditor;

namespace CamPlace.Tests.Editing;

public sealed class DrawingEditTests : IDisposable
{
    private readonly Hall hall = new();

    public void Dispose() => hall.Dispose();

    private PartConfig SavedPart => ConfigFile.Read(hall.Saved("edited.yaml")).Config.Scene.Parts[0];

    [Fact]
    public void Picture_with_no_scale_takes_nothing_but_a_scale_which_is_saved_in_pixels_from_the_top()
    {
        using RunningEditor editor = hall.Open([hall.DrawPicture(), .. Hall.Coarse]);
        Assert.Contains("floor.png has no scale yet", editor.Refusal("addCamera", new { at = Point(100, 100) }));
        Assert.Contains("two different points", editor.Refusal("setScale", Scale(50, 50, 50, 50, metres: 8)));
        Assert.Contains("off the sheet", editor.Refusal("setScale", Scale(50, 50, 900, 50, metres: 8)));

        editor.Do("setScale", Scale(50, 50, 450, 50, metres: 8));
        editor.Do("save");

        PlanScaleConfig scale = SavedPart.Plan.Scale;
        Assert.Equal([50, 350, 450, 350, 8], [.. scale.From, .. scale.To, scale.Metres.Value]);
        Assert.Null(editor.Do("undo")["unit"]);
    }

    [Fact]
    public void New_scale_takes_the_cameras_zones_and_corrections_along()
    {
        using RunningEditor editor = Scaled();
        editor.DrawBox("erase", 4.5, 1, 5.5, 5.5);
        editor.DrawBox("privacy", 2, 2, 3, 3);
        editor.AddCamera(7, 4);

        editor.Do("setScale", Scale(1, 1, 9, 1, metres: 12));

        Assert.Equal("""[{"x":6.75,"y":1.5},{"x":8.25,"y":8.25}]""", editor.Shapes("erase")[0]["points"].ToJsonString());
        Assert.Equal("""[{"x":3,"y":3},{"x":4.5,"y":4.5}]""", editor.Shapes("privacy")[0]["points"].ToJsonString());
        Assert.Equal((10.5, 6), (editor.PositionOf(0).X, editor.PositionOf(0).Y));
    }

    [Fact]
    public void Each_of_two_storeys_gets_its_scale_and_an_area_on_both_is_said_to_stay()
    {
        File.Copy(hall.DrawPicture(), hall.Folder["upper.png"]);
        using RunningEditor editor = hall.Open([hall.Folder["floor.png"], hall.Folder["upper.png"], .. Hall.Coarse]);
        Assert.Equal("upper.png", (string)editor.Do("setScale", Scale(50, 50, 450, 50, metres: 8))["storeys"][0]);
        editor.Do("setScale", Scale(50, 50, 450, 50, metres: 8));
        editor.DrawBox("regionBox", 2, 2, 8, 6);
        editor.Storey = 1;

        editor.Do("setScale", Scale(1, 1, 9, 1, metres: 8.8));

        Assert.StartsWith("upper.png: the scale is set. Areas that reach into other storeys have not moved", editor.Notice);
        Assert.Equal(11, (double)editor.State["floor"]["drawingWidth"], tolerance: 0.01);
    }

    [Fact]
    public void Erasing_a_line_frees_the_view_and_drawing_it_again_blocks_it()
    {
        using RunningEditor editor = Scaled();
        editor.AddCamera(3, 3);
        editor.Do("moveCamera", new { index = 0, yawDeg = 0 });
        double blocked = editor.Score;

        editor.DrawBox("erase", 4.5, 1.02, 5.5, 5.5);
        Assert.True(editor.Score > 3 * blocked, $"{blocked} to {editor.Score}");

        object wall = new { points = new[] { Point(5, 1), Point(5, 5) }, thicknessM = 0.2 };
        editor.Do("putShape", new { kind = "wall", shape = wall });
        Assert.Equal(blocked, editor.Score, tolerance: 0.1 * blocked);
    }

    [Fact]
    public void Corrections_of_a_turned_and_shifted_drawing_are_saved_in_its_own_coordinates()
    {
        string part =
            $"file: '{hall.DrawPicture()}', rotate_deg: [0, 0, 90], translate: [1000, 0, 0], "
            + "plan: {scale: {from: [0, 0], to: [500, 0], metres: 10}}";
        using RunningEditor editor = hall.Open(["--set", $"scene.parts={{{part}}}", .. Hall.Coarse]);

        editor.DrawBox("erase", 994.5, 4.5, 998, 5.5);
        editor.Do("save");

        AreaConfig erased = Assert.Single(SavedPart.Plan.Erase);
        Assert.Equal([4.5, 2, 5.5, 5.5], [.. erased.Min, .. erased.Max]);
    }

    [Fact]
    public void Sheet_on_which_no_wall_is_found_becomes_a_floor_to_draw_on()
    {
        using RunningEditor editor = hall.Open([hall.DrawPicture(isBlank: true), .. Hall.Coarse]);

        editor.Do("setScale", Scale(0, 0, 500, 0, metres: 10));

        Assert.StartsWith("No wall was found", editor.Notice);
        Assert.Equal("""[{"x":0,"y":0},{"x":10,"y":8}]""", editor.Shapes("outline")[0]["points"].ToJsonString());
    }

    [Fact]
    public void Pdf_is_measured_in_its_points()
    {
        byte[] pdf = DrawnFlat.Pdf($"{DrawnFlat.PdfPath(DrawnFlat.Walls.Select(DrawnFlat.Closed))} f");
        using RunningEditor editor = hall.Open([hall.Folder.Write("flat.pdf", pdf), .. Hall.Coarse]);

        editor.Do("setScale", Scale(0, 100, 10 * DrawnFlat.PointsPerMetre, 100, metres: 10));

        Assert.Equal(12, FocusWidth(editor), tolerance: 0.7);
    }

    [Fact]
    public void Distance_on_a_dxf_chooses_its_unit()
    {
        byte[] inFeet = DrawnFlat.Dxf(DrawnFlat.DxfPolylines(DrawnFlat.Walls, "WALL"), units: 2);
        using RunningEditor editor = hall.Open([hall.Folder.Write("flat.dxf", inFeet), .. Hall.Coarse]);
        Assert.Contains("none of mm, cm", editor.Refusal("setScale", Scale(5, 4, 17, 4, metres: 7)));

        editor.Do("setScale", Scale(5, 4, 17, 4, metres: 12.1));
        editor.Do("save");

        Assert.Equal(LengthUnit.M, SavedPart.Units);
        Assert.Equal(12, FocusWidth(editor) * (double)editor.State["metresPerUnit"], tolerance: 0.7);
    }

    private static object Scale(double x0, double y0, double x1, double y1, double metres) =>
        new { from = Point(x0, y0), to = Point(x1, y1), metres };

    private static double FocusWidth(RunningEditor editor)
    {
        JsonNode focus = editor.State["floor"]["focus"];
        return (double)focus["bottomRight"]["x"] - (double)focus["topLeft"]["x"];
    }

    private RunningEditor Scaled()
    {
        RunningEditor editor = hall.Open([hall.DrawPicture(), .. Hall.Coarse]);
        editor.Do("setScale", Scale(50, 50, 450, 50, metres: 8));
        return editor;
    }
}
