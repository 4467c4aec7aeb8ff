using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

/// <summary>What a DXF, 3MF or PLY file holds is read, named in a doubt, or refused with a step to take.</summary>
public sealed class OmissionTests : IDisposable
{
    private const string Floor = "0 3DFACE 8 floor 11 8 12 8 22 6";
    private const string Points =
        "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n";
    private const string Square = "end_header\n0 0 0\n2 0 0\n0 3 0\n2 3 0\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("SOLID")]
    [InlineData("TRACE")]
    public void A_DXF_fill_stands_in_its_own_plane_and_its_corners_zigzag(string type)
    {
        Scene scene = Plain
            .With(Dxf($"{Floor} 0 {type} 8 partition 30 4 11 6 21 0 31 4 12 0 22 3 32 4 13 6 23 3 33 4 210 1 220 0 230 0"))
            .Load();

        Mesh partition = scene.Named("partition").Frames[0];
        scene.Axes.ToScene(partition.Bounds).Spans(new(4, 0, 0), new(4, 6, 3));
        Assert.Equal(6 * 3, partition.Area(), 1e-5);
        Assert.Empty(scene.Doubts);
    }

    [Fact]
    public void A_DXF_fill_with_a_thickness_is_a_prism()
    {
        Scene scene = Plain.With(Dxf("0 SOLID 39 2 11 4 12 0 22 3")).Load();

        scene.Spans(default, new(4, 3, 2));
        Assert.Equal(2 * 6 + 2 * (3 + 4 + 5), scene.Area(), 1e-5);
    }

    [Fact]
    public void The_fills_of_a_flat_drawing_are_no_model() =>
        Assert.Contains("no wall was found", Plain.With(Dxf("0 SOLID 11 4 12 0 22 3 0 SOLID 30 1 11 4 12 0 22 3")).Refusal());

    [Theory]
    [InlineData("AEC_WALL", "as IFC")]
    [InlineData("3DSOLID", "MESHSMOOTH")]
    [InlineData("LINE 39 3", "LINE with a thickness")]
    [InlineData("VENDOR_RACK", "VENDOR_RACK")]
    public void A_DXF_entity_that_is_not_read_is_counted_and_named_in_a_doubt(string entity, string words)
    {
        string doubt = Assert.Single(Plain.With(Dxf($"{Floor} 0 {entity} 8 walls 0 {entity} 8 core")).Load().Doubts);

        Assert.Contains("2 in all, on layers 'core', 'walls'", doubt);
        Assert.Contains(words, doubt);
    }

    [Fact]
    public void DXF_annotation_and_blocks_that_are_never_inserted_raise_no_doubt()
    {
        const string Blocks = "0 BLOCK 2 spare 0 3DSOLID 0 ENDBLK 0 BLOCK 2 annex 70 4 0 ENDBLK";

        Assert.Empty(Plain.With(Dxf($"{Floor} 0 MTEXT 0 LINE 0 HATCH 0 ARC_DIMENSION 0 3DSOLID 67 1", Blocks)).Load().Doubts);
    }

    [Fact]
    public void The_vertices_of_a_3MF_slice_are_not_those_of_a_mesh()
    {
        const string Slices = "xmlns:x='http://schemas.microsoft.com/3dmanufacturing/slice/2015/07' requiredextensions='x'";

        Plain.With(ThreeMf(Slices, "<x:slice><x:vertex x='9' y='9'/></x:slice>")).Load().Spans(default, new Vec3(4, 3, 2));
    }

    [Fact]
    public void A_3MF_that_requires_an_unknown_extension_is_refused() =>
        Assert.Contains("extension urn:x", Plain.With(ThreeMf("xmlns:x='urn:x' requiredextensions='x'", "")).Refusal());

    [Fact]
    public void A_displaced_3MF_mesh_is_read_flat_with_a_doubt()
    {
        const string Displacement = "xmlns='http://schemas.3mf.io/3dmanufacturing/displacement/2023/10'";

        Scene scene = Plain.With(ThreeMf("", "", "displacementmesh", Displacement)).Load();

        scene.Spans(default, new(4, 3, 2));
        Assert.Contains("such as 'ramp', are read without their displacement maps", Assert.Single(scene.Doubts));
    }

    [Fact]
    public void PLY_triangle_strips_are_read()
    {
        string text = $"{Points}element tristrips 1\nproperty list int int vertex_indices\n{Square}7 0 1 2 3 -1 0 1\n";

        Scene scene = Plain.With(folder.Write("a.ply", text)).Load();

        Assert.Equal(2, scene.TrianglesRead);
        Assert.Equal(2 * 3, scene.Area(), 1e-6);
    }

    [Theory]
    [InlineData("a.ply", Points + Square, "CloudCompare")]
    [InlineData("a.ply", Points + "element face 0\n" + Square, "CloudCompare")]
    [InlineData("a.ply", Points + "property float f_dc_0\n" + Square, "Gaussian splats")]
    [InlineData("a.E57", "x", "CloudCompare")]
    [InlineData("a.laz", "x", "CloudCompare")]
    [InlineData("a.usda", "#usda 1.0", "Blender")]
    [InlineData("a.usdz", "x", "Blender")]
    [InlineData("a.rvt", "x", "Export > IFC")]
    [InlineData("a.skp", "x", "SketchUp for Web")]
    [InlineData("a.dwg", "x", "ODA File Converter")]
    [InlineData("a.nwd", "x", "Output > FBX")]
    [InlineData("a.sldprt", "x", "STEP")]
    public void A_format_that_is_not_read_is_refused_with_the_way_to_convert_it(string name, string text, string step) =>
        Assert.Contains(step, Plain.With(folder.Write(name, text)).Refusal());

    [Fact]
    public void An_OBJ_of_vertices_alone_is_refused_as_a_point_cloud()
    {
        string path = folder.Write("a.obj", string.Concat(Enumerable.Repeat("v 1 2 3\n", 100)));

        Assert.Contains("point cloud", Plain.With(path).Refusal());
    }

    private string Dxf(string entities, string blocks = "0 ENDBLK") =>
        folder.Write(
            "a.dxf",
            $"0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF".Replace(' ', '\n')
        );

    private string ThreeMf(string attributes, string resources, string mesh = "mesh", string meshAttributes = "") =>
        folder.Write(
            "a.3mf",
            ModelWriter.Zip3mf(
                $"""
                <model unit="meter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" {attributes}>
                <resources>{resources}<object id="1" name="ramp"><{mesh} {meshAttributes}><vertices>
                <vertex x="0" y="0" z="0"/><vertex x="4" y="0" z="0"/><vertex x="0" y="3" z="2"/></vertices>
                <triangles><triangle v1="0" v2="1" v3="2"/></triangles></{mesh}></object></resources>
                <build><item objectid="1"/></build></model>
                """
            )
        );
}
