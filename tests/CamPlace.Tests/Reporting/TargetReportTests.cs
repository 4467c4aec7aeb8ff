using System.Drawing;
using System.Numerics;
using CamPlace.Core.Configuration;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Cpu;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;

namespace CamPlace.Tests.Reporting;

/// <summary>
/// Zones, planes, densities and names in a report. The room is 8 × 4 × 3 m. A camera with a focal length of 200 px looks
/// straight down from (2, 2, 2.9), so 2 m below it sees the western 4 × 4 m at 100 px/m.
/// </summary>
public sealed class TargetReportTests : IDisposable
{
    private const string Plane = "type: coverage, above_floor_m: 0.9";
    private const string Till = "name: till, min: [1, 1, 0], max: [3, 3, 3]";

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData(Plane, "16.0 m² of the 32.0 m²", "16.0 m²")]
    [InlineData("type: coverage, above_floor_m: 0", "12.4 m² of the 32.0 m²", "12.4 m²")]
    [InlineData("type: paths, above_floor_m: 0.9, paths: [{points: [[1, 1], [7, 1]]}]", "3.00 m of the 6.00 m", "3.00 m")]
    public void Blind_spots_are_measured_as_their_target_is(string objective, string total, string spot)
    {
        // On the floor, the camera sees up to x = 2 + 2.9.
        string text = Report(objective).TextOf("section id=\"blind-spots\"");

        Assert.Contains($"{total} to be observed is blind", text);
        Assert.Matches($" A .*{spot} ", text);
        Assert.DoesNotContain("m³", text);
    }

    [Fact]
    public void A_surface_out_of_view_is_blind_with_its_whole_area()
    {
        string page = Report("type: coverage, objects: [crate]", "boxes: [{name: crate, min: [6, 1, 1], max: [7, 2, 2]}]");

        Assert.Matches("6.00 m² of the 6.00 m² .* A crate 6.00 m²", page.TextOf("section id=\"blind-spots\""));
    }

    [Fact]
    public void Each_zone_has_its_demand_beside_its_result_and_is_drawn()
    {
        string page = Report(
            $$"""
            {{Plane}}, privacy_zones: [{name: safe, min: [6, 2, 0], max: [8, 4, 2]}], zones: [
                {{{Till}}, min_px_per_m: observe},
                {name: door, min: [3, 0, 0], max: [5, 1, 3], min_px_per_m: identify, k: 2, facing: [0, 1], weight: 3}]
            """
        );

        string zones = page.TextOf("section id=\"zones\"");
        Assert.Contains("till 62.5 px/m (observe) 1 any 1 100% 100 px/m reached", zones);
        Assert.Contains("door 250 px/m (identify) 2 at once (k = 2) within 30° of the front", zones);
        Assert.Contains("and 15° of level 3 0% – missed", zones);
        Assert.Matches("Zone till .*door .*Private: safe", page.TextOf("section id=\"plans\""));
        Assert.Contains("≥ 250 identify", page.TextOf("section id=\"density\""));
    }

    [Theory]
    [InlineData("0.5", "Met")]
    [InlineData("0.51", "Not met")]
    public void The_verdict_follows_the_required_score(string required, string verdict)
    {
        string header = Report(Plane, "", "--require", required).TextOf("header");

        Assert.Contains($"{verdict} The request was for a score of at least", header);
    }

    [Fact]
    public void A_missed_zone_is_not_met_though_the_score_is()
    {
        string zones = "zones: [{name: door, min: [3, 0, 0], max: [7, 1, 3]}]";

        string header = Report($"{Plane}, {zones}", "", "--require", "0.4").TextOf("header");

        Assert.Matches("Not met .* falls short, as only 25.0% of “door” is covered.", header);
    }

    [Fact]
    public void A_zone_that_holds_the_whole_target_has_the_score_as_its_result() =>
        Assert.Contains(
            "all any 1 1 50.0% 100 px/m missed",
            Report($"{Plane}, zones: [{{name: all, min: [0, 0, 0], max: [8, 4, 3]}}]").TextOf("section id=\"zones\"")
        );

    [Theory]
    [InlineData("type: coverage, k: 2, min_px_per_m: 40", "of the space is seen by at least 2 cameras at 40 px/m or more.")]
    [InlineData("type: triangulation", "of the space is seen well enough to locate a marker in 3D.")]
    [InlineData("type: occlusion", "is the chance that a camera sees a person in a crowd.")]
    [InlineData("type: accuracy", "0% is the score for accuracy.")]
    public void The_headline_says_what_the_score_means(string objective, string words) =>
        Assert.Contains(words, Report(objective).TextOf("figure id=\"headline\""));

    [Theory]
    [InlineData("identify", "detect observe recognize identify")]
    [InlineData("discern", "overview outline discern perceive characterize")]
    public void The_density_scale_is_that_of_the_edition_that_was_asked_for(string level, string names) =>
        Assert.Equal(names.Split(' '), PixelDensity.Scale([PixelDensity.ReadLevel(new(level), "key")]).Select(step => step.Name));

    [Theory]
    [InlineData(20, "≥ 125 recognize")]
    [InlineData(2, "not seen")]
    public void The_density_map_has_the_focal_length_over_the_depth(int x, string label)
    {
        // The cut lies 0.75 m under a camera with a focal length of 100 px, which gives 133 px/m.
        Placement rooms = TwoStoreys.Place();
        Site site = rooms.Site;
        var config = new ObjectiveConfig { Type = "coverage", MinPxPerM = new("detect") };
        IObjective asked = ObjectiveCatalog.Create(config, site.Scene, site.Region);
        using var renderer = new CpuRenderer(site.Scene, 1);
        var report = ReportData.Of(rooms with { Site = site with { Objective = asked } }, renderer);

        HeatMap map = DensityMap.Of(report, report.Storeys[1], "");

        Assert.Equal(label, map.Legend[map.Columns[20 * 41 + x]].Label);
    }

    [Fact]
    public void Plans_have_the_names_of_the_model_for_rooms_and_storeys()
    {
        Placement rooms = TwoStoreys.Place();
        var hallway = new SceneObject("A201", Role.Ignored, [Shapes.Cuboid(new(0, 0, 2), new(4, 4, 4))])
        {
            Aliases = ["Hallway", "IfcSpace", "First floor"],
            Kind = ObjectKind.Room,
        };
        var scene = new Scene([.. rooms.Site.Scene.Objects, hallway], SceneAxes.World) { Levels = [new("First floor", 1.9)] };

        string plans = (rooms with { Site = rooms.Site with { Scene = scene } }).Page().TextOf("section id=\"plans\"");

        Assert.Matches("Storey 1, floor at 0.00 m .* First floor, floor at 2.00 m .*Hallway", plans);
        Assert.DoesNotMatch("A201|Hallway.*First floor", plans);
    }

    [Fact]
    public void A_name_finds_no_place_in_the_notch_of_an_L_shaped_room()
    {
        var outline = PlanOutline.Through([new(0, 0), new(110, 0), new(110, 30), new(30, 30), new(30, 110), new(0, 110)]);

        Vector2[] points = outline.InnerPoints(new RectangleF(0, 0, 200, 200));

        Assert.Equal(11 * 11 - 8 * 8, points.Length);
        Assert.All(points, point => Assert.True(point.X < 30 || point.Y < 30));
    }

    [Fact]
    public void A_legend_that_is_too_long_for_one_row_takes_more()
    {
        LegendEntry[] entries = [new("≤ 100%", default), new("not asked for", default)];

        Assert.Equal(2 * new Legend(entries, width: 500).Height, new Legend(entries, width: 150).Height);
    }

    public void Dispose() => folder.Dispose();

    private string Report(string objective, string furniture = "", params string[] more)
    {
        string config = folder.Write(
            "config.yaml",
            $$"""
            scene:
              room: {corners: [[0, 0], [8, 0], [8, 4], [0, 4]], height_m: 3}
              {{furniture}}
            region: {voxel_size_m: 0.1}
            cameras: {resolution: [400, 400], fov_deg: 90}
            objective: { {{objective}} }
            renderer: cpu
            """
        );
        string cameras = folder.Write("cameras.yaml", "cameras: [{position: [2, 2, 2.9], yaw_deg: 0, pitch_deg: -90}]");
        Ran ran = Camplace.Run(["evaluate", "--config", config, "--cameras", cameras, "--out", folder["out"], .. more]);
        Assert.True(File.Exists(folder["out/report.html"]), ran.Error);
        return File.ReadAllText(folder["out/report.html"]);
    }
}
