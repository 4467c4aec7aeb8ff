using System.Text.Json.Nodes;

namespace CamPlace.Tests.Surveying;

public sealed class InspectTests : IDisposable
{
    /// <summary>A closed room of 4 × 5 m and 3 m high, in millimetres with Y up.</summary>
    private const string Room = """
        o shell
        v 0 0 0
        v 4000 0 0
        v 4000 0 5000
        v 0 0 5000
        v 0 3000 0
        v 4000 3000 0
        v 4000 3000 5000
        v 0 3000 5000
        f 1 2 3 4
        f 5 6 7 8
        f 1 2 6 5
        f 2 3 7 6
        f 3 4 8 7
        f 4 1 5 8
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Inspect_gives_the_size_in_metres_with_the_height_last_and_the_rest_in_scene_coordinates()
    {
        JsonNode facts = Camplace.Run("inspect", folder.Write("room.obj", Room), "--units", "mm", "--up", "y", "--json").Json;

        Assert.Equal((12, "mm", "y"), ((int)facts["triangles"], (string)facts["units"], (string)facts["up"]));
        Assert.Equal("[4,5,3]", facts["size_m"].ToJsonString());
        Assert.Equal("[4000,3000,5000]", facts["region"]["max"].ToJsonString());
        Assert.Equal("[80,75,90]", facts["region"]["voxels"].ToJsonString());
        Assert.Equal(60, (double)facts["region"]["volume_m3"]);
        Assert.Equal(2300, (double)facts["mounts"][0]["min"][1]);
        Assert.Equal("shell", (string)facts["objects"][0]["name"]);
    }

    [Fact]
    public void The_picture_as_SVG_has_a_plan_and_a_section_in_the_scene_s_own_coordinates()
    {
        string room = folder.Write("room.obj", Room);

        Camplace.Run("inspect", room, "--units", "mm", "--up", "y", "--picture", folder["site.SVG"]).Succeeded();

        string text = System.Xml.Linq.XDocument.Load(folder["site.SVG"]).Root.Value;
        Assert.Contains("Storey 1, floor at 0 mm", text);
        Assert.Contains("z in mm", text);
        Assert.Contains("the scene cut at x = 1840 mm", text);
    }

    [Fact]
    public void The_picture_as_PNG_is_the_size_of_a_page()
    {
        Camplace.Run("inspect", Repository.File("scenes/robot-cell.obj"), "--picture", folder["site.png"]).Succeeded();

        byte[] png = File.ReadAllBytes(folder["site.png"]);
        Assert.Equal("PNG"u8.ToArray(), png[1..4]);
        Assert.Equal(1680, System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)));
    }

    [Fact]
    public void A_picture_in_another_format_is_refused() =>
        Assert.Contains(
            "End its name with .png or .svg",
            Camplace.Run("inspect", folder.Write("room.obj", Room), "--picture", folder["site.jpg"]).Refusal()
        );

    [Fact]
    public void Inspect_names_objects_with_their_roles()
    {
        string text = Camplace.Run("inspect", Repository.File("scenes/robot-cell.obj")).Succeeded().Out;

        Assert.Matches(@"(?m)^person +dynamic", text);
        Assert.Matches(@"(?m)^workbench +static", text);
        Assert.Contains("ceiling 'ceiling'", text);
    }

    [Fact]
    public void The_config_from_init_describes_the_same_site_after_its_folder_has_moved()
    {
        string[] asked =
        [
            folder.Write("old/my models/röom #1.obj", Room),
            "--up",
            "y",
            "--units",
            "mm",
            "--cams",
            "3",
            "--set",
            "cameras.mount=[{surfaces: {}}, "
                + "{points: [[900, 2500, 900]], keep_out: {min: [0, 0, 0], max: [500, 3000, 500]}}]",
            "--set",
            "region.polygons={corners: [[0, 0], [4000, 0], [0, 5000]]}",
        ];
        JsonNode before = Camplace.Run(["inspect", "--json", .. asked]).Json;
        Camplace.Run(["init", "--out", folder["old/plans/a.yaml"], .. asked]).Succeeded();
        Directory.Move(folder["old"], folder["new"]);
        JsonNode after = Camplace.Run("inspect", "--json", "--config", folder["new/plans/a.yaml"]).Json;

        Assert.Equal(before["region"].ToJsonString(), after["region"].ToJsonString());
        Assert.Equal(before["mounts"].ToJsonString(), after["mounts"].ToJsonString());
    }

    [Fact]
    public void Every_edit_that_init_suggests_works_when_uncommented()
    {
        Camplace.Run("init", folder.Write("room.obj", Room), "--out", folder.Root).Succeeded();
        string[] lines = File.ReadAllLines(folder["camplace.yaml"]);
        int[] edits =
        [
            .. Enumerable
                .Range(1, lines.Length - 1)
                .Where(i => lines[i].Split(' ') is ["", "", "#", [>= 'a' and <= 'z', .., ':'], ..]),
        ];

        Assert.Equal(6, edits.Length);
        foreach (int edit in edits)
        {
            string edited = string.Join('\n', lines.Select((line, i) => i == edit ? line.Replace("# ", "") : line));
            Camplace.Run("inspect", "--config", folder.Write("edited.yaml", edited)).Succeeded();
        }
    }

    [Fact]
    public void The_example_runs_as_it_is()
    {
        Camplace.Run("init", "--example", "--out", folder.Root).Succeeded();
        JsonNode result = Camplace
            .Run("optimize", "--config", folder["camplace.yaml"], "--max-views", "100", "--out", folder["out"], "--json")
            .Json;

        Assert.Equal(File.ReadAllBytes(Repository.File("scenes/robot-cell.obj")), File.ReadAllBytes(folder["robot-cell.obj"]));
        Assert.InRange((double)result["score"], 0.5, 1);
    }

    [Theory]
    [InlineData("camplace.yaml")]
    [InlineData("robot-cell.obj")]
    public void Init_replaces_a_file_only_when_forced(string name)
    {
        string mine = folder.Write(name, "mine");

        Assert.Contains("--force", Camplace.Run("init", "--example", "--out", folder.Root).Refusal());
        Assert.Equal([mine], Directory.GetFiles(folder.Root));
        Assert.Equal("mine", File.ReadAllText(mine));

        Camplace.Run("init", "--example", "--force", "--out", folder.Root).Succeeded();
        Assert.NotEqual("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void Init_writes_no_corners_of_a_box_for_a_polygon_and_no_pose_for_a_file_of_cameras()
    {
        folder.Write("old.yaml", "cameras: [{position: [1, 1, 2], yaw_deg: 45, pitch_deg: -30}]");
        string given = folder.Write(
            "given.yaml",
            """
            scene: {room: {corners: [[0, 0], [4, 0], [4, 4], [0, 4]], height_m: 3}}
            cameras: {fixed: old.yaml}
            objective: {type: coverage, zones: {name: desk, corners: [[1, 1], [2, 1], [2, 2]]}}
            """
        );

        Camplace.Run("init", "--config", given, "--out", folder.Root).Succeeded();

        Camplace.Run("inspect", "--config", folder["camplace.yaml"]).Succeeded();
    }
}
