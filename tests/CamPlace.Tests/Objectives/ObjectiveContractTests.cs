using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;
using CsCheck;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Objectives;

/// <summary>What holds for every objective, checked on random constellations in a small cell.</summary>
public class ObjectiveContractTests
{
    private static readonly Dictionary<string, Func<Motion, ObjectiveConfig>> Configs = new()
    {
        ["visual-hull"] = _ => new(),
        ["worst frame"] = _ => new() { Frames = FrameRule.Worst },
        ["one failure"] = _ => new() { SurviveFailures = 1 },
        ["two failures"] = _ => new() { Type = "coverage", SurviveFailures = 2 },
        ["volume"] = motion =>
            new()
            {
                Type = "coverage",
                K = 3,
                MinPxPerM = new(15 / motion.Scale),
            },
        ["zones"] = motion =>
            new()
            {
                Type = "coverage",
                Zones =
                [
                    new()
                    {
                        Name = "corner",
                        Min = motion.Of(Corner).Min,
                        Max = motion.Of(Corner).Max,
                        K = 2,
                        Weight = 7,
                    },
                ],
            },
        ["many weights"] = motion =>
            new()
            {
                Type = "coverage",
                K = 2,
                Zones =
                [
                    .. from i in Enumerable.Range(0, 6)
                    let box = motion.Of(Corner.Grow(0.4 * i))
                    select new ZoneConfig
                    {
                        Name = $"shell {i}",
                        Min = box.Min,
                        Max = box.Max,
                        Weight = 7.3 - i,
                        MaxDownwardDeg = 40 + 5 * i,
                    },
                ],
            },
        ["plane"] = motion => new() { Type = "coverage", AboveFloorM = 0.7 * motion.Scale },
        ["surface"] = _ =>
            new()
            {
                Type = "coverage",
                Objects = ["table", "person"],
                K = 2,
            },
        ["triangulation"] = _ => new() { Type = "triangulation" },
        ["accuracy"] = motion => new() { Type = "accuracy", TargetMm = 50 * motion.Scale },
        ["accuracy of a body"] = motion =>
            new()
            {
                Type = "accuracy",
                TargetMm = 100 * motion.Scale,
                Subject = new() { HeightM = 0.5 * motion.Scale, WidthM = 0.2 * motion.Scale },
                SelfOcclusion = true,
            },
        ["distance"] = motion =>
            new()
            {
                Type = "distance",
                RobotMarginM = 0.35 * motion.Scale,
                MinVolumeM3 = 0.1 * Math.Pow(motion.Scale, 3),
                MinHeightM = 0.8 * motion.Scale,
            },
        ["occlusion"] = motion => Occlusion(motion, SeenBy.Any),
        ["seen by all"] = motion => Occlusion(motion, SeenBy.All),
        ["paths"] = motion =>
            new()
            {
                Type = "paths",
                AboveFloorM = motion.Scale,
                FullPxPerM = new(25 / motion.Scale),
                Paths = [new() { Points = [.. Route.Select(motion.Of).Select(point => new[] { point.X, point.Y, point.Z })] }],
            },
    };

    private static readonly Gen<int[]> Constellations = Gen.Int[0, 23].Array[1, 8];

    public static TheoryData<string> All => [.. Configs.Keys];

    /// <summary>Without "seen by all", whose score can fall when a camera is added.</summary>
    public static TheoryData<string> Monotone => [.. Configs.Keys.Except(["seen by all"])];

    private static Box Room => new(default, new(4, 4, 2.5));

    private static Vec3[] Route => [new(0.3, 0.3, 0), new(3.5, 0.8, 0), new(3, 3.6, 0)];

    private static Box Corner => new(default, new(2, 2, 1.25));

    [Theory, MemberData(nameof(All))]
    public void Reordering_cameras_changes_nothing(string name)
    {
        (IObjective objective, IView[] views) = Observe(name, Motion.None);
        Gen.Select(Constellations, Gen.Int)
            .Check(100, item =>
            {
                IView[] some = views.At(item.Item1);
                IView[] shuffled = [.. some];
                new Random(item.Item2).Shuffle(shuffled);
                Assert.Equal(objective.Fuse(some), objective.Fuse(shuffled));
            });
    }

    [Theory, MemberData(nameof(Monotone))]
    public void Adding_a_camera_never_lowers_the_score(string name)
    {
        (IObjective objective, IView[] views) = Observe(name, Motion.None);
        Assert.Equal(0, objective.Fuse([]));
        Assert.InRange(objective.Fuse(views), 0.2, 1);
        Constellations.Check(100, some => Assert.InRange(objective.Fuse(views.At(some)), objective.Fuse(views.At(some[1..])), 1));
    }

