using System.Text.Json.Nodes;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Configs;
using CamPlace.Tests.Commands;
using static CamPlace.Tests.Editing.RunningEditor;

namespace CamPlace.Tests.Editing;

public sealed class ShapeEditTests : IDisposable
{
    private readonly Hall hall = new();

    public void Dispose() => hall.Dispose();

    [Theory]
    [InlineData("regionBox", 4 * 2 * 3)]
    [InlineData("exclude", (8 * 6 - 4 * 2) * 3)]
    public void Drawn_box_sets_the_volume_of_the_region(string kind, double cubicMetres)
    {
        using RunningEditor editor = hall.Edit();

        editor.DrawBox(kind, 5, 1, 1, 3);

        Assert.Equal(cubicMetres, SavedVolume(editor), tolerance: 0.05 * cubicMetres);
    }

    [Fact]
    public void Drawn_polygon_sets_the_region_until_it_is_deleted()
    {
        using RunningEditor editor = hall.Edit();
        object triangle = new { points = new[] { Point(0, 0), Point(8, 0), Point(0, 6) } };

        editor.Do("putShape", new { kind = "regionPolygon", shape = triangle });
        Assert.Equal(8 * 6 * 3 / 2, SavedVolume(editor), tolerance: 3.0);

        editor.Do("deleteShape", new { kind = "regionPolygon", index = 0 });
        Assert.Equal(8 * 6 * 3, SavedVolume(editor), tolerance: 3.0);
    }

    [Fact]
    public void First_zone_turns_the_default_objective_into_coverage_but_no_other()
    {
        using (RunningEditor editor = hall.Edit())
        {
            editor.DrawBox("zone", 1, 1, 2, 2);
            Assert.Contains("coverage", editor.Notice);
            editor.Do("save");
            Assert.Equal("coverage", SavedConfig().Objective.Type);
        }

        using RunningEditor other = hall.Edit("objective.type=accuracy");
        object box = new { points = new[] { Point(1, 1), Point(2, 2) }, isBox = true };
        Assert.Contains("the accuracy objective has no such key", other.Refusal("putShape", new { kind = "zone", shape = box }));
    }

    [Fact]
    public void Changed_zone_keeps_the_keys_that_the_page_does_not_show()
    {
        using RunningEditor editor = hall.Edit(
            "objective={type: coverage, zones: {name: door, corners: [[1, 1], [3, 1], [2, 3]], facing: [0, 1]}}"
        );
        JsonNode shape = editor.Shapes("zone")[0].DeepClone();
        shape["points"][2]["y"] = 4;
        shape["weight"] = 5;
        shape["minPxPerM"] = "identify";

        editor.Do("putShape", new { kind = "zone", index = 0, shape });
        editor.Do("save");

        ZoneConfig zone = Assert.Single(SavedConfig().Objective.Zones);
        Assert.Equal(("door", 5, "identify", null), (zone.Name, zone.Weight, zone.MinPxPerM.Name, zone.Height));
        Assert.Equal([2, 4], zone.Corners[2]);
        Assert.Equal([0, 1], zone.Facing);
    }

    [Fact]
    public void Zone_of_named_objects_is_shown_by_their_boxes_and_can_be_renamed()
    {
        using RunningEditor editor = hall.Edit(
            "scene.boxes={name: safe, min: [1, 2, 0], max: [2, 4, 1]}",
            "objective.privacy_zones={name: a, objects: safe}"
        );
        JsonNode shape = editor.Shapes("privacy")[0].DeepClone();
        Assert.Equal("""[[{"x":1,"y":2},{"x":2,"y":4}]]""", shape["objects"].ToJsonString());
        shape["name"] = "b";

        editor.Do("putShape", new { kind = "privacy", index = 0, shape });
        editor.Do("save");

        PrivacyZoneConfig zone = Assert.Single(SavedConfig().Objective.PrivacyZones);
        Assert.Equal(("b", "safe"), (zone.Name, zone.Objects[0]));
    }

