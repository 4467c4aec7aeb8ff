namespace CamPlace.Tests.Commands;

/// <summary>The workshop's room is 4 × 5 m and 3 m high.</summary>
public sealed class AimWarningTests : IDisposable
{
    private const string Fisheye = "cameras={projection: fisheye, fov_deg: 200, resolution: [64, 64]}";
    private const string Panorama = "cameras={projection: panorama, fov_deg: 360, resolution: [64, 32]}";
    private const string Usual = "renderer=cpu";

    private readonly Workshop shop = new();

    // 0.2 m under the ceiling, the axis meets it after 0.2 / sin 28° = 0.43 m.
    [Theory]
    [InlineData("0.2,0.2,2.8,50.5,28", "looks up at the ceiling, which is 0.43 m away .* sign .* try -28°")]
    [InlineData("3.8,0.2,2.3,130,35", "looks up at the ceiling\\. .* try -35°")]
    [InlineData("3,0.5,0.2,90,-30", "looks down at the floor .* 0.(39|4) m away .* try 30°")]
    [InlineData("3.7,1,2.8,0,-20", "faces a wall .* 0.32 m away .* yaw \\(pan\\)")]
    public void Camera_that_stares_at_a_surface_is_pointed_out_with_the_likely_cause(string pose, string warning) =>
        Assert.Matches($"warning: cam1 {warning}", Evaluate(pose, Usual));

    [Theory]
    [InlineData("3.8,0.2,0.3,130,30", Usual)]
    [InlineData("3.8,0.2,0.1,130,60", Usual)]
    [InlineData("3.8,0.2,1.4,130,10", Usual)]
    [InlineData("3.9,0.1,2.9,130,0", Usual)]
    [InlineData("3.9,0.1,2.9,92,-15", Usual)]
    [InlineData("3.9,0.1,2.9,130,-35", Fisheye)]
    [InlineData("3.9,0.1,2.9,0,0", Panorama)]
    [InlineData("3,2,0.7,0,-90", "region={min: [2.6, 0, 0], max: [3.4, 5, 0.3], voxels: [4, 25, 3]}")]
    [InlineData("3.8,0.2,2.2,130,15", "region={min: [0, 0, 2.5], max: [4, 5, 3], voxels: [16, 20, 4]}")]
    public void Camera_that_is_aimed_sensibly_gets_no_warning(string pose, string setting) =>
        Assert.DoesNotContain("warning: cam1", Evaluate(pose, setting));

    [Fact]
    public void Camera_that_looks_up_to_cover_what_another_leaves_gets_no_warning() =>
        Assert.DoesNotContain("warning: cam", Evaluate("3.8,0.2,2.3,130,35\n3.8,0.2,2.1,130,-30", Usual));

    public void Dispose() => shop.Dispose();

    private string Evaluate(string poses, string setting)
    {
        string table = shop.Folder.Write("rig.csv", $"x,y,z,yaw,pitch\n{poses}");
        return shop.Run("evaluate", "--cameras", table, "--set", setting).Succeeded().Error;
    }
}
