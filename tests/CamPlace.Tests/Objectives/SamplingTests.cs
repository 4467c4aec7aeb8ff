using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Coverage;
using CamPlace.Core.Regions;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Objectives;

/// <summary>The objectives that sample, at their limits, against answers that need no samples or use far more.</summary>
public class SamplingTests
{
    private static readonly Region Hall = RegionOf(new(-10, -10, 0), new(10, 10, 3), 10, 10, 3);

    /// <summary>It sees the line y = 0 from 5 m away, for 5 m each way from x = 0, at 100 px/m.</summary>
    private static readonly Camera Beside = ObjectiveFixture.Aimed(new(0, -4, 4), new(0, 0, 1), Model(1000, 500, 90));

    /// <summary>The mean of 4 / √(25 + x²) from −9 to 9, counting nothing beyond ±5.</summary>
    private static readonly double LongAisleScore = 8 * Math.Asinh(1) / 18;

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1000, 0)]
    [InlineData(10_000, 0)]
    [InlineData(40, 1e-5)]
    [InlineData(10_000, 1e-7)]
    public void Copies_and_near_copies_of_a_path_score_what_one_does(int copies, double apart)
    {
        ObjectiveFixture fixture = Watch(Enumerable.Range(0, copies).Select(i => Through([-9, i * apart], [9, i * apart])));

        Dictionary<string, double> figures = fixture.Figures(Beside);

        Assert.Equal(LongAisleScore, fixture.Score(Beside), 1e-3);
        Assert.Equal(LongAisleScore, figures["worst_path_observability"], 2e-3);
        Assert.Equal(10, figures["seen_length_m"] / copies, 0.03);
        Assert.Equal(8, figures["unseen_length_m"] / copies, 0.03);
        Assert.InRange(fixture.Views(Beside)[0].Bytes, 0, 17_000);
    }

    [Theory]
    [InlineData(16)]
    [InlineData(4096)]
    public void Laps_of_one_path_score_what_one_lap_does(int laps)
    {
        PathConfig patrol = Through([.. Enumerable.Range(0, 2 * laps + 1).Select(i => new double[] { i % 2 * 18 - 9, 0 })]);

        Assert.Equal(LongAisleScore, Watch([patrol]).Score(Beside), 2e-3);
    }

    [Fact]
    public void A_short_heavy_path_is_resolved_among_long_light_ones()
    {
        // Of the heavy path, a fifth lies within the image. The others lie behind the camera, and weigh as much in all.
        const int Others = 9999;
        PathConfig heavy = Through([4.98, 0], [5.08, 0]) with { Weight = Others * 18 / 0.1 };
        IEnumerable<PathConfig> light = Enumerable.Range(0, Others).Select(i => Through([-9, -9 + i * 1e-4], [9, -9]));

        double expected = 4 * (Math.Asinh(1) - Math.Asinh(4.98 / 5)) / 0.1 / 2;

        Assert.Equal(expected, Watch(light.Append(heavy)).Score(Beside), 1e-3);
    }

    [Fact]
    public void A_short_light_path_is_found_as_the_worst_of_thousands()
    {
        PathConfig light = Through([4.9, 0], [5.4, 0]) with { Weight = 1e-6 };
        IEnumerable<PathConfig> heavy = Enumerable.Range(0, 9999).Select(i => Through([-2, i * 1e-7], [2, 0]));

        double expected = 4 * (Math.Asinh(1) - Math.Asinh(4.9 / 5)) / 0.5;

        Assert.Equal(expected, Watch(heavy.Append(light)).Figures(Beside)["worst_path_observability"], 0.015);
    }

    [Fact]
    public void Tracks_from_one_door_score_what_a_sum_over_each_of_them_gives()
    {
        var random = new Random(3);
        Vec3 door = new(0, -2, 1);
        Camera[] cameras = [Beside, ObjectiveFixture.Aimed(new(6, 3, 4), door, Model(1000, 500, 60))];
        Box floor = new(new(-9, -2, 1), new(9, 9, 1));
        (Vec3 End, double Weight)[] tracks =
        [
            .. Enumerable.Range(0, 10_000).Select(_ => (floor.Sample(random), Math.Pow(1000, random.NextDouble()))),
        ];
        ObjectiveFixture fixture = Watch(
            tracks.Select(track => Through([door.X, door.Y], [track.End.X, track.End.Y]) with { Weight = track.Weight })
        );

        double[] lengths = [.. tracks.Select(track => track.End.DistanceTo(door))];
        double[] weights = [.. tracks.Zip(lengths, (track, length) => track.Weight * length)];
        double[][] qualities = [.. tracks.Select(track => QualitiesAlong(door, track.End, cameras))];
        double score = qualities.Zip(weights, (along, weight) => along.Average() * weight).Sum() / weights.Sum();
        double seen = qualities.Zip(lengths, (along, length) => along.Average(quality => Math.Sign(quality)) * length).Sum();
        Dictionary<string, double> figures = fixture.Figures(cameras);

        Assert.Equal(score, fixture.Score(cameras), 2e-3);
        Assert.Equal(seen, figures["seen_length_m"], 2e-3 * lengths.Sum());
        Assert.Equal(qualities.Min(along => along.Average()), figures["worst_path_observability"], 0.01);
    }

    [Theory]
    [InlineData(2048)]
    [InlineData(4096)]
    [InlineData(16_384)]
    public void Each_side_of_many_small_cubes_gets_a_sixth_of_the_samples(int cubes)
    {
        IEnumerable<Vec3> corners = Enumerable.Range(0, cubes).Select(i => new Vec3(i % 128 * 2, i / 128 * 2, 0));
        Mesh mesh = Mesh.Join(corners.Select(corner => Cuboid(corner, corner + new Vec3(1, 1, 1))));

        int[] sides = [.. SurfaceSampler.Sample(mesh, 16_384).Facets.CountBy(facet => facet.Normal).Select(side => side.Value)];

        Assert.Equal(6, sides.Length);
        Assert.All(sides, count => Assert.Equal(1 / 6.0, count / 16_384.0, 0.002));
    }

    [Theory]
    [InlineData(1024)]
    [InlineData(8192)]
    public void A_strip_of_each_of_many_tiles_gets_its_share_of_the_samples(int tiles)
    {
        Mesh mesh = Mesh.Join(
            Enumerable.Range(0, tiles).Select(x => Quad(new(x, 0, 0), new(x + 1, 0, 0), new(x + 1, 1, 0), new(x, 1, 0)))
        );

        Facet[] facets = SurfaceSampler.Sample(mesh, 16_384).Facets;

        Assert.Equal(0.2, facets.Average(facet => facet.Position.X % 1 < 0.2 ? 1 : 0), 0.008);
        Assert.Equal(0.2, facets.Average(facet => facet.Position.Y < 0.2 ? 1 : 0), 0.008);
    }

    [Fact]
    public void No_camera_over_a_large_floor_sees_many_more_people_than_its_footprint_holds()
    {
        // Straight down from 6 m above the faces, each sees 12 m by 9 m of the 60 m by 40 m.
        Region floor = RegionOf(new(0, 0, 0), new(60, 40, 3), 600, 400, 3);
        var fixture = new ObjectiveFixture(new() { Type = "occlusion", Crowd = new() { DensityPerM2 = 0 } }, SceneOf(), floor);
        var random = new Random(3);
        Box mount = new(new(8, 8, 7.5), new(52, 32, 7.5));

        IEnumerable<Camera> cameras = Enumerable
            .Range(0, 100)
            .Select(_ => new Camera(Model(32, 24, 90), PoseAt(mount.Sample(random), 360 * random.NextDouble(), -90)));

        Assert.All(fixture.Views([.. cameras]), view => Assert.Equal(108, 2400 * fixture.Objective.Fuse([view]), 2.5));
    }

    [Fact]
    public void A_large_floor_with_fewer_crowds_at_each_place_keeps_the_chance_of_a_free_line()
    {
        // From far away and below the crowd's heads, every line is about 500 m long and half a metre wide.
        Region floor = RegionOf(new(-20, -20, 0), new(20, 20, 3), 200, 200, 3);
        var config = new ObjectiveConfig { Type = "occlusion", Crowd = new() { DensityPerM2 = 0.004 } };
        Camera camera = ObjectiveFixture.Aimed(new(500, 0, 1.5), new(0, 0, 1.5));

        Assert.Equal(Math.Exp(-0.004 * 500 * 0.5), new ObjectiveFixture(config, SceneOf(), floor).Score(camera), 0.006);
    }

    private static PathConfig Through(params double[][] points) => new() { Points = points };

    /// <summary>Any pixel density is enough, so that quality is foreshortening alone.</summary>
    private static ObjectiveFixture Watch(IEnumerable<PathConfig> paths) =>
        new(
            new()
            {
                Type = "paths",
                Paths = [.. paths],
                FullPxPerM = new(1),
            },
            SceneOf(),
            Hall
        );

    private static double[] QualitiesAlong(Vec3 from, Vec3 to, Camera[] cameras)
    {
        const int Points = 100;
        Vec3 side = (to - from).Cross(Vec3.UnitZ).Normalized();
        return [.. Enumerable.Range(0, Points).Select(i => 1 - Missed(from + (to - from) * ((i + 0.5) / Points)))];

        double Missed(Vec3 point) =>
            cameras
                .Where(camera => ObjectiveFixture.InFrustum(camera, point))
                .Aggregate(1.0, (left, camera) => left * (1 - Math.Abs(side.Dot((camera.Pose.Position - point).Normalized()))));
    }
}
