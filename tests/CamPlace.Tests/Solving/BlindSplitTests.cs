using CamPlace.Core.Cameras;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Configs;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Tests.Solving;

public class BlindSplitTests
{
    /// <summary>A strip of 10 × 1 voxels, 1 m under a rail. No more than 128 points are blind, so all are examined.</summary>
    private static readonly string[] Strip =
    [
        "region={min: [0, 0, -0.1], max: [10, 1, 0.1], voxels: [10, 1, 1]}",
        "cameras={resolution: [100, 100], fov_deg: 90}",
        "cameras.mount={box: {min: [0, 0.5, 1], max: [2, 0.5, 1]}}",
    ];

    /// <summary>Two rooms of 4 × 4 × 3 m, side by side along X, with a mount under the first one's ceiling.</summary>
    private static readonly string[] Rooms =
    [
        "region={min: [0, 0, 0], max: [8, 4, 3], voxels: [32, 16, 12]}",
        "cameras.mount={box: {min: [0.2, 0.2, 2.8], max: [3.8, 3.8, 2.8]}}",
    ];

    private static readonly SceneObject Shell = Cuboid("rooms", Role.Static, 0, 0, 0, 8, 4, 3);

    [Theory]
    [InlineData("objective.type=visual-hull")]
    [InlineData("objective={type: coverage, k: 3}")]
    [InlineData("objective={type: coverage, above_floor_m: 1}")]
    [InlineData("objective.type=accuracy")]
    [InlineData("objective.type=occlusion")]
    [InlineData("objective.survive_failures=1")]
    [InlineData("cameras={projection: fisheye, fov_deg: 180, mount: {points: [[2, 2, 2.8]]}}")]
    public void A_room_behind_a_wall_with_no_mount_in_it_is_the_half_that_no_position_sees(string setting)
    {
        BlindSplit split = Split([.. Rooms, setting], [Shell, Cuboid("wall", Role.Static, 3.99, 0, 0, 4.01, 4, 3)]);
        Assert.Equal(1, split.Share);

        // Three standard errors of 128 points.
        Assert.Equal(0.5, split.MoreCameras, 0.13);
        Assert.Equal(0.5, split.NoPosition, 0.13);
    }

    [Theory, InlineData(Role.Static), InlineData(Role.Dynamic)]
    public void The_inside_of_a_closed_box_is_not_blamed_on_the_mounts(Role role)
    {
        // Of 4 × 4 × 3 voxels, the box holds 2 × 2 × 1. Each of the others has open air up to the mount.
        string[] room = [.. Rooms, "region={min: [0, 0, 0], max: [4, 4, 1.5], voxels: [4, 4, 3]}", "cameras.sensor=depth"];
        BlindSplit split = Split(room, [Shell, Cuboid("box", role, 1, 1, 0, 3, 3, 0.5)]);
        (double solid, double dynamic) = role == Role.Static ? (4 / 48.0, 0.0) : (0.0, 4 / 48.0);
        Assert.Equal(new BlindSplit(1, 48, 44 / 48.0, 0, dynamic, solid), split);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(3, "cameras.pitch_deg=[-90, -90]", "cameras.yaw_deg=[0, 0]")] // The image ends 1 m beyond the rail.
    [InlineData(6, "cameras.pitch_deg=[-90, -60]", "cameras.yaw_deg=[0, 0]")] // 1 m / tan 15° = 3.7 m beyond it.
    [InlineData(2, "cameras.yaw_deg=[180, 180]", "cameras.pitch_deg=[-45, 0]")]
    [InlineData(5, "cameras.projection=fisheye", "cameras.range=[0, 3]")] // √8 = 2.8 m beyond it.
    [InlineData(5, "cameras.range=[0, 2]")] // A corner's ray is √3 times its depth: 3.5 m, which ends 3.3 m beyond it.
    [InlineData(5, "objective={type: coverage, min_px_per_m: 25}")] // A focal length of 50 px has that at a depth of 2 m.
    [InlineData(3, "objective.type=triangulation")] // The rail's ends subtend 41.6° at x = 2.5, and 17.7° at 3.5.
    [InlineData(0, "objective={type: coverage, k: 2}", "cameras.mount={points: [[1, 0.5, 1]]}", "cameras.size_m=0.1")]
    [InlineData(10, "objective={type: coverage, k: 2}", "cameras.mount={points: [[1, 0.5, 1]]}")]
    public void The_limits_of_the_cameras_and_of_the_objective_decide_what_more_would_see(int voxels, params string[] settings)
    {
        BlindSplit split = Split([.. Strip, .. settings], []);
        Assert.Equal((10, voxels / 10.0, (10 - voxels) / 10.0), (split.Points, split.MoreCameras, split.NoPosition));
    }

    [Fact]
    public void What_cannot_be_seen_without_a_privacy_zone_is_seen_from_no_allowed_position()
    {
        const string Zone = "objective.privacy_zones=[{name: end, min: [7, -5, -0.2], max: [10, 6, 0.2]}]";
        string[] under = ["cameras.mount.box.max=[10, 0.5, 1]", "cameras.pitch_deg=[-90, -90]", "cameras.yaw_deg=[0, 0]"];
        Assert.Equal(0.7, Split([.. Strip, .. under, Zone], []).MoreCameras);
    }

    [Fact]
    public void Only_what_the_cameras_leave_blind_is_split()
    {
        // The camera sees the voxels at 0.5 and 1.5. Of the other eight, one is within the rail's reach.
        Site site = SiteOf([.. Strip, "cameras.pitch_deg=[-90, -90]", "cameras.yaw_deg=[0, 0]"], []);
        using var renderer = new CpuRenderer(site.Scene, 1);
        Camera camera = new(site.Models[0], Shapes.PoseAt(new(1, 0.5, 1), 0, -90));
        Assert.Equal(new BlindSplit(0.8, 8, 1 / 8.0, 7 / 8.0, 0, 0), BlindSplit.Estimate(site, [camera], renderer));
    }

    [Fact]
    public void Any_of_the_models_may_see_a_point()
    {
        const string Far = "{name: far, count: 1, mount: {points: [[9, 0.5, 1]]}}";
        string[] down = ["cameras.pitch_deg=[-90, -90]", "cameras.yaw_deg=[0, 0]"];
        Assert.Equal(0.5, Split([.. Strip, .. down, $"cameras.models=[{{name: near, count: 1}}, {Far}]"], []).MoreCameras);
    }

    private static SceneObject Cuboid(string name, Role role, double x0, double y0, double z0, double x1, double y1, double z1) =>
        new(name, role, [Shapes.Cuboid(new(x0, y0, z0), new(x1, y1, z1))]);

    private static Site SiteOf(string[] settings, SceneObject[] objects) =>
        SiteBuilder.Build(ConfigFile.Read(null, settings.Select(Override.Parse)).Config, new Scene(objects, SceneAxes.World));

    /// <summary>The split with no camera at all, when the whole target is blind.</summary>
    private static BlindSplit Split(string[] settings, SceneObject[] objects)
    {
        Site site = SiteOf(settings, objects);
        using var renderer = new CpuRenderer(site.Scene, 1);
        return BlindSplit.Estimate(site, [], renderer);
    }
}
