using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Formats.Scenes.BuiltIn;
using CamPlace.Formats.Scenes.Child;
using CamPlace.Formats.Scenes.Models;
using SharpGLTF.Schema2;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>
/// Replaces the primitives that Draco has compressed with plain ones, through the program draco_decoder. Its PLY output keeps
/// the order of the vertices, which morph targets rely on: they are not compressed.
/// </summary>
internal sealed class DracoPrimitives(string path, JsonObject json, GltfBuffers buffers, ImportProcess process)
{
    public const string Extension = "KHR_draco_mesh_compression";

    private const string Position = "POSITION";
    private const string Unpack = "'npx @gltf-transform/cli copy FILE plain.glb'";

    // Primitives that differ only in their material share a stream.
    private readonly Dictionary<int, (int Indices, Dictionary<string, int> Attributes)> unpacked = [];
    private long triangles;

    public void UnpackAll()
    {
        // Where the compression is optional, the plain data is there too.
        (JsonNode Primitive, JsonNode Packed)[] primitives =
        [
            .. from primitive in json.Primitives()
               let packed = primitive.Extension(Extension)
               where packed is not null && (int?)primitive["mode"] != (int)PrimitiveType.POINTS
               where Accessor(primitive, Position)["bufferView"] is null
               select (primitive, packed),
        ];
        SceneLimits.CheckTriangles(path, primitives.Sum(each => DracoStream.TriangleCount(StreamOf(each.Packed))));

        foreach ((JsonNode primitive, JsonNode packed) in primitives)
        {
            int view = (int)packed.Required("bufferView");
            if (!unpacked.TryGetValue(view, out var plain))
                unpacked[view] = plain = UnpackOne(primitive, packed);
            primitive["mode"] = (int)PrimitiveType.TRIANGLES;
            primitive["indices"] = plain.Indices;
            foreach ((string name, int accessor) in plain.Attributes)
                primitive.Required("attributes")[name] = accessor;
        }
    }

    private (int Indices, Dictionary<string, int> Attributes) UnpackOne(JsonNode primitive, JsonNode packed)
    {
        DracoAttribute[] listed = [.. Attributes(primitive, packed)];
        PlyMesh mesh = Decode(packed, listed, asColour: null);
        SceneLimits.CheckTriangles(path, triangles += mesh.Faces.TriangleCount);
        JsonNode declared = Accessor(primitive, Position);
        if (primitive["targets"] is not null && mesh.Vertices.Length != (int)declared.Required("count"))
            throw Failure(packed, "it has not as many vertices as its morph targets");

        // Draco returns quantized positions as their integers.
        int one = (bool?)declared["normalized"] == true ? LargestValue((EncodingType)(int)declared.Required("componentType")) : 1;
        Vector3[] positions = Array.ConvertAll(mesh.Vertices, point => (Vector3)(point / one));
        ReadOnlySpan<float> coordinates = MemoryMarshal.Cast<Vector3, float>(positions);
        Dictionary<string, int> attributes = new() { [Position] = AddAccessor(coordinates, EncodingType.FLOAT, 3) };

        // Weights that are integers need no scaling, as a skin divides by their sum.
        foreach (DracoAttribute skin in listed.Where(attribute => attribute.Name.Split('_')[0] is "JOINTS" or "WEIGHTS"))
        {
            float[] values = Decode(packed, listed, skin).Colours;
            attributes[skin.Name] =
                mesh.Colours.Length == 0 && values.Length == 4 * positions.Length
                    ? AddAccessor<float>(values, EncodingType.FLOAT, 4)
                    : throw Failure(packed, $"it does not write {skin.Name}");
        }
        return (AddAccessor(mesh.Faces.Corners, EncodingType.UNSIGNED_INT, 1), attributes);
    }

    private IEnumerable<DracoAttribute> Attributes(JsonNode primitive, JsonNode packed) =>
        from attribute in packed.Required("attributes").AsObject()
        where primitive.Required("attributes")[attribute.Key] is not null
        let accessor = Accessor(primitive, attribute.Key)
        select new DracoAttribute(
            attribute.Key,
            (int)attribute.Value!,
            (string?)accessor["type"] is ['V', 'E', 'C', var digit] ? digit - '0' : 1,
            (int?)accessor["componentType"] == (int)EncodingType.FLOAT
        );

    private static int LargestValue(EncodingType type) =>
        type switch
        {
            EncodingType.BYTE => sbyte.MaxValue,
            EncodingType.UNSIGNED_BYTE => byte.MaxValue,
            EncodingType.SHORT => short.MaxValue,
            EncodingType.UNSIGNED_SHORT => ushort.MaxValue,
            _ => 1,
        };

    /// <param name="asColour">The attribute to return as the mesh's colours, if any.</param>
    private PlyMesh Decode(JsonNode packed, DracoAttribute[] listed, DracoAttribute? asColour)
    {
        Answer answer = process.Run(Tool.Draco, ".drc", DracoStream.Relabel(StreamOf(packed), listed, asColour));
        if (answer.Outcome == Outcome.Unavailable)
        {
            throw new MachineException(
                $"{path}: its meshes are compressed with Draco, which needs the program draco_decoder, and "
                    + $"{answer.Reason.TrimEnd('.')}. Install it (Debian: sudo apt install draco), "
                    + $"or unpack the file with {Unpack}."
            );
        }

        try
        {
            return answer.Outcome == Outcome.Done
                ? PlyReader.ReadMesh("its output", answer.Content, keepsColours: true)
                : throw new InputException(answer.Reason);
        }
        catch (InputException failure)
        {
            throw Failure(packed, failure.Message.Split(". ")[0].TrimEnd('.'));
        }
    }

    private InputException Failure(JsonNode packed, string reason) =>
        new(
            $"{path}: draco_decoder cannot unpack buffer view {packed["bufferView"]} ({reason}). "
                + $"Copy the file again if it was damaged, or unpack it with {Unpack}."
        );

    private int AddAccessor<T>(ReadOnlySpan<T> values, EncodingType type, int components)
        where T : unmanaged
    {
        var view = new JsonObject();
        buffers.Fill(view, MemoryMarshal.AsBytes(values).ToArray());
        var accessor = new JsonObject
        {
            ["bufferView"] = json.Append("bufferViews", view),
            ["componentType"] = (int)type,
            ["type"] = components == 1 ? "SCALAR" : $"VEC{components}",
            ["count"] = values.Length / components,
        };
        return json.Append("accessors", accessor);
    }

    private JsonNode Accessor(JsonNode primitive, string name) =>
        json.Item("accessors", primitive.Required("attributes").Required(name));

    private ArraySegment<byte> StreamOf(JsonNode packed) => buffers.Range(json.Item("bufferViews", packed["bufferView"]));
}
