using System.Text;

namespace CamPlace.Tests.Commands;

/// <summary>Whatever is done to a config or a camera file, the command runs or refuses it with exit code 2.</summary>
public sealed class DocumentFuzzTests : IDisposable
{
    private const string Rich = """
        scene: {units: m, up: z, parts: [{file: room.obj, scale: 1, translate: [0, 0, 0]}], dynamic: [person]}
        region: {min: [0, 0, 0], max: [4, 5, 3], voxels: [8, 10, 6]}
        cameras:
          resolution: &size [32, 24]
          range: [0.2, 9]
          pitch_deg: [-90, 0]
          yaw_step_deg: 15
          clearance_m: 0.05
          models:
            - {name: wide, count: 1, zoom_fov_deg: [40, 90], mount: {surfaces: {}}}
            - {name: fine, count: 1, focal_mm: 4, sensor_mm: 5, resolution: *size}
          fixed: [{model: fine, position: [2, 0.2, 2.5], yaw_deg: 90, pitch_deg: -30}]
          mount:
            box: {min: [0.1, 0.1, 2.8], max: [3.9, 4.9, 2.8]}
            step_m: 0.1
        objective: {type: coverage, k: 1, min_px_per_m: 2}
        solver: {beta_cycle: [0.9, 0.1], delta0: 0, seed: 3, start: corners}
        """;

    private readonly Workshop shop = new();

    [Fact]
    public void Damaged_config_runs_or_is_refused() =>
        Fuzz("fuzzed.yaml", Encoding.UTF8.GetBytes(Rich), path =>
            Camplace.Run("optimize", "--config", path, "--out", shop.Out, "--no-report", "--max-views", "12", "--threads", "1")
        );

    [Fact]
    public void Damaged_result_evaluates_or_is_refused()
    {
        shop.Run("optimize", "--cams", "2").Succeeded();

        Fuzz("fuzzed.json", File.ReadAllBytes(shop.ResultPath), path =>
            Camplace.Run("evaluate", "--cameras", path, "--out", shop.Out, "--no-report", "--threads", "1")
        );
    }

    public void Dispose() => shop.Dispose();

    private void Fuzz(string name, byte[] good, Func<string, Ran> run)
    {
        run(shop.Folder.Write(name, good)).Succeeded();
        Assert.All(Mutations.Seeds(250), seed =>
        {
            byte[] damaged = Mutations.Of(good, seed);
            Ran ran = run(shop.Folder.Write(name, damaged));
            IEnumerable<string> changed = Encoding
                .UTF8.GetString(damaged)
                .Split('\n')
                .Except(Encoding.UTF8.GetString(good).Split('\n'));
            Assert.True(ran.Code is 0 or 2, $"{string.Join('\n', changed)}\n{ran.Error}");
        });
    }
}
