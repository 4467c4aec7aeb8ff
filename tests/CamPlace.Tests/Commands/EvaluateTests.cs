using System.Text.Json.Nodes;
using CsCheck;

namespace CamPlace.Tests.Commands;

public sealed class EvaluateTests : IDisposable
{
    private static readonly string[] SomeSolvers = ["rbf-bca-reuse", "greedy", "cma-es", "random"];

    private readonly Workshop shop = new();

    [Fact]
    public void Every_result_lies_on_its_mount_and_evaluates_to_its_score() =>
        Gen.Select(Gen.Int[1, 5], Gen.Int[0, 999], Gen.Int[25, 110], Gen.Int[0, 3].Select(i => SomeSolvers[i]))
            .Check(cases: 12, drawn =>
            {
                (int cameras, int seed, int fov, string solver) = drawn;
                JsonNode result = shop.Run(
                    "optimize",
                    "--json",
                    "--cams",
                    $"{cameras}",
                    "--seed",
                    $"{seed}",
                    "--solver",
                    solver,
                    "--set",
                    $"cameras.fov_deg={fov}"
                ).Json;

                JsonNode again = Camplace
                    .Run("evaluate", "--cameras", shop.ResultPath, "--out", shop.Folder["again"], "--json", "--no-report")
                    .Json;

                Assert.Equal((double)result["score"], (double)again["score"]);
                Assert.Equal(result["cameras"].ToJsonString(), again["cameras"].ToJsonString());
                Assert.All(result["cameras"].AsArray(), camera =>
                {
                    Assert.InRange((double)camera["position"][0], 0.1, 3.9);
                    Assert.InRange((double)camera["position"][1], 0.1, 4.9);
                    Assert.Equal(2.8, (double)camera["position"][2]);
                });
            });

    [Theory]
    [InlineData("m", "z", "[0, 0, 0]", "[1, 1, 1]", "[0.5, 0.5, 1]", "[0, 0, -1]")]
    [InlineData("mm", "z", "[0, 0, 0]", "[1000, 1000, 1000]", "[500, 500, 1000]", "[0, 0, -1]")]
    [InlineData("in", "y", "[0, 0, -40]", "[40, 40, 0]", "[20, 40, -20]", "[0, -1, 0]")]
    public void Hand_written_camera_over_an_empty_cube_carves_a_pyramid_in_any_axes(
        string units,
        string up,
        string min,
        string max,
        string position,
        string forward
    )
    {
        string config = shop.Folder.Write(
            "empty.yaml",
            $$"""
            scene: {units: {{units}}, up: {{up}}, parts: []}
            region: {min: {{min}}, max: {{max}}, voxels: [60, 60, 60]}
            cameras: {fov_deg: 53.130102}
            """
        );
        string cameras = shop.Folder.Write("cameras.yaml", $"cameras:\n  - {{position: {position}, yaw_deg: 0, pitch_deg: -90}}");

        JsonNode result = Camplace
            .Run("evaluate", "--config", config, "--cameras", cameras, "--out", shop.Out, "--json", "--no-report")
            .Json;

        Assert.Equal(1 * 0.75 / 3, (double)result["score"], 0.003);
        Assert.Equal(position.Replace(" ", ""), result["cameras"][0]["position"].ToJsonString());
        Assert.Equal(forward.Replace(" ", ""), result["cameras"][0]["forward"].ToJsonString());
    }

    [Fact]
    public void Twin_cameras_contribute_nothing_and_a_lone_one_everything()
    {
        const string Camera = "{position: [3.9, 0.1, 2.8], yaw_deg: 120, pitch_deg: -30}";
        JsonNode lone = shop.Run("evaluate", "--json", "--cameras", shop.Folder.Write("one.yaml", $"[{Camera}]")).Json;
        JsonNode twins = shop.Run("evaluate", "--json", "--cameras", shop.Folder.Write("two.yaml", $"[{Camera}, {Camera}]")).Json;

        Assert.Equal((double)lone["score"], (double)lone["cameras"][0]["contribution"]);
        Assert.Equal((double)lone["score"], (double)twins["score"]);
        Assert.Equal(0, (double)twins["cameras"][1]["contribution"]);
        Assert.Contains("cam1 and cam2 share one spot", shop.Run("evaluate", "--cameras", shop.Folder["two.yaml"]).Out);
    }

    [Fact]
    public void Required_score_is_a_gate_that_still_writes_the_result()
    {
        double score = (double)shop.Run("optimize", "--json").Json["score"];
        string plan = shop.Folder.Write("plan.json", File.ReadAllText(shop.ResultPath));
        File.Delete(shop.ResultPath);

        Assert.Equal(1, shop.Run("evaluate", "--cameras", plan, "--require", $"{score + 0.001}").Code);
        Assert.Equal(score, (double)shop.Result["score"]);
        Assert.Equal(0, shop.Run("evaluate", "--cameras", plan, "--require", $"{score}").Code);
    }

