using System.Buffers.Binary;
using System.Text.Json;
using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Child;
using CamPlace.Formats.Scenes.Models;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>A glTF 2 or GLB file: checked, unpacked and stripped of all but geometry before SharpGLTF reads it.</summary>
/// <param name="Translations">Each node's translation. SharpGLTF's own is single precision, too coarse far from zero.</param>
/// <param name="Hidden">The indices of the nodes that hide themselves and all below them.</param>
/// <param name="Animations">As the file has them, for <see cref="GltfAnimation"/>.</param>
internal sealed record GltfDocument(
    ModelRoot Root,
    IReadOnlyList<Vec3> Translations,
    IReadOnlySet<int> Hidden,
    IReadOnlyList<JsonNode> Animations
)
{
    private static readonly string[] UnusedKeys = ["images", "textures", "samplers", "materials", "cameras", "animations"];

    // SharpGLTF finds a node's parent by searching all nodes.
    private readonly Dictionary<Node, Node> parents = Root
        .LogicalNodes.SelectMany(parent => parent.VisualChildren, (parent, child) => (child, parent))
        .ToDictionary();

    /// <summary>The top nodes of the scene that the file shows.</summary>
    public IEnumerable<Node> Roots =>
        (Root.DefaultScene ?? (Root.LogicalScenes is [var first, ..] ? first : null))?.VisualChildren
        ?? Root.LogicalNodes.Where(node => ParentOf(node) is null);

    public Node? ParentOf(Node node) => parents.GetValueOrDefault(node);

    /// <param name="readLinked">Reads a buffer that the file names.</param>
    /// <param name="process">Runs Draco's decoder. Null for a file that cannot need it.</param>
    public static GltfDocument Open(string path, byte[] bytes, Func<string, byte[]> readLinked, ImportProcess? process)
    {
        (ReadOnlyMemory<byte> text, ArraySegment<byte> chunk) = bytes.AsSpan().StartsWith("glTF"u8)
            ? SplitGlb(path, bytes)
            : (InputFile.ToUtf8(bytes), default);
        JsonObject json = Parse(path, text.Span.TrimEnd((byte)0));
        if (json["asset"]?["version"]?.ToString() is not ['2', ..])
            throw NotVersion2(path);
        GltfExtensions.CheckRequired(path, json);
        CheckSizes(path, json);

        var buffers = new GltfBuffers(json, chunk, readLinked);
        MeshoptViews.Unpack(path, json, buffers);
        if (process is not null)
            new DracoPrimitives(path, json, buffers, process).UnpackAll();

        JsonNode[] nodes = [.. json.Items("nodes")];
        HashSet<int> hidden = [.. Enumerable.Range(0, nodes.Length).Where(node => IsHidden(nodes[node]))];
        JsonNode[] animations = [.. json.Items("animations")];
        return new(ReadGeometry(json, buffers), [.. nodes.Select(TranslationOf)], hidden, animations);
    }

    private static ModelRoot ReadGeometry(JsonObject json, GltfBuffers buffers)
    {
        Strip(json);
        ReadContext context = ReadContext.Create(buffers.HandOver().Invoke);
        context.Validation = ValidationMode.Skip; // Few exporters meet every rule, and most rules concern shading.
        using var stripped = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stripped))
            json.WriteTo(writer);
        stripped.Position = 0;
        return context.ReadTextSchema2(stripped);
    }

    private static (ReadOnlyMemory<byte> Json, ArraySegment<byte> Binary) SplitGlb(string path, byte[] bytes)
    {
        // Twelve bytes of header, then chunks: a length, a type and the data.
        ArraySegment<byte> Chunk(int start)
        {
            long length = bytes.Length - start >= 8 ? BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(start)) : 0;
            return start + 8 + length <= bytes.Length
                ? new(bytes, start + 8, (int)length)
                : throw new InputException($"{path}: the file is shorter than its header says. {Remedies.CutShort}");
        }

        if (bytes is [_, _, _, _, not 2, ..])
            throw NotVersion2(path);
        ArraySegment<byte> json = Chunk(12);
        int next = json.Offset + json.Count;
        return (json, next < bytes.Length ? Chunk(next) : default);
    }

    private static JsonObject Parse(string path, ReadOnlySpan<byte> text)
    {
        try
        {
            var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            return JsonNode.Parse(text, documentOptions: lenient) as JsonObject ?? throw NotVersion2(path);
        }
        catch (JsonException failure)
        {
            throw new InputException(
                $"{path}:{failure.LineNumber + 1}: broken JSON ({failure.Message.Split(". ")[0]}). {Remedies.CutShort}",
                failure
            );
        }
    }

    // SharpGLTF trusts counts and links: it would allocate what they ask, and follow a loop until the stack ends.
    private static void CheckSizes(string path, JsonObject json)
    {
        // Draco keeps the data of its accessors elsewhere.
        JsonNode[] compressed = [.. json.Primitives().Where(each => each.Extension(DracoPrimitives.Extension) is not null)];
        HashSet<int?> inDraco = [.. compressed.SelectMany(AccessorsOf)];
        foreach ((int index, JsonNode accessor) in json.Items("accessors").Index())
        {
            // An accessor with no data is all zeros and takes no space in the file, so it gets a far lower limit.
            double count = (double)accessor.Required("count");
            SceneLimits.CheckTriangles(path, accessor["bufferView"] is null && !inDraco.Contains(index) ? 10 * count : count / 3);
        }
        SceneLimits.CheckTriangles(path, json.Primitives().Sum(primitive => DeclaredCorners(json, primitive)) / 3);

        JsonNode[] nodes = [.. json.Items("nodes")];
        int[] Children(int node) => [.. nodes[node].Items("children").Select(child => (int)child)];
        int[] all = [.. Enumerable.Range(0, nodes.Length)];
        var nesting = new InstanceCounter<int>(path, node => (0, Children(node).Select(child => (child, 1.0))));
        foreach (int node in all)
            nesting.Check(node);
        if (all.SelectMany(Children).CountBy(child => child).FirstOrDefault(count => count.Value > 1) is { Value: > 1 } shared)
            throw new InputException($"{path}: node {shared.Key} has two parents, which glTF forbids. {Remedies.Export}");
    }

    /// <summary>Known before anything is unpacked. Points and lines have none.</summary>
    private static double DeclaredCorners(JsonObject json, JsonNode primitive) =>
        (int?)primitive["mode"] is null or >= (int)PrimitiveType.TRIANGLES
        && (primitive["indices"] ?? primitive["attributes"]?["POSITION"]) is { } corners
            ? (double)json.Item("accessors", corners).Required("count")
            : 0;

    private static IEnumerable<int?> AccessorsOf(JsonNode primitive) =>
        primitive.Required("attributes").AsObject().Select(each => (int?)each.Value).Append((int?)primitive["indices"]);

    private static void Strip(JsonObject json)
    {
        foreach (string key in UnusedKeys)
            json.Remove(key);
        json["asset"] = new JsonObject { ["version"] = "2.0" };
        foreach (JsonNode primitive in json.Primitives())
            primitive.AsObject().Remove("material");
        foreach (JsonNode node in json.Items("nodes"))
            node.AsObject().Remove("camera");
        GltfExtensions.Strip(json);
    }

    private static bool IsHidden(JsonNode node) => (bool?)node.Extension(GltfExtensions.Visibility)?["visible"] == false;

    private static Vec3 TranslationOf(JsonNode node)
    {
        IEnumerable<JsonNode> translation = node["matrix"] is null
            ? node.Items("translation")
            : node.Items("matrix").Skip(12).Take(3);
        return translation.ToArray() is [var x, var y, var z] ? new((double)x, (double)y, (double)z) : default;
    }

    private static InputException NotVersion2(string path) =>
        new($"{path}: this is not glTF 2. Export the model again as glTF 2.0.");
}
