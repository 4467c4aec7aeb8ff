using System.Text.Json.Nodes;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>The bytes of a glTF file's buffers, each read when first needed, and of those that unpacking adds.</summary>
/// <param name="chunk">The binary chunk of a GLB, or nothing.</param>
/// <param name="readLinked">Reads a buffer that the file names.</param>
internal sealed class GltfBuffers(JsonObject json, ArraySegment<byte> chunk, Func<string, byte[]> readLinked)
{
    private readonly Dictionary<int, ArraySegment<byte>> loaded = [];

    /// <summary>The bytes of a buffer view, or of anything else with a buffer, an offset and a length.</summary>
    public ArraySegment<byte> Range(JsonNode view)
    {
        ArraySegment<byte> buffer = Buffer((int)view.Required("buffer"));
        int offset = (int?)view["byteOffset"] ?? 0;
        int length = (int)view.Required("byteLength");
        return offset >= 0 && length >= 0 && length <= buffer.Count - offset
            ? buffer.Slice(offset, length)
            : throw new InvalidDataException($"buffer {view["buffer"]} is shorter than the views into it");
    }

    public ArraySegment<byte> Buffer(int index)
    {
        if (!loaded.TryGetValue(index, out ArraySegment<byte> bytes))
            loaded[index] = bytes = Load(index);
        return bytes;
    }

    /// <summary>Makes <paramref name="view"/> show these bytes.</summary>
    public void Fill(JsonNode view, byte[] bytes)
    {
        int index = json.Append("buffers", new JsonObject { ["byteLength"] = bytes.Length });
        loaded[index] = bytes;
        view["buffer"] = index;
        view["byteOffset"] = 0;
        view["byteLength"] = bytes.Length;
    }

    /// <summary>
    /// Renames each buffer to its index, for SharpGLTF to ask for. One that no view shows is not read: it may be the missing
    /// uncompressed fallback of a compressed file.
    /// </summary>
    public Func<string, ArraySegment<byte>> HandOver()
    {
        HashSet<int> shown = [.. json.Items("bufferViews").Select(view => (int)view.Required("buffer"))];
        Dictionary<string, ArraySegment<byte>> named = [];
        foreach ((int index, JsonNode buffer) in json.Items("buffers").Index())
        {
            string name = $"buffer{index}";
            named[name] = shown.Contains(index) ? Buffer(index) : new byte[sizeof(int)];
            buffer["uri"] = name;
            if (!shown.Contains(index))
                buffer["byteLength"] = sizeof(int);
        }
        return name => named[name];
    }

    private ArraySegment<byte> Load(int index) =>
        (string?)json.Item("buffers", index)["uri"] switch
        {
            null when index == 0 && chunk.Count > 0 => chunk,
            null => throw new InvalidDataException($"buffer {index} has no data"),
            var uri when uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase) =>
                Convert.FromBase64String(uri[(uri.IndexOf(',') + 1)..]),
            var uri => readLinked(Uri.UnescapeDataString(uri)),
        };
}
