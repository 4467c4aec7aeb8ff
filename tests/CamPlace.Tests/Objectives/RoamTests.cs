using System.Numerics;
using System.Text.Json.Nodes;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Planning;
using CamPlace.Rendering.Cpu;
using CamPlace.Tests.Commands;

namespace CamPlace.Tests.Objectives;

/// <summary>The workshop is 4 × 5 m, with a cupboard from (0, 2) to (1, 3) and a person of 0.5 × 0.4 × 1.8 m.</summary>
public sealed class RoamTests : IDisposable
{
    private const string Roam = "scene.roam=[person]";

    private readonly Workshop shop = new();

    /// <summary>A robot that stands around (3, 1) in one frame and around (3, 4) in the other.</summary>
    private string Robot =>
        $"scene.parts[1]={{file: '{shop.Folder.Write("robot.obj", Workshop.Cuboid("robot", 2.8, 0.8, 0, 3.2, 1.2, 1.5))}', "
        + "placements: [{}, {translate: [0, 3, 0]}]}";

    [Fact]
    public void Person_stands_on_the_floor_clear_of_walls_furniture_and_every_pose_of_the_robot()
    {
        using PlanningProblem problem = Open(Roam, Robot);
        Box[] taken =
        [
            new(new(0, 2, 0), new(1, 3, 2)),
            new(new(2.8, 0.8, 0), new(3.2, 1.2, 1.5)),
            new(new(2.8, 3.8, 0), new(3.2, 4.2, 1.5)),
        ];

        Assert.All(Person(problem).Frames, mesh =>
        {
            Assert.Equal(0, mesh.Bounds.Min.Z, 1e-5);
            Assert.Equal(1.8, mesh.Bounds.Max.Z, 1e-5);
            Assert.All(Edges(mesh), point =>
                Assert.True(point is { X: > 0 and < 4, Y: > 0 and < 5 } && !taken.Any(box => box.Contains(point)), $"{point}")
            );
        });
    }

    [Fact]
    public void Places_fill_the_floor_evenly_face_every_way_and_are_not_those_of_the_search()
    {
        using PlanningProblem problem = Open(Roam);
        Mesh[] frames = [.. Person(problem).Frames];
        RoamScores roam = problem.Evaluate(Placer.Probes(problem.Site, 1, seed: 1)).Placement.Roam;
        Vec3[] scored = [.. roam.Places.Select(place => place.Positions[0])];

        // The room is symmetric about y = 2.5.
        Assert.InRange(scored.Count(place => place.Y < 2.5), 118, 138);
        Assert.All(frames[..256].CountBy(mesh => (int)Math.Floor(Bearing(mesh) / (Math.PI / 2))), quarter =>
            Assert.InRange(quarter.Value, 54, 74)
        );
        Assert.Equal(0, scored.Zip(frames).Max(pair => pair.First.DistanceTo(Spot(pair.Second))), 1e-5);
        Assert.NotEmpty(frames[256..]);
        Assert.DoesNotContain(frames[256..], mesh => scored.Any(place => place.DistanceTo(Spot(mesh)) < 1e-3));

        static Vec3 Spot(Mesh mesh) => mesh.Bounds.Centre with { Z = 0 };

        static double Bearing(Mesh mesh) =>
            Math.Atan2(mesh.Corners[0].Y - mesh.Bounds.Centre.Y, mesh.Corners[0].X - mesh.Bounds.Centre.X);
    }

    [Fact]
    public void Area_limits_the_places()
    {
        const string Area = "{polygons: [{corners: [[2, 0], [4, 0], [4, 5]]}], exclude: [{min: [0, 0, 0], max: [4, 1, 3]}]}";
        using PlanningProblem problem = Open(Roam, $"scene.roam_area={Area}");

        Assert.All(Person(problem).Frames.Select(mesh => mesh.Bounds.Centre), place =>
            Assert.True(place.Y > 1 && place.Y < 2.5 * (place.X - 2) + 1e-4, $"{place}")
        );
    }

    [Fact]
    public void Score_at_a_place_is_that_of_a_scene_with_the_person_modelled_there()
    {
        using PlanningProblem roaming = Open(Roam);
        Plan plan = roaming.Evaluate(Placer.Probes(roaming.Site, 3, seed: 2));

        foreach (int place in (int[])[0, 100, 255])
        {
            SceneObject person = Person(roaming);
            var modelled = new SceneObject("person", Role.Dynamic, [new Mesh(person.At(place).Corners.ToArray())]);
            var scene = new Scene([.. roaming.Site.Scene.Objects.Except([person]), modelled], SceneAxes.World);
            using var renderer = new CpuRenderer(scene);
            Site site = SiteBuilder.Build(roaming.Config with { Scene = new() }, scene);

            Assert.Equal(Placer.Score(site, renderer, plan.Cameras), plan.Placement.Roam.Places[place].Score, 0.001);
        }
        Assert.Equal(plan.Placement.Roam.Places.Average(place => place.Score), plan.Score, 1e-6);
    }

