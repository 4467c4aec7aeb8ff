using System.Text.Json.Nodes;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;
using static CamPlace.Tests.Surveying.Building;

namespace CamPlace.Tests.Surveying;

/// <summary>A guess that may make the plan wrong is a warning beside the score.</summary>
public sealed class DoubtTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    public static TheoryData<string> SoundBuildings => [.. Buildings.All.Keys];

    [Theory, MemberData(nameof(SoundBuildings))]
    public void A_sound_building_raises_no_doubt(string name) => Assert.Empty(DoubtsOf(Buildings.All[name].Build()));

    [Fact]
    public void Walls_that_enclose_no_room_are_in_doubt_and_so_are_cameras_in_mid_air() =>
        Assert.Collection(
            DoubtsOf(Corner()),
            doubt => Assert.Matches("has walls, but they enclose no room.*region.polygons", doubt),
            doubt => Assert.Matches("hang in mid-air.*cameras.mount", doubt)
        );

    [Fact]
    public void A_room_at_the_scale_of_a_toy_is_told_the_scale_that_makes_it_a_room()
    {
        var toy = new Building()
            .Solid("floor", Box(0, 0, -0.02, 0.6, 0.4, 0))
            .Solid("back", Box(0, 0.38, 0, 0.6, 0.4, 0.28))
            .Solid("side", Box(0, 0, 0, 0.02, 0.38, 0.28));

        // 2.7 m over its 0.3 m.
        Assert.Matches(@"only 0.3 m high.*scene.parts\[0\].scale: 9 makes", DoubtsOf(toy)[0]);
    }

    [Fact]
    public void A_small_solid_is_not_taken_for_a_room_at_another_scale() =>
        Assert.Contains("mid-air", Assert.Single(DoubtsOf(new Building().Solid("crate", Box(0, 0, 0, 0.6, 0.4, 0.3)))));

    [Fact]
    public void A_ceiling_higher_than_any_hall_is_in_doubt() =>
        Assert.Contains("the ceiling is 90 m high", DoubtsOf(new Building().Skin("shell", Box(0, 0, 0, 9, 9, 90)))[0]);

    [Fact]
    public void Doubts_are_in_the_terminal_beside_the_score_in_the_result_and_at_the_top_of_the_report()
    {
        Ran ran = Camplace.Run([.. Optimize(), "--max-views", "10"]).Succeeded();

        Assert.Contains("warning: the cameras hang in mid-air", ran.Error);
        Assert.Matches("^Score .*\nIn doubt: the model has walls.*\nIn doubt: the cameras hang in mid-air", ran.Out);
        JsonNode result = JsonNode.Parse(File.ReadAllText(folder["out/result.json"]));
        Assert.StartsWith("the model has walls", (string)result["warnings"][0]);
        string report = File.ReadAllText(folder["out/report.html"]);
        Assert.Matches(@"<aside id=""warnings"">.*\s*<ul>\s*<li>The model has walls", report);

        Ran again = Camplace.Run("evaluate", "--cameras", folder["out/result.json"], "--out", folder["again"], "--json");
        Assert.StartsWith("the model has walls", (string)again.Json["warnings"][0]);
    }

    [Fact]
    public void Strict_refuses_a_scene_in_doubt_before_any_search()
    {
        Ran ran = Camplace.Run([.. Optimize(), "--strict"]);

        Assert.Contains("Settle the 2 warnings above", ran.Refusal());
        Assert.False(File.Exists(folder["out/result.json"]));
    }

    [Fact]
    public void Strict_passes_once_the_options_that_the_warnings_name_are_set()
    {
        string[] settled =
        [
            "--set",
            "region.polygons=[{corners: [[0, 0], [4, 0], [4, 4], [0, 4]]}]",
            "--set",
            "cameras.mount=[{surfaces: {objects: [a, b], height: [2, 2.5]}}]",
        ];

        JsonNode facts = Camplace.Run(["inspect", .. Optimize()[1..], .. settled, "--strict", "--json"]).Json;

        Assert.Empty(facts["warnings"].AsArray());
    }

    [Fact]
    public void The_main_job_raises_no_doubt() =>
        Assert.Empty(Camplace.Run("inspect", Repository.File("scenes/robot-cell.obj"), "--json").Json["warnings"].AsArray());

    /// <summary>Two walls on a floor of 4 × 4 m, on wide ground.</summary>
    private static Building Corner() =>
        new Building()
            .Solid("ground", Box(-10, -10, -0.3, 14, 14, -0.2))
            .Solid("floor", Box(0, 0, -0.2, 4, 4, 0))
            .Solid("a", Box(-0.1, 0, 0, 0, 4, 2.6))
            .Solid("b", Box(0, 4, 0, 4, 4.1, 2.6));

    private static IReadOnlyList<string> DoubtsOf(Building building)
    {
        var survey = new Survey(building.Scene(), new() { Voxels = [20, 20, 20] });
        survey.Mount(null, 0.05, "mount");
        return survey.Doubts;
    }

    private static IEnumerable<string> ObjLines(SceneObject item)
    {
        yield return $"o {item.Name}";
        foreach (System.Numerics.Vector3[] face in item.At(0).Corners.ToArray().Chunk(3))
        {
            foreach (Vec3 corner in face)
                yield return $"v {corner.X} {corner.Y} {corner.Z}";
            yield return "f -3 -2 -1";
        }
    }

    private string[] Optimize()
    {
        string file = folder.Write("corner.obj", string.Join('\n', Corner().Scene().Objects.SelectMany(ObjLines)) + "\n");
        return ["optimize", file, "--cams", "2", "--units", "m", "--up", "z", "--out", folder["out"]];
    }
}
