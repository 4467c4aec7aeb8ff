using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Pricing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Configs;
using CamPlace.Optimization;
using CamPlace.Optimization.Journals;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Tests.Solving;

public class CheapestTests
{
    /// <summary>
    /// A strip of 10 × 1 voxels under a rail. Looking down from 1 m, a narrow camera sees 2.5 m and so 3 voxels, and a wide one
    /// 6.5 m and so 7.
    /// </summary>
    private static readonly string[] Strip =
    [
        "region={min: [0, 0, -0.1], max: [10, 1, 0.1], voxels: [10, 1, 1]}",
        "cameras={resolution: [64, 64], pitch_deg: [-90, -90], yaw_deg: [0, 0]}",
        "cameras.mount={box: {min: [0, 0.5, 1], max: [10, 0.5, 1]}}",
    ];

    private static readonly Vec3[] Poles = [new(0.2, 0.2, 2), new(11.8, 0.3, 2), new(4.1, 7.8, 2), new(8.3, 4.2, 2)];

    /// <summary>A floor of 12 × 8 voxels with a wall in it, and 4 poles with 4 yaws for each of three models.</summary>
    private static readonly string[] Yard =
    [
        "region={min: [0, 0, 0], max: [12, 8, 1], voxels: [12, 8, 1]}",
        "cameras={resolution: [48, 48], pitch_deg: [-30, -30], yaw_step_deg: 90}",
        $"cameras.mount={{points: [{string.Join(", ", Poles.Select(pole => $"[{pole.X}, {pole.Y}, {pole.Z}]"))}]}}",
    ];

    [Theory]
    [InlineData(100, 250, 0.3, 100)]
    [InlineData(100, 250, 0.7, 250)] // Narrow ones have the better score for the price, but three of them cost 300.
    [InlineData(100, 250, 1, 350)]
    [InlineData(100, 220, 0.6, 200)] // The wide one has the better score for the price, but two narrow ones do.
    [InlineData(100, 320, 1, 400)]
    [InlineData(100, 90, 1, 180)]
    public void The_cheapest_mix_on_a_strip_is_that_of_arithmetic(double narrow, double wide, double required, double cost)
    {
        CheapestOutcome outcome = Search(StripWith($"price: {narrow}", $"price: {wide}"), new(required, null));
        Assert.Equal((cost, null), (CostOf(outcome), outcome.Shortfall));
        Assert.InRange(outcome.Search.Score, required, 1);
    }

    [Theory]
    [InlineData(100, 0.3, 100)]
    [InlineData(249, 0.6, 200)]
    [InlineData(250, 0.7, 250)]
    [InlineData(300, 0.9, 300)]
    [InlineData(5000, 1, 350)]
    public void A_budget_buys_the_best_score_and_nothing_that_adds_none(double budget, double score, double cost)
    {
        CheapestOutcome outcome = Search(StripWith("price: 100", "price: 250"), new(null, budget));
        Assert.Equal((score, cost), (outcome.Search.Score, CostOf(outcome)));
    }

    [Fact]
    public void A_mix_that_costs_exactly_the_budget_is_within_it()
    {
        CheapestOutcome outcome = Search(StripWith("price: 0.1", "price: 9"), new(null, 0.3));
        Assert.Equal((0.9, 0.3), (outcome.Search.Score, CostOf(outcome)));
    }

    [Fact]
    public void A_count_is_an_upper_limit_for_a_model_and_for_all()
    {
        Assert.Equal(600, CostOf(Search(StripWith("price: 100, count: 2", "price: 500"), new(1, null))));
        Assert.Equal(600, CostOf(Search(StripWith("price: 100", "price: 500", "cameras.count=3"), new(1, null))));
        Assert.Equal(1000, CostOf(Search(StripWith("count: 0", "price: 500"), new(1, null))));
    }

    [Fact]
    public void A_single_model_is_not_limited_by_the_default_count()
    {
        // At 45°, a camera sees 0.83 m and so one voxel. The score rises slowly, but does not level off.
        string[] longer = ["region.max=[60, 1, 0.1]", "region.voxels=[60, 1, 1]", "cameras.mount.box.max=[60, 0.5, 1]"];
        Site site = SiteOf([.. Strip, .. longer, "cameras.fov_deg=45", "cameras.price=10"]);
        Assert.Equal(540, CostOf(Search(site, new(0.9, null))));
    }