    [Theory]
    [InlineData("{type: visual-hull}")]
    [InlineData("{type: coverage, k: 2}")]
    [InlineData("{type: coverage, objects: [person]}")]
    [InlineData("{type: triangulation, survive_failures: 1}")]
    [InlineData("{type: occlusion}")]
    [InlineData("{type: paths, paths: [{points: [[2, 0.5], [2, 4.5]]}]}")]
    [InlineData("{type: distance, robot_margin_m: 0.45}")]
    public void Evaluate_repeats_the_score_of_a_search_whatever_its_seed(string objective)
    {
        string[] settings = WideCameras(objective);
        JsonNode found = shop.Run("optimize", [.. settings, "--max-views", "60", "--json"]).Json;

        Ran again = shop.Run("evaluate", [.. settings, "--cameras", shop.ResultPath, "--seed", "7", "--json"]);

        Assert.Equal((double)found["score"], (double)again.Json["score"]);
        Assert.Equal(found["roam"].ToJsonString(), again.Json["roam"].ToJsonString());
        Assert.InRange((double)found["roam"]["standard_error"], 1e-6, 0.05);
        Assert.Empty(found["warnings"].AsArray());
    }

    [Fact]
    public void Share_of_zero_gaps_is_that_of_the_places_that_score_zero()
    {
        string[] settings = WideCameras("{type: distance, robot_margin_m: 0.45}");

        JsonNode found = shop.Run("optimize", [.. settings, "--max-views", "60", "--json"]).Json;

        int zeros = found["roam"]["places"].AsArray().Count(place => (double)place["score"] == 0);
        Assert.InRange(zeros, 1, 255);
        Assert.Equal(zeros / 256.0, (double)found["figures"]["zero_gap_share"], 1e-6);
    }

    [Fact]
    public void Distance_search_warns_if_the_person_does_not_roam() =>
        Assert.Contains(
            "warning: the person does not roam",
            shop.Run("optimize", "--set", Robot, "--set", "objective={type: distance, robot_margin_m: 0.45}").Succeeded().Error
        );

    [Fact]
    public void Parts_that_touch_move_as_one_and_separate_people_keep_apart()
    {
        string hat = Workshop.Cuboid("person_hat", 2.1, 2.1, 1.8, 2.4, 2.3, 2);
        File.AppendAllText(shop.Folder["room.obj"], hat + Workshop.Cuboid("person_2", 3, 4, 0, 3.4, 4.4, 1.7));
        using PlanningProblem problem = Open("scene.roam=['person*']");
        Scene scene = problem.Site.Scene;

        Assert.All(Enumerable.Range(0, scene.FrameCount), frame =>
        {
            Assert.Equal(0, Spot("person", frame).DistanceTo(Spot("person_hat", frame)), 1e-4);
            Assert.InRange(Spot("person", frame).DistanceTo(Spot("person_2", frame)), 0.5, 7);
        });

        Vec3 Spot(string name, int frame) => scene.Find([name], "")[0].At(frame).Bounds.Centre with { Z = 0 };
    }

    [Theory]
    [InlineData("scene.roam=[nobody]", "'nobody' matches no object")]
    [InlineData("scene.roam_area={boxes: [{min: [0.1, 2.1, 0], max: [0.9, 2.9, 1]}]}", "has no free floor")]
    [InlineData("scene.roam_area={boxes: [{min: [100, 200, 0], max: [900, 900, 1]}]}", "boxes[0]: lies outside the region")]
    [InlineData("scene.ignore=[person]", "matches only objects that are ignored")]
    public void Roaming_that_cannot_be_done_is_refused(string setting, string cause) =>
        Assert.Contains(cause, shop.Run("optimize", "--set", Roam, "--set", setting).Refusal());

    [Fact]
    public void Placements_share_one_mesh()
    {
        using PlanningProblem problem = Open(Robot);

        Assert.Single(problem.Site.Scene.Find(["robot"], "")[0].Frames.Select(mesh => mesh.Source).Distinct());
    }

    public void Dispose() => shop.Dispose();

    private static SceneObject Person(PlanningProblem problem) => problem.Site.Scene.Find(["person"], "")[0];

    private static IEnumerable<Vec3> Edges(Mesh mesh) =>
        from triangle in mesh.Corners.ToArray().Chunk(3)
        from side in Enumerable.Range(0, 3)
        from step in Enumerable.Range(0, 8)
        select (Vec3)Vector3.Lerp(triangle[side], triangle[(side + 1) % 3], step / 8f);

    private string[] WideCameras(string objective) =>
        ["--set", Roam, "--set", Robot, "--set", $"objective={objective}", "--set", "cameras.fov_deg=90", "--cams", "6"];

    private PlanningProblem Open(params string[] settings) => PlanningProblem.Open(shop.Config, new() { Settings = settings });
}
