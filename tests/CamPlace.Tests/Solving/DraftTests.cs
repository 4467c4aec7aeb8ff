using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Mounts;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;
using CamPlace.Optimization.Journals;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Tests.Solving;

/// <summary>The default solver may search a draft, but never reports a draft's score as the problem's.</summary>
public class DraftTests
{
    private static readonly SolverOptions LargeBudget = new() { Budget = new(Views: 2000), Seed = 3 };

    [Fact]
    public void Draft_that_overrates_every_lamp_never_shows_in_a_best_score()
    {
        Lamps lamps = WithOptimisticDraft();
        List<Evaluation> reported = [];

        Summary summary = Solvers.Run(Solvers.Default, lamps, LargeBudget, reported.Add);

        Assert.True(lamps.DraftProblem.Highest > lamps.Highest);
        Assert.Equal((lamps.Highest, lamps.Highest), (summary.Score, lamps.ScoreOf(summary.Best)));
        Assert.Equal(lamps.Highest, reported.Max(evaluation => evaluation.Best));
        Assert.Equal(lamps.Highest, reported.Where(evaluation => !evaluation.IsDraft).Max(evaluation => evaluation.Score));
        Assert.DoesNotContain(summary.Improvements, evaluation => evaluation.IsDraft);
    }

    [Fact]
    public void Views_of_the_draft_come_out_of_the_same_budget_and_are_told_apart()
    {
        Lamps lamps = WithOptimisticDraft();

        Summary summary = Solvers.Run(Solvers.Default, lamps, LargeBudget);

        Assert.Equal(lamps.DraftProblem.Observed.Count, summary.DraftViews);
        Assert.Equal(lamps.Observed.Count + summary.DraftViews, summary.Views);
        Assert.InRange(summary.Views, 1990, 2000);
        Assert.InRange(summary.DraftViews, 1000, 1800);
    }

    [Fact]
    public void Rough_draft_leaves_about_half_of_the_budget_to_the_full_problem()
    {
        IBlockSpace[] spaces = Lamps.Mixed();
        var lamps = new Lamps(spaces) { DraftProblem = new(spaces) { Reach = 1.25 }, IsDraftRough = true };

        Assert.InRange(Solvers.Run(Solvers.Default, lamps, LargeBudget).DraftViews, 800, 1100);
    }

    [Theory]
    [InlineData(Solvers.Default, 1500)]
    [InlineData("without-draft", 2000)]
    [InlineData("greedy", 2000)]
    public void Small_budgets_and_other_solvers_use_no_draft(string solver, int views)
    {
        Lamps lamps = WithOptimisticDraft();

        Assert.Equal(0, Solvers.Run(solver, lamps, LargeBudget with { Budget = new(Views: views) }).DraftViews);
        Assert.Empty(lamps.DraftProblem.Observed);
    }

    [Fact]
    public void Run_that_is_stopped_in_the_draft_keeps_what_it_has_gained()
    {
        using var stop = new CancellationTokenSource();
        Lamps lamps = WithOptimisticDraft();

        Summary summary = Solvers.Run(Solvers.Default, lamps, LargeBudget, StopHalfway, stop.Token);

        Assert.Equal(StopReason.Interrupted, summary.StoppedBy);
        Assert.Equal(lamps.ScoreOf(summary.Best), summary.Score);
        Assert.Equal("confirm", summary.Improvements[^1].Phase);

        void StopHalfway(Evaluation evaluation)
        {
            if (evaluation.Views >= 1000)
                stop.Cancel();
        }
    }

    [Fact]
    public void Run_whose_time_ends_in_the_draft_scores_the_best_of_it_in_full()
    {
        IBlockSpace[] spaces = Lamps.Mixed();
        int batches = 0;
        var lamps = new Lamps(spaces)
        {
            DraftProblem = new(spaces) { OnObserve = () => Thread.Sleep(++batches == 5 ? 2000 : 0) },
        };

        Summary summary = Solvers.Run(Solvers.Default, lamps, new() { Budget = new(Seconds: 2), Start = StartRule.Corners });

        Assert.Equal(StopReason.MaxSeconds, summary.StoppedBy);
        Assert.Equal(lamps.DraftProblem.Highest, summary.Score);
        Assert.True(summary.Score > summary.Improvements[0].Score);
    }