    [Theory, InlineData(0.3, 0), InlineData(0.6, 100), InlineData(1, 250)]
    public void Fixed_cameras_do_their_part_and_cost_nothing(double required, double cost)
    {
        const string Fixed = "cameras.fixed=[{model: narrow, position: [1.5, 0.5, 1], yaw_deg: 0, pitch_deg: -90}]";
        Assert.Equal(cost, CostOf(Search(StripWith("price: 100", "price: 250", Fixed), new(required, null))));
    }

    [Fact]
    public void Two_views_of_each_point_cost_twice_as_much()
    {
        Site site = StripWith("price: 100", "price: 250", "objective={type: coverage, k: 2}");
        Assert.Equal(700, CostOf(Search(site, new(1, null))));
    }

    /// <summary>Three narrow ones must remain, or a wide one, which then needs as much to stand in for it.</summary>
    [Fact]
    public void A_score_that_survives_a_failure_costs_one_more_camera() =>
        Assert.Equal(400, CostOf(Search(StripWith("price: 100", "price: 250", "objective.survive_failures=1"), new(0.7, null))));

    [Fact]
    public void A_model_that_would_see_a_privacy_zone_is_not_bought()
    {
        // A wide camera sees 3.25 m to each side of the rail, and a narrow one 1.25 m.
        const string Zone = "objective.privacy_zones=[{name: next door, min: [-5, 2.5, -0.1], max: [15, 3, 0.1]}]";
        Assert.Equal(400, CostOf(Search(StripWith("price: 100", "price: 50", Zone), new(1, null))));
    }

    [Theory]
    [InlineData("price: 100, count: 2", null, 10, 0.6, "counts allow no more")]
    [InlineData("price: 100", 399.0, 10, 0.9, "budget buys no more")]
    [InlineData("price: 100", null, 5, 0.6, "add little")]
    public void A_score_out_of_reach_is_answered_with_the_best_and_why(
        string narrow,
        double? budget,
        int railEnd,
        double score,
        string why
    )
    {
        Site site = StripWith(narrow, "count: 0", $"cameras.mount.box.max=[{railEnd}, 0.5, 1]");
        CheapestOutcome outcome = Search(site, new(1, budget));
        Assert.Equal((score, Math.Round(score / 0.3) * 100), (outcome.Search.Score, CostOf(outcome)));
        Assert.Contains(why, outcome.Shortfall);
    }

    [Fact]
    public void Cameras_with_a_size_do_not_share_a_pole()
    {
        string[] settings = ["cameras.mount={points: [[5, 0.5, 1]]}", "objective={type: coverage, k: 2}"];
        Assert.Equal(200, CostOf(Search(StripWith("price: 100", "price: 250", settings), new(0.2, null))));
        Site sized = StripWith("price: 100", "price: 250", [.. settings, "cameras.size_m=0.1"]);
        Assert.Contains("no room", Search(sized, new(0.2, null)).Shortfall);
    }

    [Theory]
    [InlineData(100, 170, 260)]
    [InlineData(100, 130, 400)]
    [InlineData(90, 250, 255)]
    [InlineData(150, 140, 199.5)]
    public void Cost_and_score_are_those_of_exhaustive_search(double near, double wide, double far)
    {
        const double MostCost = 620;
        string models = $"cameras.models=[{{name: near, price: {near}, fov_deg: 90, range: [0, 4]}}, "
            + $"{{name: wide, price: {wide}, fov_deg: 130, range: [0, 4.5]}}, {{name: far, price: {far}, fov_deg: 100}}]";
        SceneObject wall = new("wall", Role.Static, [Shapes.Cuboid(new(5.9, 0, 0), new(6.1, 5, 3))]);
        Site site = SiteOf([.. Yard, models], wall);
        Dictionary<double, int> best = MostVoxelsByCost(site, MostCost);
        int most = best.Values.Max();

        foreach ((int seed, double share) in new[] { 0.45, 0.6, 0.75, 0.9, 1 }.Index())
        {
            int voxels = (int)(share * most);
            double cheapest = best.Where(each => each.Value >= voxels).Min(each => each.Key);
            Assert.Equal((voxels, cheapest), (voxels, CostOf(Search(site, new((voxels - 0.5) / 96, null), seed))));

            double budget = share * MostCost;
            CheapestOutcome bought = Search(site, new(null, budget), seed);
            Assert.InRange(CostOf(bought), 0, budget);
            int affordable = best.Where(each => each.Key <= budget).Max(each => each.Value);
            Assert.Equal((budget, affordable), (budget, (int)Math.Round(bought.Search.Score * 96)));
        }
    }

