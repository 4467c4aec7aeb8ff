using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Configs;
using CamPlace.Optimization;
using CamPlace.Optimization.Journals;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Tests.Solving;

public class FewestTests
{
    /// <summary>A strip of 10 × 1 voxels, of which a camera that looks straight down from 1 m sees 2.5 m: at most 3.</summary>
    private static readonly string[] Strip =
    [
        "region={min: [0, 0, -0.1], max: [10, 1, 0.1], voxels: [10, 1, 1]}",
        "cameras={resolution: [64, 64], fov_deg: 102.7, pitch_deg: [-90, -90], yaw_deg: [0, 0]}",
        "cameras.mount={box: {min: [0, 0.5, 1], max: [10, 0.5, 1]}}",
    ];

    [Theory, InlineData(0.3, 1), InlineData(0.61, 3), InlineData(1, 4)]
    public void Cameras_that_see_three_of_ten_voxels_each_are_counted_right(double required, int fewest)
    {
        FewestOutcome outcome = Search(SiteOf(Strip), required);
        Assert.Equal((true, fewest, fewest), (outcome.Reached, outcome.Cameras.Count, outcome.Site.Config.Cameras.Count));
        Assert.Equal(
            Enumerable.Range(1, fewest).Select(count => new CurvePoint(count, Math.Min(10, 3 * count) / 10.0)),
            outcome.Curve
        );
    }

    [Theory, InlineData(0.3, 0), InlineData(0.9, 2)]
    public void Fixed_cameras_do_their_part(double required, int more)
    {
        Site site = SiteOf([.. Strip, "cameras.fixed=[{position: [1.5, 0.5, 1], yaw_deg: 0, pitch_deg: -90}]"]);
        Assert.Equal(more, Search(site, required).Cameras.Count);
    }

    [Fact]
    public void A_score_out_of_reach_is_answered_with_the_one_that_can_be_had_and_why()
    {
        FewestOutcome outcome = Search(SiteOf([.. Strip, "cameras.mount.box.max=[5, 0.5, 1]"]), 0.9);
        Assert.Equal((false, 0.6, 2), (outcome.Reached, outcome.Search.Score, outcome.Cameras.Count));
        Assert.Contains("0.6000, with 2 cameras", outcome.Shortfall);
        Assert.Contains("100% of what is blind would stay so", outcome.Shortfall);
    }

    [Fact]
    public void A_cancelled_search_returns_what_it_has()
    {
        Site site = SiteOf(Strip);
        using var renderer = new CpuRenderer(site.Scene, 1);
        FewestOutcome outcome = Fewest.Search(site, 1, new(), renderer, 1, cancellation: new(canceled: true));
        Assert.Equal((false, StopReason.Interrupted, 1), (outcome.Reached, outcome.Search.StoppedBy, outcome.Cameras.Count));
    }

    [Fact]
    public void Models_keep_their_proportions()
    {
        Site site = CameraAllocation.Resize(SiteOf([.. Strip, "cameras.models=[{name: a, count: 1}, {name: b, count: 2}]"]), 9);
        Assert.Equal([3, 6], site.Groups.Select(group => group.Count));
        Assert.Equal([3, 6], CameraAllocation.CountsInConfig(site).Models.Select(model => model.Count));
    }

    [Fact]
    public void Gecco_instance_one_has_its_published_pairs_of_candidate_and_point()
    {
        Site site = SiteOf([]);
        using var renderer = new CpuRenderer(site.Scene, 1);
        Camera[] candidates =
        [
            .. from x in Enumerable.Range(0, 11)
            from y in Enumerable.Range(0, 11)
            from yaw in Enumerable.Range(0, 8)
            from pitch in Enumerable.Range(0, 3)
            select new Camera(site.Groups[0].Model, Shapes.PoseAt(new(x / 2.0, y / 2.0, 2.5), 45 * yaw, -45 * pitch)),
        ];
        Assert.Equal(145_188, renderer.Render(candidates, footage => ((VoxelSet)site.Objective.Observe(footage)).Count).Sum());
    }

