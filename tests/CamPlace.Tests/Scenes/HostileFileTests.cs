using System.Net;
using System.Net.Sockets;
using CamPlace.Core.Configuration;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class HostileFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void No_link_in_a_file_opens_a_connection()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        string address = $"http://{server.LocalEndpoint}/a.stl";
        string doctype = $"<!DOCTYPE robot SYSTEM \"{address}\" [<!ENTITY e SYSTEM \"{address}\">]>";

        Assert.Contains("nothing is fetched", Refusal("a.gltf", Samples.Gltf.Replace(Samples.GltfData, address)));
        Assert.Contains(
            "nothing is fetched",
            Refusal("a.urdf", Samples.Urdf.Replace("<cylinder", $"<mesh filename=\"{address}\""))
        );
        Assert.Contains("nothing is fetched", Refusal("a.dae", Samples.BoxText("dae").Replace("#box-g", address + "#box-g")));
        Assert.Contains(
            "entities are not expanded",
            Refusal("b.urdf", doctype + Samples.Urdf.Replace("</robot>", "&e;</robot>"))
        );
        Assert.Equal(
            12,
            Plain.With(folder.Write("a.obj", $"mtllib {address}\ncall {address}\n" + Samples.BoxText("obj"))).Load().TrianglesRead
        );
        Assert.False(server.Pending());
    }

    [Fact]
    public void A_linked_file_that_is_empty_or_a_loop_of_links_is_refused()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs symbolic links.");
        folder.Write("empty.stl", "");
        File.CreateSymbolicLink(folder["loop.stl"], folder["loop.stl"]);

        Assert.All(["empty.stl", "loop.stl"], name =>
            Assert.Contains(name, Refusal("a.urdf", Samples.Urdf.Replace("<cylinder", $"<mesh filename=\"{name}\"")))
        );
    }

    [Fact]
    public void The_command_statement_of_OBJ_is_not_run()
    {
        new SceneConfig().With(folder.Write("a.obj", $"csh touch {folder["ran"]}\n" + Samples.BoxText("obj"))).Load();

        Assert.False(File.Exists(folder["ran"]));
    }

    [Fact]
    public void Entities_that_multiply_are_not_expanded()
    {
        string entities = string.Concat(Enumerable.Range(0, 40).Select(i => $"<!ENTITY e{i} \"&e{i + 1};&e{i + 1};\">"));

        Assert.Contains(
            "entities are not expanded",
            Refusal("a.dae", $"<!DOCTYPE a [{entities}<!ENTITY e40 \"x\">]><COLLADA>&e0;</COLLADA>")
        );
    }

    [Theory]
    [InlineData("a.dae")]
    [InlineData("a.urdf")]
    public void Deep_XML_is_refused(string name) =>
        Assert.Contains("levels of nesting", Refusal(name, string.Concat(Enumerable.Repeat("<node>", 100_000))));

    [Fact]
    public void Instances_that_double_forty_times_are_refused_without_being_made()
    {
        static string Levels(Func<int, string> level) => string.Concat(Enumerable.Range(0, 40).Select(level));
        static string Twice(string text) => text + text;

        string collada = Samples
            .BoxText("dae")
            .Replace("<instance_geometry url=\"#box-g\"/>", "<instance_node url=\"#l0\"/>")
            .Replace(
                "<library_visual_scenes>",
                $"<library_nodes>{Levels(i => $"<node id=\"l{i}\">{Twice($"<instance_node url=\"#l{i + 1}\"/>")}</node>")}"
                    + "<node id=\"l40\"/></library_nodes><library_visual_scenes>"
            );
        string dxf =
            Levels(i => $"0\nBLOCK\n2\n{i}\n{Twice($"0\nINSERT\n2\n{i + 1}\n")}")
            + "0\nBLOCK\n2\n40\n0\nSECTION\n2\nENTITIES\n0\nINSERT\n2\n0\n0\nEOF\n";
        byte[] package = ModelWriter.Zip3mf(
            $"<model>{Levels(i => $"<object id=\"{i}\">{Twice($"<component objectid=\"{i + 1}\"/>")}</object>")}"
                + "<object id=\"40\"/><item objectid=\"0\"/></model>"
        );
        string ifc = Samples.Ifc.Replace(
            "(#73));",
            "(#1000));"
                + Levels(i =>
                    $"#{1000 + i}=IFCMAPPEDITEM(#{2000 + i},$);#{2000 + i}=IFCREPRESENTATIONMAP($,#{3000 + i});"
                    + $"#{3000 + i}=IFCSHAPEREPRESENTATION($,$,$,(#{1001 + i},#{1001 + i}));"
                )
                + "#1040=IFCBLOCK($);"
        );

        Assert.All(
            [
                Refusal("a.dae", collada),
                Refusal("a.dxf", dxf),
                Refusal("a.ifc", ifc),
                Plain.With(folder.Write("a.3mf", package)).Refusal(),
            ],
            message => Assert.Contains("limit of 1,000,000 objects", message)
        );
    }

    [Fact]
    public void A_zip_bomb_is_refused_before_it_is_unpacked() =>
        Assert.Contains(
            "unpacks to more than",
            Plain.With(folder.Write("a.3mf", ModelWriter.Zip3mf($"<model>{new string(' ', 17 << 20)}</model>"))).Refusal()
        );

    [Theory]
    [InlineData("gltf", "\"count\":36", "\"count\":2000000000", "limit of 50,000,000 triangles")]
    [InlineData("gltf", "\"count\":36", "\"count\":90000000", "broken glTF")]
    [InlineData("gltf", "\"mesh\":0", "\"mesh\":0,\"children\":[0]", "contains itself")]
    [InlineData("text.ply", "face 12", "face 2000000000", "limit of 50,000,000 triangles")]
    [InlineData("text.ply", "vertex 36", "vertex 2000000000", "does not have the values")]
    [InlineData("text.ply", "face 12", "face 11", "more data than the header counts")]
    [InlineData("text.ply", "3 33 34 35", "3 33 34 36", "a face uses vertex 36")]
    [InlineData("dae", "count=\"12\"", "count=\"2000000000\"", "limit of 50,000,000 triangles")]
    public void A_false_count_or_link_is_refused_in_little_memory(string format, string from, string to, string message)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(message, Refusal($"a.{format}", Samples.BoxText(format).Replace(from, to)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    [Theory]
    [InlineData("a.obj", 2000, "limit of 2000 MB")]
    [InlineData("a.ifc", 1000, "limit of 1000 MB")]
    [InlineData("a.dae", 512, "limit of 512 MB")]
    [InlineData("a.rvt", 500, "Revit files are not read")]
    public void A_file_past_its_limit_is_refused_unread(string name, long megabytes, string message)
    {
        using (FileStream sparse = File.Create(folder[name]))
            sparse.SetLength((megabytes << 20) + 1);
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(message, Plain.With(folder[name]).Refusal());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    [Fact]
    public void Too_many_spheres_in_a_robot_are_refused_without_being_made()
    {
        string spheres = string.Concat(Enumerable.Repeat("<visual><geometry><sphere radius='1'/></geometry></visual>", 53_000));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("limit of 50,000,000 triangles", Refusal("a.urdf", $"<robot><link name='a'>{spheres}</link></robot>"));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200 << 20);
    }

    [Fact]
    public void Primitives_that_share_their_vertices_do_not_each_copy_them_all()
    {
        const int Vertices = 100_000;
        float[] last = [0, 0, 0, 2, 0, 0, 0, 3, 1];
        int[] corners = [Vertices - 3, Vertices - 2, Vertices - 1];
        byte[] positions = [.. new byte[12 * (Vertices - 3)], .. last.SelectMany(BitConverter.GetBytes)];
        folder.Write("a.bin", [.. corners.SelectMany(BitConverter.GetBytes), .. positions]);
        string primitives = string.Join(',', Enumerable.Repeat("""{ "attributes": { "POSITION": 1 }, "indices": 0 }""", 100));
        string path = folder.Write(
            "a.gltf",
            $$"""
            { "asset": { "version": "2.0" }, "nodes": [{ "mesh": 0 }], "meshes": [{ "primitives": [{{primitives}}] }],
              "accessors": [{ "bufferView": 0, "componentType": 5125, "count": 3, "type": "SCALAR" },
                { "bufferView": 0, "byteOffset": 12, "componentType": 5126, "count": {{Vertices}}, "type": "VEC3" }],
              "bufferViews": [{ "buffer": 0, "byteLength": {{12 * Vertices + 12}} }],
              "buffers": [{ "uri": "a.bin", "byteLength": {{12 * Vertices + 12}} }] }
            """
        );
        long before = GC.GetAllocatedBytesForCurrentThread();

        Plain.With(path).Load().Spans(default, new(2, 3, 1));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    [Fact]
    public void Frames_count_toward_the_limit_on_triangles()
    {
        var walker = new PartConfig
        {
            File = Cell,
            Waypoints = [default, new(1, 0, 0)],
            Frames = 1000,
        };

        Assert.Contains("limit of 50,000,000 triangles", Plain.With([.. Enumerable.Repeat(walker, 6)]).Refusal());
    }

    [Fact]
    public void A_face_with_too_many_corners_is_refused() =>
        Assert.Contains("10,000 corners", Refusal("a.obj", "v 0 0 0\nf" + string.Concat(Enumerable.Repeat(" 1", 10_001))));

    private string Refusal(string name, string text) => Plain.With(folder.Write(name, text)).Refusal();
}
