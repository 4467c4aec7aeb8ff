using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Planning;

namespace CamPlace.Tests.Scenes;

/// <summary>Other people's floor plans, from the data set beside the checkout. The sizes are those of its notes.</summary>
public sealed class FoundPlanTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("dxf-german-flats/draft1.dxf", "", 22.25, 13.375)]
    [InlineData("ros-house/map.yaml", "", 19, 11.4)]
    [InlineData("png-tinted-house/planc1.png", "scale: {from: [45, 900], to: [1119, 900], metres: 23.317}", 23.5, 24.2)]
    [InlineData("png-scanned-office/office.png", "scale: {from: [261, 1423], to: [2627, 1623], metres: 20.089}", 22.1, 11.5)]
    [InlineData("pdf-mit-workshop/floor-plan.pdf", "scale: {ratio: 48}, walls: [{line: [[42.7, 4], [42.7, 10.6]]}]", 35, 31.9)]
    [InlineData(
        "dxf-barcelona-pavilion/plan.dxf",
        "outline: [{min: [0, 16], max: [8.3, 21.4]}, {min: [30, 4], max: [50.3, 15.3]}]",
        50.32,
        21.42
    )]
    public void A_published_plan_gives_one_storey_of_its_size_with_no_doubt(string file, string plan, double width, double length)
    {
        string part = $"{{file: '{Needs.Shared($"scenes/plans/{file}")}', plan: {{{plan}}}}}";
        string config = folder.Write("site.yaml", $"scene: {{parts: [{part}]}}\nregion: {{voxel_size_m: 0.3}}");

        using var problem = PlanningProblem.Open(config, cancellation: TestContext.Current.CancellationToken);

        Site site = problem.Site;
        Assert.Empty(site.Doubts);
        Assert.Equal([0], site.Region.Floors.Value);
        Assert.InRange(site.Scene.Bounds.Size.DistanceTo(new Vec3(width, length, 2.7)), 0, 0.6);

        // The region reaches from outer wall to outer wall.
        Assert.InRange(site.Region.Grid.Bounds.Size.X, width - 1.5, width);
    }
}
