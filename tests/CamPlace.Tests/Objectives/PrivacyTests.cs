using System.Text.Json.Nodes;
using CamPlace.Tests.Commands;

namespace CamPlace.Tests.Objectives;

/// <summary>Privacy zones in and around the workshop's room of 4 × 5 × 3 m.</summary>
public sealed class PrivacyTests : IDisposable
{
    private const string Desk = "{name: desk, min: [3, 0, 0], max: [4, 1.5, 1.2]}";

    /// <summary>It looks along +Y, at the person who stands from y = 2 to 2.4.</summary>
    private const string AtPerson = "position: [2.25, 1, 1], yaw_deg: 90, pitch_deg: 0";

    private const string BehindPerson = "{name: a, min: [2.2, 4, 0.9], max: [2.3, 4.1, 1.1]}";

    private readonly Workshop shop = new();

    [Theory]
    [InlineData("cameras.fov_deg=60")]
    [InlineData("cameras.range=[0, 1]")]
    [InlineData("cameras.range=[4, 9]")]
    [InlineData("cameras.resolution=[2, 2]")]
    [InlineData("cameras.projection=fisheye")]
    [InlineData("cameras.projection=panorama")]
    [InlineData("objective.type=accuracy")]
    public void Neither_a_person_nor_range_nor_resolution_hides_a_zone(string setting)
    {
        JsonNode zone = Evaluate(BehindPerson, AtPerson, "--set", setting).Json["privacy"]["zones"][0];

        Assert.Equal(1, (double)zone["share"]);
        Assert.Equal("cam1", (string)zone["cameras"][0]["name"]);
    }

    [Theory]
    [InlineData("min: [0, 5, 0], max: [4, 15, 3]", false)]
    [InlineData("corners: [[0, 5], [4, 5], [9, 15]]", false)]
    [InlineData("min: [0, 0, -3], max: [4, 5, 0]", false)]
    [InlineData("min: [0, 4.98, 0], max: [4, 15, 3]", true)]
    [InlineData("min: [2, 5, 1], max: [2.5, 5, 1.5]", true)]
    [InlineData("min: [2, 4, 0], max: [3, 5, 0]", true)]
    [InlineData("min: [2, 0.2, 0.5], max: [2.5, 0.9, 1.5]", false)]
    [InlineData("objects: [cupboard]", true)]
    public void Wall_with_no_thickness_hides_what_is_behind_it_but_not_what_is_on_it(string shape, bool isSeen)
    {
        Ran ran = Evaluate($"{{name: a, {shape}}}", AtPerson, "--set", "cameras.fov_deg=100", "--require", "0");

        Assert.Equal(isSeen, (bool)JsonNode.Parse(ran.Out)["privacy"]["seen"]);
        Assert.Equal(isSeen ? 1 : 0, ran.Code);
    }

    [Fact]
    public void Garden_outside_the_region_is_seen_through_glass()
    {
        const string Garden = "{name: garden, min: [2, 20, 0], max: [3, 21, 2]}";

        JsonNode result = Evaluate(Garden, AtPerson, "--set", "scene.transparent=[room]").Json;

        Assert.Equal(1, (double)result["privacy"]["zones"][0]["share"]);
    }

    [Fact]
    public void Glazing_hides_no_zone_though_it_is_static()
    {
        const string Pane = "scene.walls=[{name: pane, line: [[0, 3], [4, 3]], height_m: 3}]";
        const string Glass = "scene.boxes=[{name: glass, min: [0, 3, 0], max: [4, 3.02, 3]}]";

        Assert.False((bool)Evaluate(BehindPerson, AtPerson, "--set", Pane).Json["privacy"]["seen"]);
        Assert.True((bool)Evaluate(BehindPerson, AtPerson, "--set", Glass).Json["privacy"]["seen"]);
    }

    [Fact]
    public void Zone_drawn_exactly_on_a_solid_is_in_doubt()
    {
        const string Corners = "min: [2, 4, 1], max: [2.6, 4.05, 1.4]";

        JsonNode result = Evaluate($"{{name: a, {Corners}}}", AtPerson, "--set", $"scene.boxes=[{{{Corners}}}]").Json;

        Assert.StartsWith("the privacy zone 'a' lies within a solid", (string)result["warnings"][0]);
    }

