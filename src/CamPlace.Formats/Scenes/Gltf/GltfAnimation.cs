using System.Numerics;
using System.Text.Json.Nodes;
using SharpGLTF.Schema2;
using SharpGLTF.Transforms;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>What one animation does to nodes and morph targets, by plain channels or by KHR_animation_pointer.</summary>
internal sealed class GltfAnimation
{
    public const string PointerExtension = "KHR_animation_pointer";

    private const string Translation = "translation";
    private const string Rotation = "rotation";
    private const string Scale = "scale";
    private const string Weights = "weights";

    private readonly Dictionary<(int Node, string Property), GltfCurve> curves = [];

    public GltfAnimation(JsonNode animation, IReadOnlyList<Accessor> accessors)
    {
        foreach (JsonNode channel in animation.Items("channels"))
        {
            JsonNode? target = channel["target"];
            string? pointer = target?["node"] is { } index
                ? $"/nodes/{index}/{target["path"]}"
                : (string?)target?.Extension(PointerExtension)?["pointer"];
            switch (pointer?.Split('/'))
            {
                case ["", "nodes", var node, var property and (Translation or Rotation or Scale or Weights)]:
                    JsonNode sampler = animation.Item("samplers", channel["sampler"]);
                    curves[(int.Parse(node, null), property)] = new(
                        accessors[(int)sampler.Required("input")],
                        accessors[(int)sampler.Required("output")],
                        (string?)sampler["interpolation"]
                    );
                    break;
                case ["", "nodes" or "meshes", _, Weights, ..] or [.., GltfExtensions.Visibility, _]:
                    Unplayed.Add(pointer);
                    break;
            }
        }
    }

    /// <summary>The pointers of channels that change what blocks sight, but are not played.</summary>
    public List<string> Unplayed { get; } = [];

    public float Duration => curves.Values.Select(curve => curve.End).DefaultIfEmpty().Max();

    public bool Changes(Node node) => Places(node) || Has(node, Weights);

    /// <summary>Whether it shifts, turns or scales the node.</summary>
    public bool Places(Node node) => Shifts(node) || Has(node, Rotation) || Has(node, Scale);

    public bool Shifts(Node node) => Has(node, Translation);

    public float[]? MorphWeights(Node node, float time) => At(node, Weights, time);

    public Matrix4x4 LocalMatrix(Node node, float time)
    {
        AffineTransform rest = node.LocalTransform.GetDecomposed();
        Vector3 scale = At(node, Scale, time) is { } factors ? new(factors) : rest.Scale;
        Quaternion rotation = At(node, Rotation, time) is { } turn ? GltfCurve.Rotation(turn) : rest.Rotation;
        Vector3 translation = At(node, Translation, time) is { } shift ? new(shift) : rest.Translation;
        return Matrix4x4.CreateScale(scale) * Matrix4x4.CreateFromQuaternion(rotation) * Matrix4x4.CreateTranslation(translation);
    }

    private bool Has(Node node, string property) => curves.ContainsKey((node.LogicalIndex, property));

    private float[]? At(Node node, string property, float time) =>
        curves.GetValueOrDefault((node.LogicalIndex, property))?.At(time);
}
