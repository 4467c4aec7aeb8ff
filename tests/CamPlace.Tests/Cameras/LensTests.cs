using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Tests.Cameras;

public sealed class LensTests
{
    private static readonly Lens Lens = new(Width: 640, Height: 480, FocalX: 400, FocalY: 300, CentreX: 300, CentreY: 240);

    [Fact]
    public void Point_falls_on_the_pixel_of_the_pinhole_formula_and_its_ray_leads_back()
    {
        var point = new Vec3(1, -0.5, 4);

        Assert.Equal((400, 202.5), Lens.PixelOf(point));
        Assert.Equal(0, Lens.RayThrough(400, 202.5).DistanceTo(point.Normalized()), 1e-12);
        Assert.Equal(75, Lens.DensityAt(point));
    }

    [Theory, InlineData(0, 0, -1), InlineData(0.85, 0, 1), InlineData(-0.76, 0, 1), InlineData(0, 0.8, 1), InlineData(0, 0, 0)]
    public void Point_behind_or_beside_the_image_has_no_pixel(double x, double y, double z) =>
        Assert.Null(Lens.PixelOf(new(x, y, z)));

    [Fact]
    public void Camera_that_looks_along_y_has_x_on_its_right_and_z_above()
    {
        var pose = new Pose(new(1, 1, 1), Yaw: Math.PI / 2, Pitch: 0);

        Assert.Equal(new Vec3(2, -3, 5), pose.ToCamera(new(3, 6, 4)).Round(9));
        Assert.Equal(new Vec3(2, 5, 3), pose.DirectionToWorld(new(2, -3, 5)).Round(9));
    }
}