    [Fact]
    public void Share_is_that_of_the_volume_and_the_summary_and_the_report_name_the_camera()
    {
        // From the middle of a face, a square view of 90° holds a pyramid of a third of a box that is half as deep as wide.
        const string Zone = "{name: a, min: [1.75, 1, 0.5], max: [2.75, 1.5, 1.5]}";
        string[] arguments =
        [
            .. Arguments("evaluate", Zone).Where(word => word != "--no-report"),
            .. new[] { "--cameras", Cameras(AtPerson), "--set", "cameras.fov_deg=90", "--set", "cameras.resolution=[64, 64]" },
        ];

        Ran ran = Camplace.Run(arguments).Succeeded();

        Assert.Equal(1 / 3.0, (double)shop.Result["privacy"]["zones"][0]["share"], 0.005);
        Assert.Matches(@"Privacy zone a: 33\.\d% is seen, by cam1", ran.Out);
        Assert.Matches(@"(?s)id=""privacy"".*cam1 \(33\.\d%", File.ReadAllText(Path.Combine(shop.Out, "report.html")));
    }

    [Fact]
    public void Camera_in_a_zone_breaks_it_wherever_it_looks()
    {
        JsonNode zone = Evaluate("{name: a, min: [2, 0, 0], max: [3, 1, 2]}", AtPerson).Json["privacy"]["zones"][0];

        Assert.True((bool)zone["seen"]);
        Assert.True((bool)zone["cameras"][0]["inside"]);
    }

    [Theory]
    [InlineData("--solver", "rbf-bca-reuse")]
    [InlineData("--solver", "corners")]
    [InlineData("--solver", "greedy")]
    [InlineData("--solver", "cma-es")]
    [InlineData("--set", "objective.type=accuracy")]
    [InlineData("--set", "objective.type=occlusion")]
    [InlineData("--set", "scene.roam=[person]")]
    [InlineData("--set", "cameras.projection=fisheye")]
    [InlineData("--set", "cameras.size_m=0")]
    [InlineData("--set", "region.voxels=[64, 80, 48]")]
    public void Search_keeps_a_zone_out_of_every_image(string option, string value)
    {
        JsonNode result = Camplace.Run(Arguments("optimize", Desk, option, value, "--json", "--require", "0.001")).Json;

        // By their depth images, the same cameras carve none of the desk when it is the region.
        const string Region = "region={min: [3, 0, 0], max: [4, 1.5, 1.2], voxels: [40, 40, 40]}";
        string[] lens = value.StartsWith("cameras.", StringComparison.Ordinal) ? [option, value] : [];
        JsonNode onDesk = shop.Run("evaluate", ["--cameras", shop.ResultPath, "--json", "--set", Region, .. lens]).Json;
        Assert.False((bool)result["privacy"]["seen"]);
        Assert.Equal(0, (double)onDesk["score"]);
    }

    [Fact]
    public void Fewest_cameras_avoid_a_zone()
    {
        JsonNode result = Camplace.Run(Arguments("optimize", Desk, "--fewest", "--require", "0.5", "--json")).Json;

        Assert.True((bool)result["fewest"]["reached"]);
        Assert.False((bool)result["privacy"]["seen"]);
    }

    [Theory]
    [InlineData(BehindPerson, $"cameras.fixed=[{{name: old, {AtPerson}}}]", "No search moves a fixed camera")]
    [InlineData("{name: a, objects: [room]}", "cameras.size_m=0.1", "from inside it")]
    public void Rig_that_cannot_avoid_a_zone_does_not_count_for_fewest(string zone, string setting, string warning)
    {
        Ran ran = Camplace.Run(Arguments("optimize", zone, "--set", setting, "--fewest", "--require", "0.01"));

        Assert.Equal(1, ran.Code);
        Assert.Contains(warning, ran.Error);
        Assert.False((bool)shop.Result["fewest"]["reached"]);
        Assert.Contains("privacy zone", (string)shop.Result["fewest"]["shortfall"]);
    }

    [Theory]
    [InlineData("{name: a, corners: [[0, 0], [1, 1], [2, 2]]}", "encloses no space")]
    [InlineData("{name: a, min: [0, 0, 0], max: [1e9, 1, 1]}", "km from the scene")]
    [InlineData($"{Desk}, {Desk}", "names two zones")]
    public void Faulty_zone_is_refused(string zones, string message) =>
        Assert.Contains(message, Evaluate(zones, AtPerson).Refusal());

    public void Dispose() => shop.Dispose();

    private string[] Arguments(string command, string zones, params string[] more) =>
        shop.Arguments(command, ["--set", $"objective.privacy_zones=[{zones}]", .. more]);

    private string Cameras(string pose) => shop.Folder.Write("cameras.yaml", $"cameras: [{{{pose}}}]");

    private Ran Evaluate(string zones, string pose, params string[] more) =>
        Camplace.Run(Arguments("evaluate", zones, ["--cameras", Cameras(pose), "--json", .. more]));
}
