using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Objectives;

public class TriangulationTests
{
    [Theory]
    [InlineData(40, 140, 2)]
    [InlineData(40, 140, 5)]
    [InlineData(85, 95, 4)]
    [InlineData(5, 20, 4)]
    [InlineData(0, 180, 3)]
    public void The_score_equals_a_test_of_every_pair_at_every_voxel(double min, double max, int count)
    {
        Region region = RegionOf(default, new(6, 5, 3), 53, 47, 30);
        var random = new Random(count);
        Camera[] cameras =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => ObjectiveFixture.Aimed(region.Grid.Bounds.Sample(random), new(3, 2.5, 1), Model(fovDeg: 100))),
        ];
        double expected = ObjectiveFixture
            .Centres(region)
            .Average(point =>
            {
                Vec3[] rays =
                [
                    .. cameras
                        .Where(camera => ObjectiveFixture.InFrustum(camera, point))
                        .Select(camera => (camera.Pose.Position - point).Normalized()),
                ];
                IEnumerable<double> angles = rays.SelectMany(
                    (ray, i) => rays[..i].Select(other => double.RadiansToDegrees(Math.Acos(ray.Dot(other))))
                );
                return angles.Any(angle => angle >= min && angle <= max) ? 1 : 0;
            });
        var fixture = new ObjectiveFixture(new() { Type = "triangulation", AngleDeg = new(min, max) }, SceneOf(), region);

        Assert.True(expected > 0.005);
        Assert.Equal(expected, fixture.Score(cameras), 1e-4);
    }

    [Fact]
    public void Rays_meet_at_more_than_a_right_angle_inside_the_sphere_of_Thales()
    {
        CameraModel wide = Model(400, 400, 170);
        Camera[] cameras =
        [
            ObjectiveFixture.Aimed(new(-1, 0, 0), default, wide),
            ObjectiveFixture.Aimed(new(1, 0, 0), default, wide),
        ];
        Region cube = RegionOf(new(-1, -1, -1), new(1, 1, 1), 64, 64, 64);
        var fixture = new ObjectiveFixture(new() { Type = "triangulation", AngleDeg = new(90, 180) }, SceneOf(), cube);

        Assert.Equal(4 * Math.PI / 3, fixture.Figures(cameras)["capture_volume_m3"], 0.02);
    }
}
