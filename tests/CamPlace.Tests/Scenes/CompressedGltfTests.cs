using System.Diagnostics;
using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

/// <summary>Files that gltfpack and Draco's own programs have compressed must give the scene that went in.</summary>
public sealed class CompressedGltfTests : IDisposable
{
    private const int Side = 20;

    /// <summary>Announces one triangle of three vertices.</summary>
    private static readonly byte[] DracoHeader = [.. "DRACO"u8, 2, 2, 1, 0, 0, 0, 1, 3];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_meshopt_file_is_read_with_no_program()
    {
        Scene scene = AutoAxes.With(folder.Write("a.glb", GltfSample.MeshoptGlb())).Load(new() { ProgramPath = "" });

        scene.Spans(default, new(6, 4, 0));
        Assert.Equal(12, scene.Area(), 1e-6);
    }

    [Theory]
    [InlineData("a.glb", "-c")]
    [InlineData("a.glb", "-cc")]
    [InlineData("a.glb", "-cc -vpn")]
    [InlineData("a.gltf", "-c -noq")]
    [InlineData("a.gltf", "-cf")]
    public void Meshopt_keeps_a_skin_its_morph_target_and_their_animation(string name, string options)
    {
        string plain = folder.Write("plain.gltf", Flag());
        Run("gltfpack", "gltfpack", ["-i", plain, "-o", folder[name], .. options.Split(' ')]);
        File.Delete(folder["a.fallback.bin"]);

        AssertSameFrames(plain, folder[name]);
    }

    [Fact]
    public void Meshopt_keeps_the_robot_cell()
    {
        Run("gltfpack", "gltfpack", "-i", Cell, "-o", folder["a.glb"], "-cc", "-vp", "16");
        Scene plain = Plain.With(Cell).Load();

        Scene packed = Plain.With(folder["a.glb"]).Load();

        packed.Bounds.Spans(plain.Bounds.Min, plain.Bounds.Max, 1e-3);
        Assert.Equal(plain.Area(), packed.Area(), 0.02);
    }

    [Fact]
    public void Draco_keeps_a_skin_and_its_animation()
    {
        string plain = folder.Write("plain.gltf", Flag(morphs: false));
        Run("draco_transcoder", "draco", "-i", plain, "-o", folder["a.glb"], "-qp", "16", "-qg", "16", "-qw", "16");

        Assert.Contains("KHR_draco_mesh_compression", File.ReadAllText(folder["a.glb"]));
        AssertSameFrames(plain, folder["a.glb"]);
    }

    [Fact]
    public void Draco_keeps_the_order_of_the_vertices_for_a_morph_target()
    {
        // Level 0 stores the vertices in the order given. The target lifts the second, which is the one at x = 4.
        string mesh = folder.Write("a.obj", "v 0 0 0\nv 4 0 0\nv 0 3 0\nf 1 2 3\n");
        Run("draco_encoder", "draco", "-i", mesh, "-o", folder["a.drc"], "-cl", "0", "-qp", "0");

        Scene scene = AutoAxes.With(DracoFile(File.ReadAllBytes(folder["a.drc"]))).Load();

        scene.Spans(default, new(4, 3, 3));
        Assert.Equal(5 * 3 / 2.0, scene.Area(), 1e-5);
    }

    [Fact]
    public void Draco_is_refused_with_its_install_line_where_the_decoder_is_absent()
    {
        SceneConfig config = AutoAxes.With(DracoFile(DracoHeader));

        MachineException refusal = Assert.Throws<MachineException>(() => config.Load(new() { ProgramPath = "" }));

        Assert.Contains("apt install draco", refusal.Message);
    }

    [Fact]
    public void A_broken_Draco_stream_is_refused()
    {
        Needs.Program("draco_decoder", "draco");

        Assert.Contains("cannot unpack buffer view 1", AutoAxes.With(DracoFile(DracoHeader)).Refusal());
    }

    [Fact]
    public void A_Draco_stream_of_too_many_triangles_is_refused_before_it_is_decoded()
    {
        byte[] twoToThe26 = [0x80, 0x80, 0x80, 0x20];
        string path = DracoFile([.. "DRACO"u8, 2, 2, 1, 1, 0, 0, 0, 3, .. twoToThe26]);

        Assert.Contains("limit of 50,000,000 triangles", AutoAxes.With(path).Refusal(new() { ProgramPath = "" }));
    }

