using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace CamPlace.Tests.Commands;

/// <summary>Each table that camplace prints gives its cameras back.</summary>
public sealed class PrintedTableTests : IDisposable
{
    private const string Config = """
        scene: {units: m, up: z, parts: [{file: room.obj}]}
        region: {min: [0, 0, 0], max: [4, 5, 3], voxels: [16, 20, 12]}
        cameras:
          resolution: [64, 48]
          mount: {box: {min: [0.1, 0.1, 2.8], max: [3.9, 4.9, 2.8]}}
          models:
            - {name: "zoom: 4  to 1", count: 1, price: 300, zoom_fov_deg: [30, 90]}
            - {name: dome 360, count: 1, price: 180, projection: fisheye, fov_deg: 180, resolution: [64, 64]}
            - {name: bullet, count: 1, price: 90, intrinsics: {fx: 50, fy: 51, cx: 31, cy: 25, distortion: [-0.1, 0.01, 0, 0]}}
          fixed: [{name: old one, model: bullet, position: [0.2004, 4.7996, 2.7004], yaw_deg: -50.04, pitch_deg: -30.04}]
        renderer: cpu
        """;

    private const string Cameras = """
        - {name: Main door 2, model: "zoom: 4  to 1", fov_deg: 47.5, position: [3.8, 0.2, 2.8], yaw_deg: 130, pitch_deg: -28,
           roll_deg: 90}
        - {name: "7", model: dome 360, position: [2, 1, 2.8], yaw_deg: 0, pitch_deg: -90}
        - {name: Tür, model: bullet, position: [3.8, 4.8, 2.8], yaw_deg: -130.5, pitch_deg: -20, roll_deg: -12.5}
        """;

    private readonly Workshop shop = new();

    [Theory]
    [InlineData("whole output")]
    [InlineData("log")]
    [InlineData("commas")]
    [InlineData("tabs")]
    [InlineData("semicolons and decimal commas")]
    [InlineData("report")]
    public void Table_gives_back_poses_models_zoom_and_roll(string form)
    {
        string config = shop.Folder.Write("mixed.yaml", Config);
        string[] evaluate = ["evaluate", "--config", config, "--out", shop.Out, "--cameras"];
        string[] noReport = form == "report" ? [] : ["--no-report"];
        Ran first = Camplace.Run([.. evaluate, shop.Folder.Write("rig.yaml", Cameras), .. noReport]).Succeeded();
        JsonNode printed = shop.Result;
        string table = Regex.Match(first.Out, @"(?ms)^camera .*?\n\n").Value;
        string text = form switch
        {
            "whole output" => $"$ camplace evaluate\n{first.Error}{first.Out}$ ",
            "log" => File.ReadAllText(shop.Folder["out/camplace.log"]),
            "commas" => Regex.Replace(table, " {2,}", ","),
            "tabs" => Regex.Replace(table, " {2,}", "\t"),
            "report" => CopiedMountingTable(),
            _ => Regex.Replace(table, " {2,}", ";").Replace('.', ','),
        };

        Ran again = Camplace.Run([.. evaluate, shop.Folder.Write("pasted.txt", text), "--no-report"]).Succeeded();

        Assert.DoesNotContain("warning", again.Error);
        Assert.Equal(Described(printed), Described(shop.Result));
        Assert.Equal((double)printed["score"], (double)shop.Result["score"], 0.002);
    }

    [Fact]
    public void Portrait_pair_in_a_small_room_says_so_and_scores_the_same_from_its_table()
    {
        shop.Folder.Write("room.obj", Workshop.Cuboid("room", 0, 0, 0, 3.2, 3.6, 2.5));
        shop.Folder.Write(
            "cell.yaml",
            """
            scene: {units: m, up: z, parts: [{file: room.obj}]}
            region: {boxes: [{min: [1, 2.2, 0], max: [2.2, 3.2, 1.9]}], voxel_size_m: 0.1}
            cameras: {count: 2, resolution: [160, 90], orientation: portrait,
              mount: {box: {min: [0.1, 0.1, 0.8], max: [3.1, 2.7, 1.6]}}}
            objective: {type: triangulation}
            solver: {max_views: 300}
            renderer: cpu
            """
        );
        string output = shop.Run("optimize").Succeeded().Out;
        double score = (double)shop.Result["score"];

        shop.Run("evaluate", "--cameras", shop.Folder.Write("printed.txt", output)).Succeeded();

        Assert.Contains("Mount cam1 and cam2 rolled", output);
        Assert.Equal([90, 90], shop.Result["cameras"].AsArray().Select(camera => (double)camera["roll_deg"]));
        Assert.Equal(score, (double)shop.Result["score"], 0.005);
    }

    [Fact]
    public void Lens_that_is_not_its_models_shows_its_resolution_and_what_the_table_leaves_out()
    {
        string rig = shop.Folder.Write("rig.csv", "x,y,z,yaw,pitch,width,height,fx,cx\n3.8,0.2,2.8,130,-28,80,40,40,30");

        string output = shop.Run("evaluate", "--cameras", rig).Succeeded().Out;
        shop.Run("evaluate", "--cameras", shop.Folder.Write("printed.txt", output)).Succeeded();

        Assert.Contains("The table leaves out the calibration of cam1.", output);
        Assert.DoesNotContain("roll", output);
        Assert.Equal(40, (int)shop.Result["cameras"][0]["lens"]["height"]);
    }

    [Fact]
    public void Folder_stands_for_its_result()
    {
        double score = (double)shop.Run("optimize", "--json").Json["score"];

        Assert.Equal(score, (double)shop.Run("evaluate", "--cameras", shop.Out, "--json").Json["score"]);
    }

    public void Dispose() => shop.Dispose();

    private static IEnumerable<string> Described(JsonNode result) =>
        result["cameras"]
            .AsArray()
            .Select(camera =>
                $"{camera["name"]} {camera["model"]} {camera["fixed"]} {camera["fov_deg"]} {camera["roll_deg"]} "
                + $"{(double)camera["position"][0]:0.000} {(double)camera["yaw_deg"]:0.0} {(double)camera["pitch_deg"]:0.0}"
            );

    /// <summary>A browser copies a table with a tab between cells and a line for each row.</summary>
    private string CopiedMountingTable()
    {
        string page = File.ReadAllText(shop.Folder["out/report.html"]);
        string section = Regex.Replace(Regex.Match(page, "(?s)<section id=\"mounting\".*?</section>").Value, @"\s+", " ");
        string parted = Regex.Replace(Regex.Replace(section, "(</t[hd]> ?)?</tr>|</h2>", "\n"), "</t[hd]>", "\t");
        return WebUtility.HtmlDecode(Regex.Replace(parted, "<[^>]*>", ""));
    }
}
