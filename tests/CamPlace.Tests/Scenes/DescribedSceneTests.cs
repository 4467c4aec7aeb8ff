using System.Text.Json.Nodes;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Configs;

namespace CamPlace.Tests.Scenes;

/// <summary>Rooms, walls, doors, boxes and figures that a config describes.</summary>
public sealed class DescribedSceneTests : IDisposable
{
    private const string Room = "room: {corners: [[0, 0], [9, 0], [9, 6], [0, 6]], height_m: 3}";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Room, 9 * 6 * 3)]
    [InlineData("room: {corners: [[0, 6], [4, 6], [4, 3], [9, 3], [9, 0], [0, 0]], height_m: 2.5}", (9 * 3 + 4 * 3) * 2.5)]
    [InlineData("units: mm, up: y, room: {corners: [[0, 0], [9000, 0], [0, 6000]], height_m: 3}", 9 * 6 / 2 * 3)]
    [InlineData(Room + ", boxes: [{min: [1, 1, 0], max: [4, 3, 2.5]}]", 162 - 3 * 2 * 2.5)]
    [InlineData(Room + ", prisms: [{corners: [[1, 1], [5, 1], [1, 4]], height_m: 1}]", 162 - 6)]
    [InlineData(Room + ", walls: [{line: [[4, 0], [4, 6]], thickness_m: 0.5}]", 162 - 0.5 * 6 * 3)]
    public void The_region_has_the_volume_that_the_measurements_give(string scene, double volume)
    {
        JsonNode facts = Camplace.Run("inspect", "--config", Write(scene), "--strict", "--json").Json;

        Assert.Equal(volume, (double)facts["region"]["volume_m3"], 0.01 * volume);
    }

    [Fact]
    public void With_Y_up_the_second_number_of_a_corner_is_z() =>
        Load("up: y, room: {corners: [[1, 2], [5, 2], [5, 8]], height_m: 3}").Spans(new(1, 0, 2), new(5, 3, 8));

    [Fact]
    public void Each_side_of_the_room_is_a_wall_of_its_own_in_the_order_of_the_corners() =>
        Load(Room).Named("wall 2").Bounds.Spans(new(9, 0, 0), new(9, 6, 3));

    [Fact]
    public void A_door_takes_its_area_from_both_faces_of_a_wall_and_adds_jambs_and_a_lintel()
    {
        const string Wall = "walls: [{name: partition, line: [[0, 0], [3, 4]], thickness_m: 0.2, height_m: 3}]";

        double whole = Load(Wall).Area();
        double cut = Load(Wall + ", doors: [{from: [0.6, 0.8], to: [1.2, 1.6], height_m: 2}]").Area();

        Assert.Equal(2 * (5 * 3 + 5 * 0.2 + 0.2 * 3), whole, 0.01);
        Assert.Equal(-2 * 1 * 2 + 0.2 * (2 + 2 + 1), cut - whole, 0.01);
    }

    [Fact]
    public void A_door_opens_a_wall_of_a_model_below_its_lintel_and_spares_the_furniture()
    {
        SceneObject[] model =
        [
            Shapes.Static(Shapes.Cuboid(new(0, 0, 0), new(6, 0.2, 3))),
            Shapes.Static(Shapes.Cuboid(new(2, 0.3, 0), new(3, 0.8, 1)), "chest"),
        ];
        folder.Write("a.obj", ModelWriter.Of(model, SceneAxes.World).Write("obj"));

        Scene scene = Load("units: m, up: z, parts: [{file: a.obj}], doors: [{from: [2, 0], to: [3, 0]}]");

        double Hit(double x, double z) => RayCaster.FirstHit(scene.Named("wall").At(0), new(x, -1, z), new(0, 1, 0));
        Assert.Equal(double.PositiveInfinity, Hit(2.5, 1.5));
        Assert.Equal(1, Hit(2.5, 2.2), 1e-5);
        Assert.Equal(1, Hit(3.1, 1.5), 1e-5);
        Assert.Equal(12, scene.Named("chest").At(0).TriangleCount);
    }

    [Fact]
    public void A_file_beside_a_room_is_placed_in_the_room_s_metres()
    {
        SceneObject cabinet = Shapes.Static(Shapes.Cuboid(default, new(1, 0.5, 2)), "cabinet");
        folder.Write("a.obj", ModelWriter.Of([cabinet], new(LengthUnit.Mm, UpAxis.Z)).Write("obj"));

        Scene scene = Load(Room + ", parts: [{file: a.obj, translate: [2, 1, 0]}]");

        scene.Named("cabinet").Bounds.Spans(new(2, 1, 0), new(3, 1.5, 2));
    }

    [Fact]
    public void A_figure_is_as_tall_as_asked_and_wider_across_its_shoulders_than_deep()
    {
        SceneObject child = Load(Room + ", figures: [{name: child, height_m: 1.2, at: [2, 3], facing_deg: 90}]").Named("child");

        Assert.Equal(Role.Dynamic, child.Role);
        Assert.Equal(0, child.Bounds.Centre.DistanceTo(new(2, 3, 0.6)), 1e-4);
        Assert.Equal(1.2, child.Bounds.Size.Z, 1e-5);
        Assert.InRange(child.Bounds.Size.X / child.Bounds.Size.Y, 2, 3);
    }

    [Fact]
    public void The_lab_of_the_manual_is_planned_with_a_roaming_figure_and_its_result_scores_the_same_again()
    {
        string[] quick = ["--set", "region.voxel_size_m=0.3", "--no-report", "--json"];
        string lab = Repository.File("configs/lab.yaml");

        JsonNode result = Camplace.Run(["optimize", "--config", lab, "--max-views", "30", "--out", folder["a"], .. quick]).Json;
        JsonNode again = Camplace.Run(["evaluate", "--cameras", folder["a/result.json"], "--out", folder["b"], .. quick]).Json;

        Assert.InRange((double)result["score"], 0.9, 1);
        Assert.Equal((double)result["score"], (double)again["score"]);
    }

    [Theory]
    [InlineData("room: {corners: [[0, 0], [9, 6], [9, 0], [0, 6]], height_m: 3}", "its sides cross")]
    [InlineData("room: {corners: [[0, 0], [1, 1], [2, 2]], height_m: 3}", "it encloses no area")]
    [InlineData("room: {corners: [[0, 0, 0], [9, 0, 0], [9, 6, 0]], height_m: 3}", "two numbers, not 3")]
    [InlineData(Room + ", doors: [{from: [4, 3], to: [5, 3]}]", "no wall runs within 0.45 m")]
    [InlineData(Room + ", doors: [{from: [4, 0], to: [4, 0]}]", "no wall runs within 0.45 m")]
    [InlineData(Room + ", walls: [{line: [[1, 1], [1, 1]]}]", "its points are all the same")]
    [InlineData(Room + ", boxes: [{min: [1, 1, 1], max: [2, 2, 0]}]", "Put max above min")]
    [InlineData(Room + ", figures: [{height_m: 1.8}]", "let it roam with 'scene.roam: [person]'")]
    public void A_mistake_is_refused_with_its_line(string scene, string words)
    {
        string refusal = Camplace.Run("inspect", "--config", Write(scene)).Refusal();

        Assert.Contains("site.yaml:1:", refusal);
        Assert.Contains(words, refusal);
    }

    private string Write(string scene) => folder.Write("site.yaml", $"scene: {{importer: built-in, {scene}}}");

    private Scene Load(string scene) => ConfigFile.Read(Write(scene)).Config.Scene.Load();
}