    [Fact]
    public void Target_that_only_the_draft_reaches_does_not_end_the_run()
    {
        Lamps lamps = WithOptimisticDraft();

        // Three discs of radii 1.1, 1.1 and 1.5 have 14.7 of the cylinder's 25.1 square units.
        Summary summary = Solvers.Run(Solvers.Default, lamps, LargeBudget with { Target = 0.7 });

        Assert.True(lamps.DraftProblem.Highest > 0.7);
        Assert.Equal(StopReason.MaxViews, summary.StoppedBy);
    }

    [Theory, InlineData(0.5), InlineData(0.97)]
    public void Run_resumes_to_the_same_end_from_within_the_draft_or_after_it(double share)
    {
        List<double[]> pages = [];
        using var journal = new Journal([]);
        journal.Grew += () => pages.Add(journal.TakePage());
        Summary whole = Solvers.Run(Solvers.Default, WithOptimisticDraft(), LargeBudget with { Journal = journal });

        using var part = new Journal(pages.Take((int)(share * pages.Count)));
        Summary resumed = Solvers.Run(Solvers.Default, WithOptimisticDraft(), LargeBudget with { Journal = part });

        Assert.Equal(whole.Best, resumed.Best);
        Assert.Equal((whole.Views, whole.DraftViews), (resumed.Views, resumed.DraftViews));
    }

    [Theory]
    [InlineData("visual-hull", 0)]
    [InlineData("visual-hull", 1)]
    [InlineData("triangulation", 0)]
    public void Placement_is_scored_in_full_and_is_the_same_on_any_number_of_threads(string objective, int failures)
    {
        Site site = Room(new() { Type = objective, SurviveFailures = failures }, 56);
        using var renderer = new CpuRenderer(site.Scene, 2);

        (IReadOnlyList<Camera> Cameras, Summary Summary) Run(int threads)
        {
            var problem = new PlacementProblem(site, renderer, threads);
            Summary summary = Solvers.Run(Solvers.Default, problem, problem.Options(new() { MaxViews = 1900 }));
            return (problem.Cameras(summary.Best), summary);
        }
        (IReadOnlyList<Camera> cameras, Summary summary) = Run(1);

        Assert.True(summary.DraftViews > 0);
        Assert.Equal(Placer.Evaluate(site, renderer, cameras).Score, summary.Score, 1e-8);
        Assert.Equal(cameras, Run(2).Cameras);
        Assert.All(cameras, camera => Assert.Equal(site.Groups[0].Model, camera.Model));
    }

    [Fact]
    public void Draft_of_a_placement_scores_close_to_it()
    {
        Site site = Room(new(), 56);
        using var renderer = new CpuRenderer(site.Scene);
        var problem = new PlacementProblem(site, renderer, 1);
        IBlockProblem draft = problem.Draft();
        var random = new Random(1);

        for (int i = 0; i < 10; i++)
        {
            BlockPoint[] points = [.. problem.Blocks.Select(space => new BlockPoint(space, space.SamplePrior(random)))];
            Assert.Equal(problem.Fuse(problem.Observe(points)), draft.Fuse(draft.Observe(points)), 0.015);
        }
    }

    [Theory, InlineData(56, 6000), InlineData(30, 2550)]
    public void Only_a_fine_region_has_a_draft_and_the_larger_default_budget(int voxelsPerSide, int views)
    {
        Site site = Room(new(), voxelsPerSide);
        using var renderer = new CpuRenderer(site.Scene);
        var problem = new PlacementProblem(site, renderer, 1);

        Assert.Equal(views == 6000, problem.Draft() is not null);
        Assert.Equal(views, problem.DefaultBudget(Solvers.Default).Views);
        Assert.Equal(2550, problem.DefaultBudget("cma-es").Views);
    }

    private static Lamps WithOptimisticDraft()
    {
        IBlockSpace[] spaces = Lamps.Mixed();
        return new(spaces) { DraftProblem = new(spaces) { Reach = 1.25 } };
    }

    private static Site Room(ObjectiveConfig objective, int voxelsPerSide)
    {
        Scene scene = Shapes.SceneOf(Shapes.Dynamic(Shapes.Cuboid(new(1.8, 2, 0), new(2.3, 2.4, 1.8))));
        Region region = Shapes.RegionOf(default, new(4, 5, 3), voxelsPerSide, voxelsPerSide, voxelsPerSide);
        var ceiling = new CameraGroup(Shapes.Model(160, 120, 60), 3, new BoxMount(new(new(0, 0, 3), new(4, 5, 3))));
        return new(scene, region, [ceiling], ObjectiveCatalog.Create(objective, scene, region));
    }
}
