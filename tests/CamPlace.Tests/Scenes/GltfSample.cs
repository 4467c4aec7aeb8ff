using System.Text.Json.Nodes;

namespace CamPlace.Tests.Scenes;

/// <summary>Builds a glTF file from JSON and lists of numbers. The nth list becomes accessor n.</summary>
internal static class GltfSample
{
    /// <summary>A triangle with corners at zero, at 1 on X and at 1 on Y.</summary>
    public static readonly (string, Array) Triangle = ("VEC3", new float[] { 0, 0, 0, 1, 0, 0, 0, 1, 0 });

    /// <summary>A triangle packed by hand by the meshopt specification, with its positions in version 1.</summary>
    /// <param name="count">How many positions the file claims to have packed.</param>
    public static byte[] MeshoptGlb(int count = 3) => Glb(
        $$"""
        { "asset": { "version": "2.0" }, "extensionsRequired": ["KHR_meshopt_compression", "KHR_mesh_quantization"],
          "nodes": [{ "mesh": 0 }], "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 }, "indices": 1 }] }],
          "accessors": [{ "bufferView": 0, "componentType": 5121, "count": 3, "type": "VEC3" },
            { "bufferView": 1, "componentType": 5123, "count": 3, "type": "SCALAR" }],
          "bufferViews": [
            { "buffer": 1, "byteLength": 12, "byteStride": 4, "extensions": { "KHR_meshopt_compression":
              { "buffer": 0, "byteLength": 32, "byteStride": 4, "count": {{count}}, "mode": "ATTRIBUTES" } } },
            { "buffer": 1, "byteOffset": 12, "byteLength": 6, "extensions": { "KHR_meshopt_compression":
              { "buffer": 0, "byteOffset": 32, "byteLength": 18, "byteStride": 2, "count": 3, "mode": "TRIANGLES" } } }],
          "buffers": [{ "byteLength": 50 }, { "byteLength": 18 }] }
        """,
        [0xa1, 0b10_10_11_11, 0, 12, 11, 0, 0, 8, .. new byte[24], 0xe1, 0xf0, .. new byte[16]]
    );

    /// <param name="members">The file's members besides its accessors and buffers.</param>
    /// <param name="lists">The type of each accessor, and its floats, ushorts or shorts. Shorts are normalized.</param>
    public static string Write(string members, params (string Type, Array Values)[] lists)
    {
        JsonNode json = JsonNode.Parse($$"""{ "asset": { "version": "2.0" }, {{members}} }""");
        JsonArray accessors = [];
        JsonArray views = [];
        List<byte> data = [];
        foreach ((string type, Array values) in lists)
        {
            byte[] bytes = new byte[Buffer.ByteLength(values)];
            Buffer.BlockCopy(values, 0, bytes, 0, bytes.Length);
            int width = type switch { "SCALAR" => 1, "MAT4" => 16, _ => type[3] - '0' };
            accessors.Add(
                new JsonObject
                {
                    ["bufferView"] = views.Count,
                    ["componentType"] = values.GetValue(0) switch { float => 5126, ushort => 5123, _ => 5122 },
                    ["normalized"] = values.GetValue(0) is short,
                    ["count"] = values.Length / width,
                    ["type"] = type,
                }
            );
            views.Add(new JsonObject { ["buffer"] = 0, ["byteOffset"] = data.Count, ["byteLength"] = bytes.Length });
            data.AddRange([.. bytes, .. new byte[bytes.Length % 4]]);
        }
        string uri = "data:application/octet-stream;base64," + Convert.ToBase64String([.. data]);
        json["accessors"] = accessors;
        json["bufferViews"] = views;
        json["buffers"] = new JsonArray(new JsonObject { ["byteLength"] = data.Count, ["uri"] = uri });
        return json.ToJsonString();
    }

    public static byte[] Glb(string json, byte[] binary)
    {
        byte[] text = System.Text.Encoding.UTF8.GetBytes(json);
        byte[] chunks =
        [
            .. BitConverter.GetBytes(text.Length), .. "JSON"u8, .. text,
            .. BitConverter.GetBytes(binary.Length), .. "BIN\0"u8, .. binary,
        ];
        return [.. "glTF"u8, 2, 0, 0, 0, .. BitConverter.GetBytes(12 + chunks.Length), .. chunks];
    }
}
