using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Cpu;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Cameras;

public class ToleranceTests
{
    /// <summary>Looks down a thin column, and sees it to a depth of 1.5 m: half of it.</summary>
    private static readonly Camera Overhead = new(Model(32, 32, 90) with { Range = new(0, 1.5) }, PoseAt(new(0, 0, 2), 0, -90));

    [Fact]
    public void A_score_that_follows_the_height_spreads_as_the_height_in_a_ball_does()
    {
        Spread spread = Measure(new(PositionM: 0.2, AngleDeg: 0, Trials: 4000), Overhead);

        Assert.Equal(0.5, spread.Mean, 0.005);
        Assert.Equal(0.5, spread.Median, 0.007);
        Assert.Equal(0.2 / Math.Sqrt(5), spread.StandardDeviation, 0.003);
        Assert.Equal(0.5 - 0.2 * 0.7293, spread.Percentile5, 0.007);
        Assert.InRange(spread.Min, 0.3, 0.32);
        Assert.InRange(spread.Max, 0.68, 0.7);
    }

    [Fact]
    public void Errors_of_angle_spread_the_score_and_one_seed_gives_one_answer()
    {
        Spread spread = Measure(new(0, 20), Overhead);

        Assert.True(spread.StandardDeviation > 0.01);
        Assert.Equal(spread, Measure(new(0, 20), Overhead, threads: 2));
        Assert.NotEqual(spread, Measure(new(0, 20, Seed: 2), Overhead));
    }

    [Fact]
    public void A_fixed_camera_stays_put() =>
        Assert.Equal(new(0.5, 0, 0.5, 0.5, 0.5, 0.5), Measure(new(0.2, 5), Overhead with { IsFixed = true }));

    [Fact]
    public void No_camera_slips_through_the_ceiling()
    {
        SceneObject ceiling = Static(Quad(new(-1, -1, 2.05), new(1, -1, 2.05), new(1, 1, 2.05), new(-1, 1, 2.05)));

        Assert.InRange(Measure(new(0.2, 0), Overhead, 1, ceiling).Min, 0.45, 0.46);
    }

    [Fact]
    public void A_negative_tolerance_is_refused() => Assert.Throws<InputException>(() => Measure(new(-1), Overhead));

    private static Spread Measure(Tolerance tolerance, Camera camera, int threads = 1, params SceneObject[] objects)
    {
        Scene scene = SceneOf(objects);
        Region column = RegionOf(new(-0.01, -0.01, 0), new(0.01, 0.01, 1), 1, 1, 500);
        using var renderer = new CpuRenderer(scene, threads);
        return tolerance.Measure(new(scene, column, [], ObjectiveCatalog.Create(new(), scene, column)), [camera], renderer);
    }
}
