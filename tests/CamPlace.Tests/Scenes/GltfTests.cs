using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

/// <summary>Animation, visibility and points, as the glTF specifications define them.</summary>
public sealed class GltfTests : IDisposable
{
    private const string Meshes = """ "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }] """;
    private const string Translation = """{ "node": 0, "path": "translation" }""";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>A tangent of 4 m/s over 2 s moves it by 8 t (1 - t)² on leaving, and by -8 t² (1 - t) on arriving.</summary>
    [Theory]
    [InlineData(2, new[] { 0, 1.125, 1, 0.375 })]
    [InlineData(3, new[] { 0, -0.375, -1, -1.125 })]
    public void The_tangents_of_a_cubic_spline_are_scaled_by_the_time_between_its_keys(int row, double[] expected)
    {
        float[] keys = new float[18];
        keys[3 * row] = 4;

        Assert.Equal(expected, LowestX(Play(Translation, "CUBICSPLINE", [0, 2], ("VEC3", keys))));
    }

    [Theory]
    [InlineData("LINEAR", new double[] { 3, 3, 3, 5 })]
    [InlineData("STEP", new double[] { 3, 3, 3, 3 })]
    public void A_node_waits_at_its_first_key_and_then_follows_its_interpolation(string interpolation, double[] expected) =>
        Assert.Equal(expected, LowestX(Play(Translation, interpolation, [2, 4], ("VEC3", new float[] { 3, 0, 0, 7, 0, 0 }))));

    [Fact]
    public void A_quantized_rotation_turns_evenly_and_the_short_way()
    {
        short[] quarterTurnNegated = [0, 0, 0, 32767, 0, 0, -23170, -23170];

        Scene scene = Play("""{ "node": 0, "path": "rotation" }""", "LINEAR", [0, 1], ("VEC4", quarterTurnNegated));

        Assert.Equal([0, -Math.Sin(Math.PI / 8), -Math.Sin(Math.PI / 4), -Math.Sin(3 * Math.PI / 8)], LowestX(scene), Near);
    }

    [Fact]
    public void An_animation_pointer_moves_a_node_as_a_plain_channel_does()
    {
        Scene scene = Play(Pointer("/nodes/0/translation"), "LINEAR", [0, 1], ("VEC3", new float[] { 0, 0, 0, 4, 0, 0 }));

        Assert.Equal([0, 1, 2, 3], LowestX(scene));
        Assert.Empty(scene.Doubts);
    }

    [Fact]
    public void Animated_visibility_is_a_doubt()
    {
        string target = Pointer("/nodes/0/extensions/KHR_node_visibility/visible");

        Scene scene = Play(target, "STEP", [0, 1], ("SCALAR", new float[] { 1, 0 }));

        Assert.Contains("1 of its animation's channels are not played", Assert.Single(scene.Doubts));
    }

    [Fact]
    public void A_hidden_node_and_all_below_it_are_ignored_with_a_note()
    {
        Scene scene = Load(
            $$"""
            {{Meshes}}, "extensionsRequired": ["KHR_node_visibility"], "nodes": [{ "name": "shown", "mesh": 0 },
              { "name": "hidden", "mesh": 0, "children": [2], "extensions": { "KHR_node_visibility": { "visible": false } } },
              { "name": "child", "mesh": 0, "extensions": { "KHR_node_visibility": { "visible": true } } }]
            """
        );

        Assert.Equal([Role.Static, Role.Ignored, Role.Ignored], scene.Objects.Select(item => item.Role));
        Assert.Contains(scene.Assumptions, note => note.Contains("it hides 2 of its objects, such as 'hidden'"));
    }

    [Fact]
    public void Only_the_default_scene_is_read_and_a_note_says_so()
    {
        Scene scene = Load(
            $$"""
            {{Meshes}}, "nodes": [{ "name": "a", "mesh": 0 }, { "name": "b", "mesh": 0 }],
            "scene": 1, "scenes": [{ "nodes": [0] }, { "nodes": [1] }]
            """
        );

        Assert.Equal("b", Assert.Single(scene.Objects).Name);
        Assert.Contains(scene.Assumptions, note => note.Contains("it has 2 scenes"));
    }

    [Fact]
    public void The_morph_weights_of_a_mesh_apply_where_its_node_has_none() =>
        Load(
                """
                "nodes": [{ "mesh": 0 }],
                "meshes": [{ "weights": [2],
                  "primitives": [{ "attributes": { "POSITION": 0 }, "targets": [{ "POSITION": 0 }] }] }]
                """
            )
            .Spans(default, new Vec3(3, 3, 0));

    [Fact]
    public void Points_alone_are_refused_as_a_point_cloud_and_beside_a_mesh_they_are_a_doubt()
    {
        const string Points = """{ "mode": 0, "attributes": { "POSITION": 0 } }""";
        static string Of(string primitives) => $$""" "nodes": [{ "mesh": 0 }], "meshes": [{ "primitives": [{{primitives}}] }] """;

        Assert.Contains("point cloud", Assert.Throws<Core.InputException>(() => Load(Of(Points))).Message);
        Assert.Contains("3 points are left out", Load(Of(Points + """, { "attributes": { "POSITION": 0 } }""")).Doubts[0]);
    }

    private static bool Near(double a, double b) => Math.Abs(a - b) < 1e-4;

    private static string Pointer(string pointer) =>
        $$"""{ "path": "pointer", "extensions": { "KHR_animation_pointer": { "pointer": "{{pointer}}" } } }""";

    private static double[] LowestX(Scene scene) =>
        [.. Assert.Single(scene.Objects).Frames.Select(frame => Math.Round(scene.Axes.ToScene(frame.Bounds).Min.X, 5))];

    private Scene Load(string members) =>
        AutoAxes.With(folder.Write("a.gltf", GltfSample.Write(members, GltfSample.Triangle))).Load();

    private Scene Play(string target, string interpolation, float[] times, (string, Array) keys)
    {
        string members = $$"""
            {{Meshes}}, "nodes": [{ "mesh": 0 }], "animations": [{ "channels": [{ "sampler": 0, "target": {{target}} }],
              "samplers": [{ "input": 1, "output": 2, "interpolation": "{{interpolation}}" }] }]
            """;
        string path = folder.Write("a.gltf", GltfSample.Write(members, GltfSample.Triangle, ("SCALAR", times), keys));
        return AutoAxes.With(new PartConfig { File = path, Frames = 4 }).Load();
    }
}