    [Fact]
    public void Gecco_instance_one_is_covered_by_its_published_optimum_of_seven()
    {
        Site site = SiteOf([]);
        using var renderer = new CpuRenderer(site.Scene, 1);
        FewestOutcome outcome = Search(site, 1, views: 1000);
        Assert.Equal((7, 1), (outcome.Cameras.Count, Placer.Evaluate(outcome.Site, renderer, outcome.Cameras).Score));
    }

    [Fact]
    public void Replay_of_the_set_cover_search_renders_far_fewer_views_and_ends_the_same()
    {
        Site site = SiteOf([]);
        using var first = new Journal([]);
        (FewestOutcome whole, int rendered) = SearchWith(first);
        using var second = new Journal([first.TakePage()]);

        (FewestOutcome replayed, int renderedAgain) = SearchWith(second);

        Assert.Equal(whole.Cameras, replayed.Cameras);
        Assert.Equal(whole.Search.Views, replayed.Search.Views);
        Assert.InRange(renderedAgain, 1, rendered / 5);

        (FewestOutcome, int) SearchWith(Journal journal)
        {
            using var renderer = new CountingRenderer(new CpuRenderer(site.Scene));
            var config = new SolverConfig { MaxViews = 1000 };
            return (Fewest.Search(site, 1, config, renderer, 1, options => options with { Journal = journal }), renderer.Views);
        }
    }

    [Theory, InlineData(1, 1001), InlineData(0.5, 501)]
    public void A_strip_of_3003_voxels_takes_a_camera_for_every_three(double required, int fewest)
    {
        // From a mount with steps of three voxels, the views tile the strip.
        Site site = SiteOf([
            .. Strip,
            "region={min: [0, 0, -0.1], max: [3003, 1, 0.1], voxels: [3003, 1, 1]}",
            "cameras.mount={box: {min: [1.5, 0.5, 1], max: [3001.5, 0.5, 1]}, step_m: 3}",
        ]);

        FewestOutcome outcome = Search(site, required, views: 2000);

        Assert.Equal((true, fewest), (outcome.Reached, outcome.Cameras.Count));
    }

    [Fact]
    public void Set_cover_keeps_the_proportions_of_the_models()
    {
        // A wide camera sees three voxels and a narrow one sees one, so 80 voxels take twenty of each.
        Site site = SiteOf([
            .. Strip,
            "region={min: [0, 0, -0.1], max: [80, 1, 0.1], voxels: [80, 1, 1]}",
            "cameras.mount={box: {min: [0.5, 0.5, 1], max: [79.5, 0.5, 1]}, step_m: 1}",
            "cameras.models=[{name: wide, count: 1}, {name: narrow, count: 1, fov_deg: 40}]",
        ]);

        FewestOutcome outcome = Search(site, 1, views: 1000);

        Assert.True(outcome.Reached);
        Assert.Equal([20, 20], outcome.Cameras.CountBy(camera => camera.Model.Name).Select(model => model.Value));
    }

    [Fact]
    public void Set_cover_of_rooms_with_small_voxels_misses_none()
    {
        // No camera sees into another room, and one of 360° sees all of its own.
        Site site = RoomsTests.RowOfRooms(20, "cameras={projection: panorama, fov_deg: 360, resolution: [128, 64]}");

        FewestOutcome outcome = Search(site, 1, views: 300);

        Assert.Equal((true, 20, 1), (outcome.Reached, outcome.Cameras.Count, outcome.Search.Score));
    }

    /// <summary>The site of some settings; of none, the first GECCO instance.</summary>
    private static Site SiteOf(string[] settings)
    {
        string file = settings.Length == 0 ? Path.Combine(Repository.Root, "configs", "gecco-grid.yaml") : null;
        return SiteBuilder.Build(ConfigFile.Read(file, settings.Select(Override.Parse)).Config, new Scene([], SceneAxes.World));
    }

    private static FewestOutcome Search(Site site, double required, int views = 200)
    {
        using var renderer = new CpuRenderer(site.Scene, 1);
        return Fewest.Search(site, required, new SolverConfig { MaxViews = views }, renderer, 1);
    }

    private sealed class CountingRenderer(IRenderer renderer) : IRenderer
    {
        public int Views { get; private set; }

        public string Name => renderer.Name;

        public T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe)
        {
            Views += cameras.Count;
            return renderer.Render(cameras, observe);
        }

        public void Dispose() => renderer.Dispose();
    }
}