    [Fact]
    public void Fixed_cameras_count_once_whether_or_not_the_file_lists_them()
    {
        string[] installed = ["--set", "cameras.fixed=[{name: door, position: [2, 0.2, 2.5], yaw_deg: 90, pitch_deg: -30}]"];
        JsonNode result = shop.Run("optimize", [.. installed, "--json"]).Json;
        string withoutIt = shop.Folder.Write(
            "new.json",
            new JsonArray([.. result["cameras"].AsArray().Skip(1).Select(camera => camera.DeepClone())]).ToJsonString()
        );

        Assert.All([shop.ResultPath, withoutIt], file =>
            Assert.Equal(
                result["cameras"].ToJsonString(),
                shop.Run("evaluate", [.. installed, "--json", "--cameras", file]).Json["cameras"].ToJsonString()
            )
        );
        Assert.Equal(["door", "cam1", "cam2", "cam3"], result["cameras"].AsArray().Select(camera => (string)camera["name"]));
    }

    [Fact]
    public void Zoom_lenses_and_portrait_cameras_keep_their_settings_in_the_result()
    {
        JsonNode result = shop.Run(
            "optimize",
            "--json",
            "--set",
            "cameras.fov_deg=null",
            "--set",
            "cameras.zoom_fov_deg=[30, 50]",
            "--set",
            "cameras.orientation=portrait"
        ).Json;

        JsonNode again = Camplace
            .Run("evaluate", "--cameras", shop.ResultPath, "--out", shop.Folder["again"], "--json", "--no-report")
            .Json;

        Assert.Equal((double)result["score"], (double)again["score"]);
        Assert.Equal(90, (double)again["cameras"][0]["roll_deg"]);
    }

    [Theory]
    [InlineData("cameras: []", "no 'cameras' list with a camera in it")]
    [InlineData("cameras: [{position: [1, 1, 2], yaw_deg: 0}]", ":1:11: 'cameras[0]' lacks the key 'pitch_deg'")]
    [InlineData("cameras: [{position: [1, 1, 2], yaw: 0, pitch_deg: 0}]", "Did you mean 'yaw_deg'?")]
    [InlineData("cameras: [{position: [1, .nan, 2], yaw_deg: 0, pitch_deg: 0}]", "finite")]
    [InlineData("cameras: [{position: [1, 1, 2], yaw_deg: 0, pitch_deg: -120}]", "from -90 to 90")]
    [InlineData("cameras: [&a {name: x, position: [1, 1, 2], yaw_deg: 0, pitch_deg: 0}, *a]", "'x' names two cameras")]
    [InlineData("{format: 2, cameras: []}", "Install a newer camplace")]
    [InlineData(
        "{cameras: [{position: [1, 1, 2], yaw_deg: 0, pitch_deg: 0}], config: {scene: {units: mm}}}",
        "placed with units: mm"
    )]
    public void Bad_camera_file_is_refused(string yaml, string message) =>
        Assert.Contains(message, shop.Run("evaluate", "--cameras", shop.Folder.Write("cameras.yaml", yaml)).Refusal());

    [Theory]
    [InlineData("{position: [1, 1, 2], yaw_deg: 0, pitch_deg: 0, forward: [0, 1, 0]}", "'forward' or 'up' disagrees")]
    [InlineData("{position: [0.5, 2.5, 1], yaw_deg: 0, pitch_deg: 0}", "cupboard")]
    [InlineData("{position: [1000, 1000, 2000], yaw_deg: 0, pitch_deg: 0}", "sees nothing")]
    public void Doubtful_camera_is_scored_with_a_warning(string camera, string warning) =>
        Assert.Matches(
            $"warning: .*{warning}",
            shop.Run("evaluate", "--cameras", shop.Folder.Write("cameras.yaml", $"[{camera}]")).Succeeded().Error
        );

    [Fact]
    public void Failure_of_the_only_camera_is_refused()
    {
        string lone = shop.Folder.Write("one.yaml", "[{position: [3, 1, 2], yaw_deg: 90, pitch_deg: 0}]");

        Ran ran = shop.Run("evaluate", "--cameras", lone, "--set", "objective.survive_failures=1");

        Assert.Contains("no camera is left", ran.Refusal());
    }

    [Fact]
    public void Guessed_code_page_is_named()
    {
        byte[] latin1 = System.Text.Encoding.Latin1.GetBytes(
            "cameras:\n- {name: Tür, position: [3, 1, 2], yaw_deg: 90, pitch_deg: 0}"
        );

        Ran ran = shop.Run("evaluate", "--json", "--cameras", shop.Folder.Write("cameras.yaml", latin1));

        Assert.Equal("Tür", (string)ran.Json["cameras"][0]["name"]);
        Assert.Contains("cameras.yaml:2: this is not UTF-8", ran.Error);
    }

    public void Dispose() => shop.Dispose();
}
