using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Objectives;

public class VisualHullTests
{
    /// <summary>Its frustum has the cube's floor for a base, and a third of its volume.</summary>
    private static readonly Camera Overhead = new(
        Model(200, 200, double.RadiansToDegrees(2 * Math.Atan(0.5))),
        PoseAt(new(1, 1, 2), 0, -90)
    );

    private static readonly Region Cube = RegionOf(default, new(2, 2, 2), 61, 59, 67);

    /// <summary>Fills the half of the overhead camera's image in which x is below 1.</summary>
    private static readonly Mesh HalfLid = Quad(new(0, 0, 1), new(1, 0, 1), new(1, 2, 1), new(0, 2, 1));

    [Fact]
    public void Camera_looking_down_into_an_empty_box_carves_a_pyramid()
    {
        var fixture = new ObjectiveFixture(new(), SceneOf(), Cube);

        Assert.Equal(1 / 3.0, fixture.Score(Overhead), 0.002);
        Assert.Equal(8 * 2 / 3.0, fixture.Figures(Overhead)["hull_volume_m3"], 0.02);
    }

    [Theory]
    [InlineData(Sensor.Silhouette, 1 / 6.0)]
    [InlineData(Sensor.Depth, 1 / 6.0 + 1 / 48.0)]
    public void Only_a_depth_sensor_carves_in_front_of_a_dynamic_object(Sensor sensor, double expected)
    {
        Camera camera = Overhead with { Model = Overhead.Model with { Sensor = sensor } };

        Assert.Equal(expected, new ObjectiveFixture(new(), SceneOf(Dynamic(HalfLid)), Cube).Score(camera), 0.006);
    }

    [Theory]
    [InlineData(FrameRule.Mean, 1 / 4.0)]
    [InlineData(FrameRule.Worst, 1 / 6.0)]
    public void Frames_combine_by_their_mean_or_their_worst(FrameRule rule, double expected)
    {
        var fixture = new ObjectiveFixture(
            new() { Frames = rule },
            SceneOf(Dynamic(Cuboid(new(5, 5, 5), new(6, 6, 6)), HalfLid)),
            Cube
        );

        Assert.Equal(expected, fixture.Score(Overhead), 0.006);
        Assert.Equal(1 / 6.0, fixture.Figures(Overhead)["worst_frame_score"], 0.006);
    }

    [Fact]
    public void Free_share_counts_open_air_alone()
    {
        var upperHalf = new VoxelMask(Cube.Grid);
        foreach (Voxel voxel in Cube.Voxels.Voxels())
            upperHalf[voxel] = Cube.Grid.Centre(voxel).Z > 1;
        var fixture = new ObjectiveFixture(new(), SceneOf(), new(Cube.Voxels) { Free = new(upperHalf) });

        Assert.Equal(1 / 12.0, fixture.Figures(Overhead)["free_share"], 0.003);
    }

    [Fact]
    public void Gaps_and_unobserved_voxels_are_those_outside_the_frustum()
    {
        var fixture = new ObjectiveFixture(new(), SceneOf(), Cube);
        var gaps = fixture.Objective.Given(fixture.Views(Overhead));
        var random = new Random(1);
        Vec3[] drawn = [.. Enumerable.Range(0, 4000).Select(_ => gaps.SampleGap(random).Value)];
        Vec3[] outside = [.. ObjectiveFixture.Centres(Cube).Where(centre => !ObjectiveFixture.InFrustum(Overhead, centre))];

        Assert.Equal(outside.Length, fixture.Objective.Unobserved(fixture.Views(Overhead)).Count(), outside.Length * 0.001);
        Assert.InRange(drawn.Count(point => ObjectiveFixture.InFrustum(Overhead, point)), 0, 4);
        Assert.Equal(outside.Average(point => point.Z), drawn.Average(point => point.Z), 0.03);
    }

    [Fact]
    public void Too_many_ways_to_fail_are_refused()
    {
        var fixture = new ObjectiveFixture(new() { SurviveFailures = 3 }, SceneOf(), RegionOf(default, new(2, 2, 2), 4, 4, 4));

        Assert.True(fixture.Score([.. Enumerable.Repeat(Overhead, 13)]) > 0);
        Assert.Throws<ConfigException>(() => fixture.Score([.. Enumerable.Repeat(Overhead, 14)]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Surviving_failures_scores_the_worst_of_all_ways_to_lose_cameras(int failures)
    {
        var random = new Random(3);
        Camera[] cameras =
        [
            .. Enumerable.Range(0, 5).Select(_ => ObjectiveFixture.Aimed(Cube.Grid.Bounds.Sample(random), new(1, 1, 1))),
        ];
        var plain = new ObjectiveFixture(new(), SceneOf(), Cube);
        double worst = Enumerable
            .Range(0, 32)
            .Where(lost => int.PopCount(lost) == failures)
            .Min(lost => plain.Score([.. cameras.Where((_, i) => (lost >> i & 1) == 0)]));
        var fixture = new ObjectiveFixture(new() { SurviveFailures = failures }, SceneOf(), Cube);

        Assert.Equal(worst, fixture.Score(cameras));
        Assert.Equal(plain.Score(cameras), fixture.Figures(cameras)["score_without_failures"]);
        Assert.Equal(8 * (1 - worst), fixture.Figures(cameras)["hull_volume_m3"], 1e-9);
    }
}