    [Fact]
    public void Keep_out_moves_the_cameras_of_every_model_out_and_undo_brings_them_back()
    {
        using RunningEditor editor = hall.Edit(
            "cameras.models=[{name: a, count: 1}, {name: b, count: 2, mount: {points: [[1, 1, 2], [7, 5, 2]]}}]"
        );
        editor.AddCamera(1.8, 1);
        editor.Do("addCamera", new { at = Point(1, 1), model = "b" });

        editor.DrawBox("keepOut", 0, 0, 2, 6);

        Assert.Equal("Moved to the nearest mount: cam1, cam2.", editor.Notice);
        Assert.True(editor.PositionOf(0).X >= 2, $"{editor.PositionOf(0)}");
        Assert.Equal((7, 5, 2), editor.PositionOf(1));
        Assert.Single(editor.Shapes("keepOut"));
        editor.Do("undo");
        Assert.Equal(((1.8, 1, 2.8), (1, 1, 2)), (editor.PositionOf(0), editor.PositionOf(1)));
    }

    [Fact]
    public void What_is_drawn_on_one_storey_stays_on_it()
    {
        string model = hall.Folder.Write(
            "house.obj",
            Workshop.Cuboid("walls", 0, 0, 0, 8, 6, 6.2) + Workshop.Cuboid("slab", 0, 0, 3, 8, 6, 3.2)
        );
        using RunningEditor editor = hall.Open([model, "--up", "z", "--units", "m", .. Hall.Coarse]);
        editor.Storey = 1;

        editor.DrawBox("privacy", 1, 1, 2, 2);
        editor.AddCamera(6, 3);

        Assert.Equal(3.2, (double)editor.Shapes("privacy")[0]["bottom"], tolerance: 0.05);
        Assert.Equal(6.15, editor.PositionOf(0).Height, tolerance: 0.01);
        editor.Storey = 0;
        editor.Look();
        Assert.Empty(editor.Shapes("privacy"));
    }

    [Theory]
    [InlineData("zone", """{"points": [{"x": 1, "y": 1}, {"x": 2, "y": 2}]}""", "corners")]
    [InlineData("zone", """{"points": [{"x": 1, "y": 1}, {"x": 2, "y": 2}], "isBox": true, "weight": -1}""", "weight")]
    [InlineData("zone", """{"points": [{"x": 1, "y": 1}, {"x": 2, "y": 2}], "isBox": true, "name": " "}""", "needs a name")]
    [InlineData("zone", """{"points": [{"x": 1, "y": 1}, {"x": 2, "y": 2}], "isBox": true, "bottom": 9}""", "a top above it")]
    [InlineData("keepOut", """{"points": [{"x": -1, "y": -1}, {"x": 9, "y": 9}], "isBox": true}""", "no camera can be anywhere")]
    [InlineData("keepOut", """{"points": [null, null], "isBox": true}""", "null")]
    [InlineData("keepOut", """{"points": [], "isBox": true}""", "two opposite corners")]
    [InlineData("regionBox", """{"points": [{"x": 20, "y": 20}, {"x": 22, "y": 22}], "isBox": true}""", "region")]
    [InlineData("exclude", """{"points": [{"x": 1e300, "y": 1}, {"x": 2, "y": 2}], "isBox": true}""", "far outside")]
    [InlineData("erase", """{"points": [{"x": 1, "y": 1}, {"x": 2, "y": 2}], "isBox": true}""", "not traced from a drawing")]
    public void Shape_that_cannot_be_used_is_refused(string kind, string shape, string cause)
    {
        using RunningEditor editor = hall.Edit();
        editor.AddCamera(4, 3);

        Assert.Contains(cause, editor.Refusal("putShape", new { kind, shape = JsonNode.Parse(shape) }));
    }

    private Config SavedConfig() => ConfigFile.Read(hall.Saved("edited.yaml")).Config;

    private double SavedVolume(RunningEditor editor)
    {
        editor.Do("save");
        return (double)Camplace.Run("inspect", "--config", hall.Saved("edited.yaml"), "--json").Json["region"]["volume_m3"];
    }
}