    [Theory, MemberData(nameof(All))]
    public void Scoring_one_more_view_equals_fusing_them_all_exactly(string name)
    {
        (IObjective plain, IView[] views) = Observe(name, Motion.None);
        foreach (IObjective objective in new[] { plain, GuidedObjective.For(plain, 4) }.Distinct())
        {
            Constellations.Check(100, some =>
                Assert.Equal(objective.Fuse(views.At(some)), objective.Given(views.At(some[1..])).ScoreWith(views[some[0]]))
            );
        }
    }

    [Theory, MemberData(nameof(All))]
    public void Moving_turning_or_rescaling_scene_and_cameras_together_keeps_the_score(string name)
    {
        (IObjective objective, IView[] views) = Observe(name, Motion.None);

        // The random crowds are a sample that does not turn with the scene.
        double tolerance = name is "occlusion" or "seen by all" ? 0.01 : 0.001;
        Gen<Motion> motions = Gen.Select(Gen.Int[0, 3], Gen.Double[0.5, 3], Gen.Double[-50, 50].Array[3])
            .Select((quarters, scale, shift) => new Motion(quarters, scale, new(shift[0], shift[1], shift[2])));
        motions.Check(3, motion =>
        {
            (IObjective moved, IView[] movedViews) = Observe(name, motion);
            foreach (int count in (int[])[2, 5, 12, 24])
                Assert.Equal(objective.Fuse(views[..count]), moved.Fuse(movedViews[..count]), tolerance);
        });
    }

    [Theory, MemberData(nameof(All))]
    public void A_search_has_a_slope_from_the_first_camera_and_places_to_aim_at(string name)
    {
        (IObjective objective, IView[] views) = Observe(name, Motion.None);
        IPartialFusion empty = GuidedObjective.For(objective, 6).Given([]);
        var random = new Random(1);

        Assert.True(views.Select(empty.ScoreWith).Distinct().Count() > views.Length / 2);
        Assert.All(Enumerable.Range(0, 20), _ => Assert.True(Room.Grow(1e-3).Contains(empty.SampleGap(random).Value)));
        Assert.Equal(objective.Fuse(views[..6]), GuidedObjective.For(objective, 6).Fuse(views[..6]), 1e-9);
    }

    private static ObjectiveConfig Occlusion(Motion motion, SeenBy seenBy) =>
        new()
        {
            Type = "occlusion",
            SeenBy = seenBy,
            AboveFloorM = 1.1 * motion.Scale,
            Crowd = new()
            {
                DensityPerM2 = 0.6 / (motion.Scale * motion.Scale),
                RadiusM = 0.25 * motion.Scale,
                HeightM = 1.8 * motion.Scale,
            },
        };

    private static (IObjective, IView[]) Observe(string name, Motion motion)
    {
        Mesh Block(Vec3 min, Vec3 max) =>
            new([.. Cuboid(min, max).Corners.ToArray().Select(corner => (Vector3)motion.Of(corner))]);
        Scene scene = SceneOf(
            Static(Block(new(0.33, 3.02, 0.72), new(1.01, 3.83, 0.79)), "table"),
            Dynamic(Block(new(0.61, 0.63, 0.01), new(0.93, 0.92, 1.71)), Block(new(3.21, 0.53, 0.01), new(3.52, 0.87, 1.71))),
            new("robot", Role.Dynamic, [Block(new(2.03, 2.11, 0.81), new(2.31, 2.38, 1.33))])
        );
        Box box = motion.Of(Room);
        var fixture = new ObjectiveFixture(Configs[name](motion), scene, RegionOf(box.Min, box.Max, 34, 34, 18));

        var random = new Random(5);
        Camera[] cameras =
        [
            .. Enumerable
                .Range(0, 24)
                .Select(i =>
                    ObjectiveFixture.Aimed(
                        motion.Of(Room.Sample(random) with { Z = 2.6 }),
                        motion.Of(Room.Grow(-1).Sample(random)),
                        Model(96, 72, 80, i % 3 == 0 ? Sensor.Silhouette : Sensor.Depth)
                    )
                ),
        ];
        return (fixture.Objective, fixture.Views(cameras));
    }

    /// <summary>Quarter turns, because a region's grid keeps to the axes.</summary>
    private sealed record Motion(int Quarters, double Scale, Vec3 Shift)
    {
        public static Motion None { get; } = new(0, 1, default);

        public Vec3 Of(Vec3 point) =>
            Enumerable.Range(0, Quarters).Aggregate(point, (p, _) => new(-p.Y, p.X, p.Z)) * Scale + Shift;

        public Box Of(Box box) => Box.Around([Of(box.Min), Of(box.Max)]);
    }
}

file static class ViewArrayExtensions
{
    public static IView[] At(this IView[] views, int[] indices) => [.. indices.Select(i => views[i])];
}