    [Fact]
    public void A_meshopt_view_that_unpacks_past_the_limit_is_refused_without_being_unpacked()
    {
        string path = folder.Write("a.glb", GltfSample.MeshoptGlb(count: 90_000_000));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("unpacks to more than the limit", AutoAxes.With(path).Refusal());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    [Fact]
    public void Primitives_that_together_pass_the_limit_are_refused_before_their_data_is_read()
    {
        const string Text = """
            { "asset": { "version": "2.0" }, "meshes": [{ "primitives": [{ "indices": 0 }, { "indices": 0 }] }],
              "accessors": [{ "bufferView": 0, "count": 90000000 }] }
            """;

        Assert.Contains("limit of 50,000,000 triangles", AutoAxes.With(folder.Write("a.gltf", Text)).Refusal());
    }

    [Theory]
    [InlineData("meshopt.glb")]
    [InlineData("draco.glb")]
    public void The_compressed_rooms_of_the_data_set_are_about_6_by_4_metres(string name)
    {
        if (name == "draco.glb")
            Needs.Program("draco_decoder", "draco");

        Vec3 size = AutoAxes.With(Needs.Shared($"cases/refused-formats/{name}")).Load().Bounds.Size;

        Assert.Equal(6, size.X, 0.5);
        Assert.Equal(4, size.Y, 0.5);
    }

    /// <summary>
    /// A wavy sheet of 2 by 2 m with colours of 16 bits. Its far end follows a bone that turns, and a morph target bends it.
    /// </summary>
    private static string Flag(bool morphs = true)
    {
        (float X, float Y)[] grid =
            [.. Enumerable.Range(0, Side * Side).Select(i => (i % Side / (Side - 1f), i / Side / (Side - 1f)))];
        int[] quads = [.. Enumerable.Range(0, Side * (Side - 1)).Where(i => i % Side < Side - 1)];
        int[] corners = [.. quads.SelectMany(i => new[] { i, i + 1, i + Side, i + 1, i + Side + 1, i + Side })];
        T[] Each<T>(Func<float, float, T[]> values) => [.. grid.SelectMany(point => values(point.X, point.Y))];
        string members = $$"""
            "scenes": [{ "nodes": [0, 1] }], "skins": [{ "joints": [1, 2], "inverseBindMatrices": 9 }], "materials": [{}],
            "nodes": [{ "mesh": 0, "skin": 0 }, { "name": "root", "children": [2] }, { "name": "bone" }],
            "meshes": [{ "primitives": [{ "indices": 1, "material": 0, {{(morphs ? "\"targets\": [{ \"POSITION\": 5 }]," : "")}}
              "attributes": { "POSITION": 0, "COLOR_0": 2, "JOINTS_0": 3, "WEIGHTS_0": 4 } }] }],
            "animations": [{ "samplers": [{ "input": 6, "output": 7 }, { "input": 6, "output": 8 }], "channels": [
              {{(morphs ? """{ "sampler": 1, "target": { "node": 0, "path": "weights" } },""" : "")}}
              { "sampler": 0, "target": { "node": 2, "path": "rotation" } }] }]
            """;
        string text = GltfSample.Write(
            members,
            ("VEC3", Each((x, y) => new[] { 2 * x, 2 * y, MathF.Sin(9 * x + 4 * y) / 9 })),
            ("SCALAR", Array.ConvertAll(corners, corner => (ushort)corner)),
            ("VEC4", Each((x, y) => new ushort[] { (ushort)(999 * x), (ushort)(999 * y), 0, 65535 })),
            ("VEC4", Each((_, _) => new ushort[] { 0, 1, 0, 0 })),
            ("VEC4", Each((x, _) => new[] { 1 - x, x, 0, 0 })),
            ("VEC3", Each((_, y) => new[] { 0, 0, y * y })),
            ("SCALAR", new float[] { 0, 1 }),
            ("VEC4", new float[] { 0, 0, 0, 1, 0, 0.6f, 0, 0.8f }),
            ("SCALAR", new float[] { 0, 1 }),
            ("MAT4", Enumerable.Range(0, 32).Select(i => i % 16 % 5 == 0 ? 1f : 0).ToArray())
        );
        JsonNode json = JsonNode.Parse(text);
        json["accessors"][2]["normalized"] = true;

        // gltfpack does not undo JSON's escapes in a data address.
        return json.ToJsonString().Replace("\\u002B", "+");
    }

    /// <summary>Compression reorders triangles, so each is looked for by its centre.</summary>
    private static void AssertSameFrames(string plain, string packed)
    {
        static Vec3[][] Centres(string path)
        {
            Scene scene = AutoAxes.With(new PartConfig { File = path, Frames = 3 }).Load();
            return
            [
                .. Assert.Single(scene.Objects).Frames.Select(frame =>
                    frame.Corners.ToArray().Chunk(3).Select(c => scene.Axes.ToScene((Vec3)(c[0] + c[1] + c[2]) / 3)).ToArray()
                ),
            ];
        }

        Vec3[][] expected = Centres(plain);
        Vec3[][] actual = Centres(packed);
        Assert.Equal(3, actual.Length);
        foreach ((Vec3[] wanted, Vec3[] found) in expected.Zip(actual))
        {
            Assert.Equal(2 * (Side - 1) * (Side - 1), found.Length);
            Assert.InRange(wanted.Max(centre => found.Min(centre.DistanceTo)), 0, 0.01);
        }
    }

    private static void Run(string program, string package, params string[] arguments) =>
        Programs.Start(new ProcessStartInfo(Needs.Program(program, package), arguments)).Finish().Succeeded();

    /// <summary>A file of one Draco stream, with a morph target that lifts the second of three vertices by 3 m.</summary>
    private string DracoFile(byte[] stream)
    {
        JsonNode json = JsonNode.Parse(
            GltfSample.Write(
                """
                "extensionsRequired": ["KHR_draco_mesh_compression"], "nodes": [{ "mesh": 0, "weights": [1] }],
                "meshes": [{ "primitives": [{ "attributes": { "POSITION": 1 }, "targets": [{ "POSITION": 0 }],
                  "extensions": { "KHR_draco_mesh_compression": { "bufferView": 1, "attributes": { "POSITION": 0 } } } }] }]
                """,
                ("VEC3", new float[] { 0, 0, 0, 0, 0, 3, 0, 0, 0 })
            )
        );
        folder.Write("a.bin", stream);
        json["accessors"].AsArray().Add(new JsonObject { ["componentType"] = 5126, ["count"] = 3, ["type"] = "VEC3" });
        json["bufferViews"].AsArray().Add(new JsonObject { ["buffer"] = 1, ["byteLength"] = stream.Length });
        json["buffers"].AsArray().Add(new JsonObject { ["uri"] = "a.bin", ["byteLength"] = stream.Length });
        return folder.Write("a.gltf", json.ToJsonString());
    }
}
