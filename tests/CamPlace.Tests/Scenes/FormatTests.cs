using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class FormatTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("\"extensions\": { \"VENDOR_notes\": {} },")]
    public void A_quantized_glTF_is_read_whatever_optional_extensions_its_items_have(string extensions)
    {
        short[] positions = [0, 0, 0, 0, short.MaxValue, 0, 0, 0, 0, short.MaxValue, short.MaxValue, 0];
        folder.Write("a.bin", [.. positions.SelectMany(BitConverter.GetBytes)]);
        string gltf = $$"""
            { "asset": { "version": "2.0" }, "nodes": [{ "mesh": 0, "scale": [2, 3, 4] }],
              "extensionsUsed": ["KHR_mesh_quantization", "VENDOR_notes"], "extensionsRequired": ["KHR_mesh_quantization"],
              "meshes": [{ {{extensions}} "primitives": [{ "attributes": { "POSITION": 0 } }] }],
              "accessors": [
                { {{extensions}} "bufferView": 0, "componentType": 5122, "normalized": true, "count": 3, "type": "VEC3" }],
              "bufferViews": [{ "buffer": 0, "byteLength": 24, "byteStride": 8 }],
              "buffers": [{ "uri": "a.bin", "byteLength": 24 }] }
            """;

        Plain.With(folder.Write("a.gltf", gltf)).Load().Spans(default, new(2, 3, 4));
    }

    [Fact]
    public void A_drawing_in_survey_feet_keeps_its_coordinates_drops_what_is_invisible_and_names_external_references()
    {
        const string Codes = """
            0 SECTION 2 HEADER 9 $INSUNITS 70 21 0 ENDSEC
            0 SECTION 2 BLOCKS 0 BLOCK 2 annex 70 36 1 annex.dwg 0 ENDBLK 0 ENDSEC
            0 SECTION 2 ENTITIES 0 INSERT 2 annex
            0 3DFACE 11 20 22 30 32 9
            0 3DFACE 60 1 11 99 22 99
            0 ENDSEC 0 EOF
            """;

        Scene scene = AutoAxes.With(folder.Write("a.dxf", Codes.Replace(' ', '\n'))).Load();

        Assert.Equal(LengthUnit.Ft, scene.Axes.Units);
        scene.Spans(default, new(20, 30, 9));
        Assert.Contains("external references annex are left out", Assert.Single(scene.Doubts));
    }

    [Fact]
    public void Dxf_blocks_are_nested_turned_scaled_and_repeated()
    {
        Scene scene = Plain.With(folder.Write("a.dxf", Samples.Dxf)).Load();

        Mesh paving = Mesh.Join(scene.Find(["paving"], "").Select(tile => tile.Frames[0]));
        paving.Bounds.Spans(new(8, 0, 1), new(10, 10, 1));
        Assert.Equal(12, paving.Area(), 1e-5);
        Assert.Equal(12 + 4 + 3, scene.Area(), 1e-5);
        Assert.Contains(scene.Doubts, doubt => doubt.Contains("3DSOLID cannot be read"));
    }

    [Fact]
    public void ThreeMf_components_and_build_items_are_placed_though_Assimp_would_not()
    {
        Scene scene = new Core.Configuration.SceneConfig().With(folder.Write("a.3mf", Samples.ThreeMf)).Load();

        scene.Spans(new(9, 0, 0), new(13, 3, 2));
        Assert.Equal(2, scene.Find(["pair"], "").Count);
    }

    [Fact]
    public void Ifc4_on_a_far_and_turned_site_keeps_its_places_openings_curves_and_names()
    {
        Scene scene = AutoAxes.With(folder.Write("a.ifc", Samples.Ifc)).Load();
        Vec3 site = new(400_000_123, 5_000_000_456, 0);
        Box BoxOf(string name) => scene.Axes.ToScene(scene.Named(name).Frames[0].Bounds);
        double AreaSquareTo(int axis, string name) =>
            scene
                .Named(name)
                .Frames[0]
                .Corners.ToArray()
                .Chunk(3)
                .Select(corners => new Mesh(corners))
                .Where(face => face.Bounds.Size[axis] < 0.01)
                .Sum(face => face.Area());

        Assert.Equal(LengthUnit.Mm, scene.Axes.Units);
        BoxOf("Außenwand").Spans(site + new Vec3(-100, -2000, 0), site + new Vec3(100, 2000, 3000), 0.1);
        BoxOf("column").Spans(site + new Vec3(-500, 500, 500), site + new Vec3(500, 1500, 1500), 0.1);
        Assert.Equal(2 * (12 - 2), AreaSquareTo(0, "Außenwand"), 1e-3);
        Assert.Equal(1.5 * Math.PI, scene.Named("column").Frames[0].Area(), 0.04);
        Assert.Equal(8, scene.Named("plate").Frames[0].Area(), 1e-3);
        Assert.Equal(2 * (9 - 1 - 0.25), AreaSquareTo(2, "slab"), 1e-3);
        Assert.Equal(["IfcWall", "Level 1"], scene.Named("Außenwand").Aliases);
        Assert.Equal(Role.Ignored, Assert.Single(scene.Find(["Kitchen"], "")).Role);
        Assert.Contains("1 element could not be meshed, in whole or in part: 'beam' (#70)", Assert.Single(scene.Doubts));
    }

    [Fact]
    public void Gltf_reads_its_buffer_lists_it_and_needs_no_texture()
    {
        string buffer = folder.Write("my data/ä.bin", Samples.GltfBuffer);
        string path = folder.Write("a.gltf", Samples.Gltf.Replace(Samples.GltfData, "my%20data/ä.bin"));

        LoadedScene loaded = SceneLoader.Load(AutoAxes.With(path), new(), default);

        loaded.Scene.Spans(default, new(5, 2, 0));
        Assert.Equal([path, buffer], loaded.Files);
    }

    [Fact]
    public void Gltf_keeps_a_far_translation_exactly()
    {
        string text = Samples.BoxText("gltf").Replace("\"mesh\":0", "\"mesh\":0,\"translation\":[5432109.876,0,0]");

        AutoAxes.With(folder.Write("a.gltf", text)).Load().Spans(new(5432109.876, 0, 0), new(5432111.876, 3, 1));
    }

    [Fact]
    public void Gltf_morph_targets_and_instances_count()
    {
        // The positions serve as their own morph target, and as the places of three instances.
        string text = Samples
            .Gltf.Replace("\"material\": 0", "\"targets\": [{ \"POSITION\": 0 }]")
            .Replace(
                "\"scale\": [2, 2, 2]",
                """
                "weights": [0.5], "extensions": { "EXT_mesh_gpu_instancing": { "attributes": { "TRANSLATION": 0 } } }
                """
            );

        Scene scene = AutoAxes.With(folder.Write("a.gltf", text)).Load();

        Assert.Equal(3, scene.Find(["sign"], "").Count);
        scene.Spans(default, new(3 + 1 + 1.5, 1 + 1.5, 0));
    }

    [Fact]
    public void Collada_in_yards_is_scaled_to_metres_and_resolves_to_the_same_scene()
    {
        NeedsBundledAssimp();
        string path = folder.Write("a.dae", Samples.BoxText("dae").Replace("meter=\"1\"", "meter=\"0.9144\""));

        (Scene scene, var resolved) = SceneLoader.Load(AutoAxes.With(path), new(), default);

        scene.Spans(default, new Vec3(2, 3, 1) * 0.9144);
        Assert.Equal(scene.Bounds, resolved.Load().Bounds);
    }

    [Fact]
    public void An_FBX_child_does_not_inherit_the_offset_of_its_parents_mesh()
    {
        NeedsBundledAssimp();
        Needs.Program("assimp", "assimp-utils");
        string path = folder.Write(
            "a.fbx",
            Samples
                .BoxText("fbx")
                .Replace(
                    "Version: 232",
                    """
                    Properties70: {
                     P: "GeometricTranslation", "Vector3D", "Vector", "",0,0,5
                    }
                    }
                    Model: 3000, "Model::child", "Mesh" {
                    Version: 232
                    """
                )
                .Replace("Connections: {", "Connections: {\n C: \"OO\",3000,2000\n C: \"OO\",1000,3000")
        );

        Plain.With(path).Load().Spans(default, new(2, 3, 6));
        Assert.Contains("assimp-utils", Plain.With(path).Refusal(new() { ProgramPath = "" }));
    }

    [Fact]
    public void Step_is_read_through_Open_CASCADE_with_its_unit()
    {
        Needs.Program("occt-draw", "occt-draw");

        Scene scene = AutoAxes.With(folder.Write("[exec touch x] $a.stp", Samples.Step)).Load();

        Assert.Equal(LengthUnit.Cm, scene.Axes.Units);
        scene.Spans(new(-100, -100, 0), new(100, 100, 0), 1);
        Assert.Equal(Math.PI, scene.Named("turntable").Frames[0].Area(), 0.03);
    }

    [Theory]
    [InlineData("text.stl")]
    [InlineData("binary.stl")]
    [InlineData("text.ply")]
    [InlineData("binary.ply")]
    [InlineData("3mf")]
    [InlineData("dxf")]
    [InlineData("dae")]
    [InlineData("fbx")]
    [InlineData("3ds")]
    [InlineData("ifc")]
    [InlineData("gltf")]
    [InlineData("glb")]
    public void A_file_that_was_cut_short_is_refused_wherever_the_cut_is(string format)
    {
        // FBX and 3DS are left to Assimp for some cuts.
        if (format is "fbx" or "3ds")
            NeedsBundledAssimp();
        byte[] whole = Samples.Box(format);

        for (int length = 1; length < whole.Length - 8; length += 23)
        {
            string path = folder.Write($"cut.{format}", whole[..length]);
            Assert.StartsWith(path, Plain.With(path).Refusal());
        }
    }

    [Fact]
    public void A_NaN_in_a_binary_file_is_refused()
    {
        byte[] bytes = Samples.Box("binary.stl");
        BitConverter.GetBytes(float.NaN).CopyTo(bytes, 84 + 50 + 12);

        Assert.Contains("a coordinate is NaN", Plain.With(folder.Write("a.stl", bytes)).Refusal());
    }

    [Theory]
    [InlineData("a.docx", "x", "'.docx' is not a scene format")]
    [InlineData("a.glb", "version https://git-lfs.github.com/spec/v1", "git lfs pull")]
    [InlineData("a.urdf.xacro", "<robot/>", "Run 'xacro")]
    [InlineData("a.gltf", "{\"asset\":{\"version\":\"1.0\"}}", "not glTF 2")]
    public void A_file_of_another_kind_is_refused_with_the_remedy(string name, string text, string message) =>
        Assert.Contains(message, Plain.With(folder.Write(name, text)).Refusal());
}
