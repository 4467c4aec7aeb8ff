using System.Text.Json.Nodes;
using CamPlace.Tests.Commands;

namespace CamPlace.Tests.Exports;

public sealed class CalibrationKeyTests : IDisposable
{
    private readonly Workshop shop = new();

    public CalibrationKeyTests() => CalibrationSamples.WriteAll(shop.Folder);

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("fixed: rig.toml")]
    [InlineData("fixed: [{file: rig.qca.txt, model: default}]")]
    public void Fixed_cameras_of_a_file_count_once_when_the_result_is_scored_again(string keys)
    {
        JsonNode first = Optimize(keys).Json;
        JsonNode again = Camplace
            .Run("evaluate", "--cameras", shop.ResultPath, "--out", shop.Folder["again"], "--no-report", "--json")
            .Json;

        Assert.Equal(("door", true), ((string)first["cameras"][0]["name"], (bool)first["cameras"][0]["fixed"]));
        Assert.Equal(-0.1, (double)first["cameras"][0]["lens"]["distortion"][0]);
        Assert.Equal((2, (double)first["score"]), (again["cameras"].AsArray().Count, (double)again["score"]));
    }

    [Fact]
    public void A_result_is_exported_after_its_calibration_files_are_gone()
    {
        JsonNode intrinsics = Optimize("fixed: rig.toml, lens_file: camera_info.yaml").Json["config"]["cameras"]["intrinsics"];
        File.Delete(shop.Folder["rig.toml"]);
        File.Delete(shop.Folder["camera_info.yaml"]);

        Camplace.Run("export", shop.Out, "--format", "toml").Succeeded();

        Assert.Equal((500, 319.5, "fisheye"), ((double)intrinsics["fx"], (double)intrinsics["cx"], (string)intrinsics["model"]));
        Assert.Contains("fisheye = true", File.ReadAllText(Path.Combine(shop.Out, "calibration.toml")));
    }

    [Theory]
    [InlineData("calibration: {translate: [20, 0, 0]}", "2 of its 2 cameras outside the scene")]
    [InlineData("calibration: {units: mm}", "0.002 m across")]
    [InlineData("calibration: {scale: 1000}", "2000 m across")]
    [InlineData("calibration: {units: m}", "the distortion of side turns back 35.3°")]
    public void A_doubtful_rig_is_pointed_out_in_the_result(string keys, string warning)
    {
        // r (1 − ⅔ r²) turns back at r² = ½.
        string side = CalibrationSamples.Toml.Split("[metadata]")[0].Replace("cam_0", "cam_1").Replace("door", "side");
        shop.Folder.Write("rig.toml", CalibrationSamples.Toml + side.Replace("[-1.0,", "[-3.0,").Replace("-0.1,", "-0.6666667,"));

        Assert.Contains(Optimize($"fixed: rig.toml, {keys}").Json["warnings"].AsArray(), one => $"{one}".Contains(warning));
    }

    [Theory]
    [InlineData("fixed: camera_info.yaml", "cameras.lens_file")]
    [InlineData("fixed: nosuch.toml", "there is no file")]
    [InlineData("fixed: [{file: rig.toml, yaw_deg: 3}]", "both 'file' and 'yaw_deg'")]
    [InlineData("lens_file: rig.toml, fov_deg: 60", "Keep one")]
    [InlineData("lens_file: rig.toml, resolution: [320, 240]", "calibrated at 640×480")]
    [InlineData("lens_file: rig.toml, lens_camera: roof", "Use one of door")]
    public void Keys_that_contradict_a_file_are_refused(string keys, string message) =>
        Assert.Contains(message, Optimize(keys).Refusal());

    [Fact]
    public void Both_files_of_a_calibration_identify_the_run()
    {
        using var problem = Planning.PlanningProblem.Open(
            Config("fixed: extri.yml, lens_file: rig.toml"),
            cancellation: TestContext.Current.CancellationToken
        );
        IEnumerable<string> files = problem.Loaded.Identity(TestContext.Current.CancellationToken).Files;

        Assert.Equal(["extri.yml", "intri.yml", "rig.toml", "room.obj"], files.Select(file => file.Split(' ')[0]).Order());
    }

    private Ran Optimize(string keys) =>
        Camplace.Run("optimize", "--config", Config(keys), "--max-views", "10", "--out", shop.Out, "--no-report", "--json");

    private string Config(string keys) =>
        shop.Folder.Write(
            "keys.yaml",
            $$"""
            scene: {units: m, up: z, parts: [{file: room.obj}]}
            region: {min: [0, 0, 0], max: [4, 5, 3], voxels: [8, 10, 6]}
            cameras: {count: 1, simulated_width: 64, mount: {box: {min: [1, 1, 2.8], max: [3, 4, 2.8]} }, {{keys}} }
            renderer: cpu
            """
        );
}
