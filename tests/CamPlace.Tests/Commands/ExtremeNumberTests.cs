using System.Text.RegularExpressions;

namespace CamPlace.Tests.Commands;

/// <summary>Each number of a setting is made tiny or huge in turn. The run scores from 0 to 1, or is refused.</summary>
public sealed partial class ExtremeNumberTests : IDisposable
{
    private static readonly string[] Extremes = ["1e-320", "1e-30", "1e300", "-1e300"];

    private readonly Workshop shop = new();

    [Theory]
    [InlineData("scene.parts=[{file: room.obj, scale: 1, translate: [0, 0, 0], rotate_deg: [0, 0, 0]}]")]
    [InlineData("region={min: [0, 0, 0], max: [4, 5, 3], voxels: null, voxel_size_m: 0.5}")]
    [InlineData("cameras={yaw_step_deg: 15, pitch_step_deg: 5, yaw_deg: [0, 90], range: [0.2, 9], clearance_m: 0.05}")]
    [InlineData("cameras={fov_deg: null, focal_mm: 4, sensor_mm: [4, 3]}")]
    [InlineData("cameras={fov_deg: null, zoom_focal_mm: [4, 8], sensor_mm: 4}")]
    [InlineData("cameras={fov_deg: null, intrinsics: {fx: 50, fy: 50, cx: 32, cy: 24}}")]
    [InlineData("cameras.mount={box: null, line: [[1, 1, 2.5], [3, 4, 2.5]], step_m: 0.1}")]
    [InlineData("cameras.fixed=[{position: [2, 0.2, 2.5], yaw_deg: 90, pitch_deg: -30, roll_deg: 5, fov_deg: 50}]")]
    [InlineData("objective={type: coverage, weight_elsewhere: 1, zones: [{name: a, min: [1, 1, 0], max: [3, 3, 2], weight: 2}]}")]
    [InlineData("objective={type: coverage, objects: [person], max_view_angle_deg: 60}")]
    [InlineData("objective={type: coverage, height: 1}")]
    [InlineData("objective={type: triangulation, angle_deg: [40, 140], min_px_per_m: 2}")]
    [InlineData("objective={type: occlusion, above_floor_m: 1, crowd: {density_per_m2: 0.5, radius_m: 0.2, height_m: 1.8}}")]
    [InlineData("objective={type: paths, full_px_per_m: 20, paths: [{points: [[1, 1], [3, 4]], weight: 2}]}")]
    [InlineData("solver={beta_cycle: [0.9, 0.1], delta0: 0.01, max_seconds: 100}")]
    public void Run_scores_or_is_refused(string setting)
    {
        setting = setting.Replace("room.obj", $"'{shop.Folder["room.obj"]}'");
        Run(setting).Succeeded();

        Assert.All(Number().Matches(setting).SelectMany(number => Extremes.Select(extreme => Swap(number, extreme))), changed =>
        {
            Ran ran = Run(changed);
            Assert.True(ran.Code is 0 or 2, ran.Error);
            if (ran.Code == 0)
                Assert.InRange((double)ran.Json["score"], 0, 1);
        });

        string Swap(Match number, string extreme) => setting.Remove(number.Index, number.Length).Insert(number.Index, extreme);
    }

    public void Dispose() => shop.Dispose();

    [GeneratedRegex(@"(?<=[ \[])-?\d[\d.]*")]
    private static partial Regex Number();

    private Ran Run(string setting) => shop.Run("optimize", "--json", "--set", setting, "--max-views", "30", "--threads", "1");
}
