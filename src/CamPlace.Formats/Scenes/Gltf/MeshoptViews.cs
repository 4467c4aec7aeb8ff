using System.Text.Json.Nodes;
using CamPlace.Formats.Scenes.Gltf.Meshopt;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>Replaces the buffer views that meshopt has compressed with plain ones.</summary>
internal static class MeshoptViews
{
    public const string Extension = "KHR_meshopt_compression";
    public const string OlderExtension = "EXT_meshopt_compression";

    public static void Unpack(string path, JsonObject json, GltfBuffers buffers)
    {
        (JsonNode View, JsonNode Packed)[] views =
        [
            .. from view in json.Items("bufferViews")
               let packed = view.Extension(Extension) ?? view.Extension(OlderExtension)
               where packed is not null
               select (view, packed),
        ];
        IEnumerable<int> sources = views.Select(each => (int)each.Packed.Required("buffer")).Distinct();
        UnpackedSize.Check(
            path,
            sources.Sum(source => (long)buffers.Buffer(source).Count),
            views.Sum(each => Math.Abs((double)each.Packed.Required("count") * (double)each.Packed.Required("byteStride")))
        );
        foreach ((JsonNode view, JsonNode packed) in views)
            buffers.Fill(view, Decode(view, packed, buffers.Range(packed)));
    }

    private static byte[] Decode(JsonNode view, JsonNode packed, ReadOnlySpan<byte> bytes)
    {
        try
        {
            string mode = packed.Required("mode").ToString();
            string filter = (string?)packed["filter"] ?? "NONE";
            return MeshoptCodec.Decode(bytes, mode, filter, (int)packed.Required("count"), (int)packed.Required("byteStride"));
        }
        catch (InvalidDataException failure)
        {
            throw new InvalidDataException($"meshopt buffer view {view.GetElementIndex()}: {failure.Message}", failure);
        }
    }
}
