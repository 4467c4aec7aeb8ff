using System.Text.Json.Nodes;
using CamPlace.Core.Objectives;
using CamPlace.Tests.Commands;

namespace CamPlace.Tests.Objectives;

/// <summary>The shapes and directions of coverage zones, in an open space of 10 × 10 × 2 m.</summary>
public sealed class ZoneTests : IDisposable
{
    private const string Overhead = "{position: [5, 5, 20], yaw_deg: 0, pitch_deg: -90}";

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("min: [0, 0, 0], max: [4, 5, 2]", 40)]
    [InlineData("corners: [[0, 0], [4, 0], [4, 2], [2, 2], [2, 5], [0, 5]]", 28)]
    [InlineData("corners: [[0, 0], [4, 0], [4, 2], [2, 2], [2, 5], [0, 5]], height: [0, 0.5]", 7)]
    [InlineData("objects: [office*]", 2 * 3 * 2 + 1 * 1 * 2)]
    public void Zone_holds_the_volume_of_its_shape(string shape, double volume)
    {
        // Only the zone asks for a density that the camera lacks.
        JsonNode result = Evaluate($"[{{name: a, {shape}, min_px_per_m: scrutinize}}]", Overhead).Json;

        Assert.Equal(volume, (double)result["figures"]["uncovered_m3"], 6);
        Assert.Equal(result["figures"].ToJsonString(), EvaluateAgain().Json["figures"].ToJsonString());
    }

    [Theory]
    [InlineData("z", 20, 10)]
    [InlineData("y", 20, 10)]
    [InlineData("z", 120, 12)]
    public void Camera_counts_only_for_the_points_that_it_sees_within_the_angles(string up, double sideways, double downward)
    {
        // In the world, the subjects face -Y, and the camera stands at (3, -4, 3).
        string zone = up == "z"
            ? "min: [0, 0, 0], max: [10, 10, 2], facing: [0, -1]"
            : "min: [0, 0, -10], max: [10, 2, 0], facing: [0, 1]";
        string position = up == "z" ? "[3, -4, 3]" : "[3, 3, 4]";
        double[] along = [.. Enumerable.Range(0, 40).Select(i => 0.125 + i / 4.0)];
        IEnumerable<bool> counts =
            from x in along
            from y in along
            from z in along.Take(8)
            select Math.Abs(Math.Atan2(x - 3, y + 4)) <= double.DegreesToRadians(sideways)
                && Math.Atan2(3 - z, double.Hypot(x - 3, y + 4)) <= double.DegreesToRadians(downward);

        JsonNode result = Evaluate(
            $"[{{name: a, {zone}, max_sideways_deg: {sideways}, max_downward_deg: {downward}}}]",
            $"{{position: {position}, yaw_deg: 90, pitch_deg: -10}}",
            up
        ).Json;

        Assert.Equal(counts.Average(isCounted => isCounted ? 1.0 : 0), (double)result["score"], 5);
        Assert.InRange((double)result["score"], 0.1, 0.9);
    }

    [Fact]
    public void Search_finds_the_small_part_of_the_mount_from_which_faces_count()
    {
        const string Door = "[{name: door, min: [1, 8, 1.5], max: [2, 9, 1.75], facing: [1, -1], max_sideways_deg: 8}]";

        JsonNode result = Run("optimize", Door, "z", "--set", "objective.weight_elsewhere=0", "--max-views", "60").Json;

        // At 15° from a ceiling at 3 m, the camera is at least 1.375 / tan 15° = 5.1 m away.
        double x = (double)result["cameras"][0]["position"][0] - 1.5;
        double y = (double)result["cameras"][0]["position"][1] - 8.5;
        Assert.Equal(1, (double)result["score"]);
        Assert.InRange(double.RadiansToDegrees(Math.Atan2(y, x)), -53, -37);
        Assert.InRange(double.Hypot(x, y), 5.1, 15);
    }

    [Fact]
    public void Thousand_zones_each_get_their_figure_and_one_more_is_refused()
    {
        static string Zones(int count) =>
            "["
            + string.Join(
                ", ",
                from i in Enumerable.Range(0, count)
                let x = i % 40 / 4.0
                let y = i / 40 / 4.0
                select $"{{name: z{i}, min: [{x}, {y}, 0], max: [{x + 0.25}, {y + 0.25}, 2], k: {1 + i % 2}, weight: {i}}}"
            )
            + "]";

        JsonNode result = Evaluate(Zones(1000), Overhead).Json;

        // One camera covers the even zones, and the 600 columns of voxels that no zone holds.
        Assert.Equal((499 * 500 + 600) / (999 * 500 + 600.0), (double)result["score"], 6);
        Assert.All(Enumerable.Range(0, 1000), i => Assert.Equal(1 - i % 2, (double)result["figures"][$"zone_z{i}_share"]));
        Assert.Contains("more than the limit of 1,000 zones. Merge some", Evaluate(Zones(1001), Overhead).Refusal());
    }

    [Theory]
    [InlineData(
        "{name: shop, min: [0, 0, 0], max: [5, 3, 3]}, {name: till, min: [1, 1, 0], max: [2, 2, 3]}",
        "'till' lies within 'shop', and the first zone counts: list 'till' first"
    )]
    [InlineData("{name: a, min: [0, 0, 0], max: [1, 1, 1]}, {name: b, min: [20, 0, 0], max: [21, 1, 1]}", "Check its corners")]
    [InlineData("{name: a}", "has no shape")]
    [InlineData("{name: a, min: [0, 0, 0]}", "lacks the key 'max'")]
    [InlineData("{name: a, min: [0, 0, 0], max: [1, 1, 1], objects: [office1]}", "more than one shape")]
    [InlineData("{name: a, objects: [office1], height: [0, 1]}", "belongs to a polygon")]
    [InlineData("{name: a, objects: [kitchen]}", "matches no object")]
    [InlineData("{name: a, corners: [[0, 0], [1, 0], [1, 1, 1]]}", "has two numbers")]
    [InlineData("{name: a, objects: [office1], facing: [0, 0]}", "no level direction")]
    [InlineData("{name: a, objects: [office1], facing: [0, 0, 1]}", "no level direction")]
    [InlineData("{name: a, objects: [office1], max_sideways_deg: 20}", "Add facing")]
    public void Faulty_zone_is_refused_with_its_remedy(string zones, string message) =>
        Assert.Contains(message, Evaluate($"[{zones}]", Overhead).Refusal());

    [Theory]
    [InlineData("overview", 20)]
    [InlineData("outline", 40)]
    [InlineData("discern", 80)]
    [InlineData("perceive", 125)]
    [InlineData("characterize", 250)]
    [InlineData("validate", 500)]
    [InlineData("Scrutinise", 1500)]
    [InlineData("recognise", 125)]
    public void Density_has_the_names_of_both_editions(string name, double density) =>
        Assert.Equal(density, PixelDensity.Read(new(name), "key"));

    public void Dispose() => folder.Dispose();

    private Ran Evaluate(string zones, string camera, string up = "z") =>
        Run("evaluate", zones, up, "--cameras", folder.Write("cameras.yaml", $"cameras: [{camera}]"));

    private Ran EvaluateAgain() =>
        Camplace.Run("evaluate", "--cameras", folder["out/result.json"], "--out", folder["again"], "--json", "--no-report");

    private Ran Run(string command, string zones, string up, params string[] more)
    {
        folder.Write(
            "site.obj",
            Workshop.Cuboid("post", -30, -30, -30, -29, -29, -29)
                + Workshop.Cuboid("office1", 1, 1, 0, 3, 4, 2)
                + Workshop.Cuboid("office2", 6, 6, 0, 7, 7, 2)
        );
        string region = up == "z" ? "min: [0, 0, 0], max: [10, 10, 2]" : "min: [0, 0, -10], max: [10, 2, 0]";
        string config = folder.Write(
            "config.yaml",
            $$"""
            scene: {units: m, up: {{up}}, parts: [{file: site.obj}], ignore: [office*]}
            region: { {{region}}, voxel_size_m: 0.25 }
            cameras:
              count: 1
              resolution: [64, 64]
              fov_deg: 140
              mount: {box: {min: [0, 0, 3], max: [10, 10, 3]} }
            objective: {type: coverage, zones: {{zones}} }
            renderer: cpu
            """
        );
        return Camplace.Run([command, "--config", config, "--out", folder["out"], "--json", "--no-report", .. more]);
    }
}
