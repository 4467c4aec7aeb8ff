using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Objectives;

public class OcclusionTests
{
    private static readonly Vec3 Face = new(0, 0, 1.5);
    private static readonly Region OneSpot = RegionOf(new(-0.1, -0.1, 0), new(0.1, 0.1, 2), 1, 1, 4);

    [Theory]
    [InlineData(0.5, 0.25, 8, 2.5)]
    [InlineData(2, 0.2, 6, 3)]
    [InlineData(0.02, 0.3, 60, 1.7)]
    [InlineData(0.1, 0.25, 10, 1)]
    [InlineData(0, 0.25, 8, 2.5)]
    public void One_camera_sees_a_person_if_a_strip_toward_it_is_empty(
        double density,
        double radius,
        double distance,
        double height
    )
    {
        // The strip is 2r wide with a round end, less its overlap with the disc of radius 2r that the person keeps clear.
        double length = height > 1.8 ? distance * 0.3 / (height - 1.5) : distance;
        double area = 2 * radius * length + Math.PI * radius * radius / 2 - radius * radius * (Math.Sqrt(3) + 2 * Math.PI / 3);
        var config = new ObjectiveConfig
        {
            Type = "occlusion",
            Crowd = new() { DensityPerM2 = density, RadiusM = radius },
        };
        Camera camera = ObjectiveFixture.Aimed(new(distance, 0, height), Face);

        Assert.Equal(Math.Exp(-density * area), new ObjectiveFixture(config, SceneOf(), OneSpot).Score(camera), 0.01);
    }

    [Theory]
    [InlineData(SeenBy.Any, 4)]
    [InlineData(SeenBy.Any, 20)]
    [InlineData(SeenBy.Any, 120)]
    [InlineData(SeenBy.All, 4)]
    [InlineData(SeenBy.All, 120)]
    public void Cameras_of_similar_direction_are_blocked_together_as_in_a_simulated_crowd(SeenBy seenBy, double degreesApart)
    {
        Camera[] cameras =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(i => double.DegreesToRadians(i * degreesApart))
                .Select(angle => ObjectiveFixture.Aimed(new(5 * Math.Cos(angle), 5 * Math.Sin(angle), 2.1), Face)),
        ];
        var config = new ObjectiveConfig
        {
            Type = "occlusion",
            SeenBy = seenBy,
            Crowd = new() { DensityPerM2 = 0.6 },
        };

        Assert.Equal(Simulate(config, cameras, _ => Face), new ObjectiveFixture(config, SceneOf(), OneSpot).Score(cameras), 0.01);
    }

    [Fact]
    public void A_hall_agrees_with_a_simulated_crowd()
    {
        Region hall = RegionOf(new(-4, -3, 0), new(4, 3, 3), 80, 60, 10);
        Camera[] cameras =
        [
            .. new Vec3[] { new(-4, -3, 2.4), new(-4, -2, 2), new(4, 3, 2.8) }.Select(corner =>
                ObjectiveFixture.Aimed(corner, default)
            ),
        ];
        var config = new ObjectiveConfig
        {
            Type = "occlusion",
            Crowd = new() { DensityPerM2 = 1.2 },
        };
        double expected = Simulate(config, cameras, random => hall.Grid.Bounds.Sample(random) with { Z = 1.5 });

        Assert.Equal(expected, new ObjectiveFixture(config, SceneOf(), hall).Score(cameras), 0.015);
    }

    [Fact]
    public void A_wall_hides_a_person_in_every_crowd()
    {
        var fixture = new ObjectiveFixture(
            new() { Type = "occlusion" },
            SceneOf(Static(Cuboid(new(1, -1, 0), new(1.1, 1, 3)))),
            OneSpot
        );

        Assert.Equal(0, fixture.Score(ObjectiveFixture.Aimed(new(5, 0, 2.5), Face)));
    }

    /// <summary>Scatters upright cylinders over a square, and follows each line of sight through them.</summary>
    private static double Simulate(ObjectiveConfig config, Camera[] cameras, Func<Random, Vec3> place)
    {
        const double Side = 14;
        var random = new Random(7);
        CrowdConfig crowd = config.Crowd;
        return Enumerable
            .Range(0, 20_000)
            .Average(_ =>
            {
                Vec3 face = place(random);
                Vec3[] others =
                [
                    .. Enumerable
                        .Range(0, (int)Math.Round(crowd.DensityPerM2 * Side * Side))
                        .Select(_ =>
                            new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, 0) * Side - face with { Z = 0 }
                        )
                        .Where(other => other.Length >= 2 * crowd.RadiusM),
                ];
                int seeing = cameras.Count(camera =>
                {
                    Vec3 sight = camera.Pose.Position - face;
                    Vec3 level = sight with { Z = 0 };
                    double belowHeads = Math.Min(1, (crowd.HeightM - face.Z) / sight.Z);
                    return ObjectiveFixture.InFrustum(camera, face)
                        && others.All(other =>
                            other.DistanceTo(level * Math.Clamp(other.Dot(level) / level.Dot(level), 0, belowHeads))
                            > crowd.RadiusM
                        );
                });
                return seeing >= (config.SeenBy == SeenBy.All ? cameras.Length : 1) ? 1 : 0;
            });
    }
}