    [Fact]
    public void A_cancelled_search_returns_the_cheapest_camera()
    {
        Site site = StripWith("price: 100", "price: 250");
        using var renderer = new CpuRenderer(site.Scene, 1);
        CheapestOutcome outcome = Cheapest.Search(site, new(1, null), new(), renderer, 1, cancellation: new(canceled: true));
        Assert.Equal((StopReason.Interrupted, 100), (outcome.Search.StoppedBy, CostOf(outcome)));
        Assert.Contains("cut short", outcome.Shortfall);
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void A_search_that_is_stopped_and_resumed_on_more_threads_ends_as_one_that_is_not(int runsBeforeStop)
    {
        Site site = StripWith("price: 100", "price: 250");
        using var renderer = new CpuRenderer(site.Scene, 1);
        using var stop = new CancellationTokenSource();
        using var first = new Journal([]);
        int runs = 0;
        CheapestOutcome stopped = SearchWith(first, 1, _ => (++runs == runsBeforeStop ? stop : null)?.Cancel(), stop.Token);
        using var second = new Journal([first.TakePage()]);

        CheapestOutcome resumed = SearchWith(second, 2, null, default);

        CheapestOutcome whole = SearchWith(null, 1, null, default);
        Assert.Equal(StopReason.Interrupted, stopped.Search.StoppedBy);
        Assert.Equal(whole.Cameras, resumed.Cameras);
        Assert.Equal(whole.Search.Views, resumed.Search.Views);

        CheapestOutcome SearchWith(Journal journal, int threads, Action<TriedMix> progress, CancellationToken token)
        {
            var config = new SolverConfig { MaxViews = 200 };
            return Cheapest.Search(site, new(0.7, null), config, renderer, threads, Adjust, progress, token);

            SolverOptions Adjust(SolverOptions options) => options with { Journal = journal };
        }
    }

    /// <summary>For each total price, the most voxels that any set of the yard's 48 possible cameras sees.</summary>
    private static Dictionary<double, int> MostVoxelsByCost(Site site, double mostCost)
    {
        Camera[] all =
        [
            .. from model in site.Models
            from pole in Poles
            from yaw in Enumerable.Range(0, 4)
            select new Camera(model, Shapes.PoseAt(pole, 90 * yaw, -30)),
        ];
        using var renderer = new CpuRenderer(site.Scene, 1);
        UInt128[] seen = renderer.Render(all, footage =>
        {
            var mask = new VoxelMask(site.Region.Grid);
            mask.Add((VoxelSet)site.Objective.Observe(footage));
            return mask.Voxels().Aggregate(UInt128.Zero, (bits, voxel) => bits | UInt128.One << (voxel.X + 12 * voxel.Y));
        });

        Dictionary<double, int> best = [];
        Visit(0, 0, 0);
        return best;

        void Visit(int first, double cost, UInt128 union)
        {
            best[cost] = Math.Max(best.GetValueOrDefault(cost), (int)UInt128.PopCount(union));
            for (int i = first; i < all.Length; i++)
            {
                if (cost + all[i].Model.Price <= mostCost && (seen[i] & ~union) != 0)
                    Visit(i + 1, cost + all[i].Model.Price.Value, union | seen[i]);
            }
        }
    }

    private static double CostOf(CheapestOutcome outcome) =>
        Math.Round(outcome.Cameras.Sum(camera => camera.Model.Price.Value), 6);

    private static Site StripWith(string narrow, string wide, params string[] more) =>
        SiteOf([
            .. Strip,
            $"cameras.models=[{{name: narrow, fov_deg: 102.7, {narrow}}}, {{name: wide, fov_deg: 145.8, {wide}}}]",
            .. more,
        ]);

    private static Site SiteOf(string[] settings, params SceneObject[] objects) =>
        SiteBuilder.Build(ConfigFile.Read(null, settings.Select(Override.Parse)).Config, new Scene(objects, SceneAxes.World));

    private static CheapestOutcome Search(Site site, PriceGoal goal, int seed = 1)
    {
        using var renderer = new CpuRenderer(site.Scene, 1);
        return Cheapest.Search(site, goal, new SolverConfig { MaxViews = 200, Seed = seed }, renderer, 1);
    }
}
