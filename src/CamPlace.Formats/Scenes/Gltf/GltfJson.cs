using System.Text.Json.Nodes;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>Access to a glTF file's JSON, in which nearly every list may be absent.</summary>
internal static class GltfJson
{
    public static IEnumerable<JsonNode> Items(this JsonNode parent, string key) =>
        parent[key]?.AsArray().OfType<JsonNode>() ?? [];

    /// <summary>The item of a list that an index in the file refers to.</summary>
    public static JsonNode Item(this JsonNode parent, string key, JsonNode? index) =>
        parent[key] is JsonArray list && (int?)index is >= 0 and int at && at < list.Count && list[at] is { } item
            ? item
            : throw new InvalidDataException($"'{key}' has no item {index}");

    /// <summary>Adds an item to a list, and returns its index.</summary>
    public static int Append(this JsonNode parent, string key, JsonNode item)
    {
        JsonArray list = (parent[key] ??= new JsonArray()).AsArray();
        list.Add(item);
        return list.Count - 1;
    }

    public static JsonNode Required(this JsonNode parent, string key) =>
        parent[key] ?? throw new InvalidDataException($"{parent.GetPath().TrimStart('$', '.')} lacks '{key}'");

    public static JsonNode? Extension(this JsonNode parent, string name) => parent["extensions"]?[name];

    public static IEnumerable<JsonNode> Primitives(this JsonNode root) =>
        root.Items("meshes").SelectMany(mesh => mesh.Items("primitives"));
}
