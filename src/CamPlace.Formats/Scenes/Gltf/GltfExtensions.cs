using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>Which extensions a glTF file may require, and which of them SharpGLTF gets to see.</summary>
internal static class GltfExtensions
{
    public const string Visibility = "KHR_node_visibility";

    private const string Instances = "EXT_mesh_gpu_instancing";
    private const string Quantized = "KHR_mesh_quantization";

    private static readonly string[] Read =
    [
        Instances,
        Quantized,
        Visibility,
        GltfAnimation.PointerExtension,
        MeshoptViews.Extension,
        MeshoptViews.OlderExtension,
        DracoPrimitives.Extension,
    ];

    /// <summary>Parts of the names of extensions that leave the triangles as they are.</summary>
    private static readonly string[] Harmless =
    [
        "_material", "_texture", "_light", "_techniques", "_xmp", "_audio", "_metadata", "_features", "_outline", "_lod",
        "_selectability", "_hoverability",
    ];

    public static void CheckRequired(string path, JsonObject json)
    {
        foreach (string required in json.Items("extensionsRequired").Select(name => name.ToString()))
        {
            if (required.Contains("_gaussian_splatting", StringComparison.Ordinal))
                throw new InputException($"{path}: {UnreadFormats.GaussianSplats}");
            if (!Read.Contains(required) && !Harmless.Any(required.Contains))
            {
                throw new InputException(
                    $"{path}: it requires the extension {required}, which is not supported. Export it without."
                );
            }
        }
    }

    /// <summary>Removes all extras, and every extension that SharpGLTF is not to read.</summary>
    public static void Strip(JsonObject json)
    {
        Drop(json);

        // Even with validation off, SharpGLTF checks these two lists against the extensions that it finds.
        json["extensionsUsed"] = new JsonArray(Instances, Quantized);
        json["extensionsRequired"] = new JsonArray(Instances, Quantized);
    }

    private static void Drop(JsonNode? json)
    {
        if (json is JsonArray items)
        {
            foreach (JsonNode? item in items)
                Drop(item);
        }
        else if (json is JsonObject members)
        {
            JsonNode? instances = members.Extension(Instances)?.DeepClone();
            members.Remove("extensions");
            members.Remove("extras");
            if (instances is not null)
                members["extensions"] = new JsonObject { [Instances] = instances };
            foreach ((_, JsonNode? value) in members)
                Drop(value);
        }
    }
}
