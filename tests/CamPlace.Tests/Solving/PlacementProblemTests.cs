using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Tests.Solving;

public sealed class PlacementProblemTests : IDisposable
{
    private const double Degree = Math.PI / 180;

    private static readonly Scene Room = Shapes.SceneOf(Shapes.Static(Shapes.Cuboid(new(1.5, 1.5, 0), new(2.5, 3, 2))));
    private static readonly Region Region = Shapes.RegionOf(default, new(4, 5, 3), 12, 15, 9);
    private static readonly CameraGroup Ceiling = new(Shapes.Model(48, 36, 50), 3, new BoxMount(new(new(0, 0, 3), new(4, 5, 3))));

    private readonly CpuRenderer renderer = new(Room, 1);

    public void Dispose() => renderer.Dispose();

    [Fact]
    public void A_flat_axis_and_a_fixed_angle_are_no_variables()
    {
        Assert.Equal(4, Problem(Ceiling).Blocks[0].Variables.Count);
        Assert.Equal(3, Problem(Ceiling with { Pitch = new(-1, -1) }).Blocks[0].Variables.Count);
        Assert.Equal(6, Problem(Ceiling with { Zoom = new(0.5, 1), Orientation = Orientation.Either }).Blocks[0].Variables.Count);
    }

    [Fact]
    public void Every_proposal_keeps_the_limits_and_steps_of_its_group()
    {
        PlacementProblem problem = Problem(
            Ceiling with
            {
                Yaw = new(160 * Degree, 215 * Degree),
                YawStep = 15 * Degree,
                Pitch = new(-80 * Degree, -10 * Degree),
                PitchStep = 25 * Degree,
                Zoom = new(30 * Degree, 60 * Degree),
                Orientation = Orientation.Either,
            }
        );
        IBlockSpace space = problem.Blocks[0];
        var random = new Random(1);
        double[][] points =
        [
            .. space.Corners(9),
            .. Enumerable.Range(0, 300).Select(_ => space.Snap(space.Nudge(space.SamplePrior(random), 1, random))),
        ];
        Camera[] cameras = [.. points.Select(point => problem.Cameras([point])[0])];

        Assert.Equal([165, 180, 195, 210], cameras.Select(camera => Math.Round(camera.Pose.Yaw / Degree, 6)).Distinct().Order());
        Assert.Equal([-75, -50, -25], cameras.Select(camera => Math.Round(camera.Pose.Pitch / Degree, 6)).Distinct().Order());
        Assert.Equal([0, 90], cameras.Select(camera => Math.Round(camera.Pose.Roll / Degree, 6)).Distinct().Order());
        Assert.All(cameras, camera => Assert.InRange(camera.Model.Lens.FieldOfView / Degree, 29.999, 60.001));
        Assert.All(cameras, camera => Assert.True(Ceiling.Mount.Bounds.Contains(camera.Pose.Position)));
        Assert.All(points, point => Assert.Equal(point, space.Snap(point)));
    }

    [Fact]
    public void Half_a_turn_either_way_is_one_yaw()
    {
        PlacementProblem problem = Problem(Ceiling with { YawStep = 45 * Degree });
        Assert.Equal(problem.Blocks[0].Snap([1, 1, 3.1, -1]), problem.Blocks[0].Snap([1, 1, -3.1, -1]));
    }

    [Fact]
    public void Corners_take_the_corners_then_the_middles_of_the_long_sides_and_aim_at_the_centre()
    {
        PlacementProblem problem = Problem(Ceiling with { Count = 6 });
        Pose[] poses = [.. problem.Cameras(problem.Blocks[0].Corners(6)).Select(camera => camera.Pose)];
        Assert.Equal<Vec3>(
            [new(0, 0, 3), new(4, 5, 3), new(4, 0, 3), new(0, 5, 3), new(4, 2.5, 3), new(0, 2.5, 3)],
            poses.Select(pose => pose.Position)
        );
        Assert.All(poses, pose =>
            Assert.Equal(0, pose.Forward.DistanceTo((new Vec3(2, 2.5, 1.5) - pose.Position).Normalized()), 1e-9)
        );
    }

    [Fact]
    public void The_score_of_a_search_is_that_of_its_cameras_with_the_fixed_ones()
    {
        Site site = SiteOf(
            Ceiling with
            {
                Count = 1,
            },
            Ceiling with
            {
                Model = Shapes.Model(48, 36, 30) with { Name = "narrow" },
                Count = 2,
            }
        ) with
        {
            Fixed = [new(Ceiling.Model, Shapes.PoseAt(new(0, 0, 3), 50, -30)) { Name = "old", IsFixed = true }],
        };
        var problem = new PlacementProblem(site, renderer, 2);
        Summary summary = Solvers.Run(Solvers.Default, problem, problem.Options(new() { MaxViews = 200 }));
        Placement placement = Placer.Evaluate(site, renderer, problem.Cameras(summary.Best));
        Assert.Equal(placement.Score, summary.Score);
        Assert.Equal(["default", "default", "narrow", "narrow"], placement.Cameras.Select(camera => camera.Model.Name));
    }

    [Theory, MemberData(nameof(SolverContractTests.All), MemberType = typeof(SolverContractTests))]
    public void A_camera_with_nothing_to_choose_troubles_no_solver(string solver)
    {
        Needs.That(Solvers.Lacks(solver) is null, "NLopt (Debian: libnlopt0)");
        var fixedPose = new CameraGroup(Ceiling.Model, 1, new BoxMount(new(new(0, 0, 3), new(0, 0, 3))))
        {
            Yaw = new(1, 1),
            Pitch = new(-0.5, -0.5),
        };
        foreach (PlacementProblem problem in new[] { Problem(fixedPose), Problem(fixedPose, Ceiling with { Count = 1 }) })
        {
            Summary summary = Solvers.Run(solver, problem, new() { Budget = new(Views: 40) });
            Assert.Equal(new Pose(new(0, 0, 3), 1, -0.5), problem.Cameras(summary.Best)[0].Pose);
        }
    }

    [Fact]
    public void The_default_solver_beats_the_usual_practice_at_equal_views()
    {
        double Median(string solver) =>
            Enumerable
                .Range(1, 3)
                .Select(seed => Solvers.Run(solver, Problem(Ceiling), new() { Budget = new(Views: 600), Seed = seed }).Score)
                .Order()
                .ElementAt(1);
        double ours = Median(Solvers.Default);
        Assert.All(["greedy", "cma-es", "random-search", "corners"], baseline => Assert.True(ours > Median(baseline)));
    }

    [Fact]
    public void Fewer_views_than_cameras_are_refused_with_the_number_needed() =>
        Assert.Contains(
            "at least 3",
            Assert.Throws<ConfigException>(() => Problem(Ceiling).Options(new() { MaxViews = 2 })).Message
        );

    private static Site SiteOf(params CameraGroup[] groups) =>
        new(Room, Region, groups, ObjectiveCatalog.Create(new(), Room, Region));

    private PlacementProblem Problem(params CameraGroup[] groups) => new(SiteOf(groups), renderer, 1);
}
