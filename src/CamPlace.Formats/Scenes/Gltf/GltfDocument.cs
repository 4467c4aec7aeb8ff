using System.Buffers.Binary;
using System.Text.Json;
using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>A glTF 2 or GLB file, checked and stripped of all but geometry and movement before SharpGLTF reads it.</summary>
/// <param name="Translations">Each node's translation. SharpGLTF's own is single precision, too coarse far from zero.</param>
internal sealed record GltfDocument(ModelRoot Root, IReadOnlyList<Vec3> Translations)
{
    private const string EmbeddedBuffer = "camplace-glb-chunk";
    private const string Instances = "EXT_mesh_gpu_instancing";
    private const string Quantized = "KHR_mesh_quantization";

    private static readonly string[] UnusedKeys = ["images", "textures", "samplers", "materials", "cameras"];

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
    public static GltfDocument Open(string path, byte[] bytes, Func<string, byte[]> readLinked)
    {
        (ReadOnlyMemory<byte> text, ArraySegment<byte> chunk) = bytes.AsSpan().StartsWith("glTF"u8)
            ? SplitGlb(path, bytes)
            : (InputFile.ToUtf8(bytes), default);
        JsonObject json = Parse(path, text.Span.TrimEnd((byte)0));
        CheckSupport(path, json);
        CheckSizes(path, json);
        Strip(json, hasChunk: chunk.Count > 0);

        ReadContext context = ReadContext.Create(name =>
            name == EmbeddedBuffer ? chunk : readLinked(Uri.UnescapeDataString(name))
        );
        context.Validation = ValidationMode.Skip; // Few exporters meet every rule, and most rules concern shading.
        using var stripped = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stripped))
            json.WriteTo(writer);
        stripped.Position = 0;
        return new(context.ReadTextSchema2(stripped), [.. Items(json, "nodes").Select(TranslationOf)]);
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

    private static void CheckSupport(string path, JsonObject json)
    {
        if (json["asset"]?["version"]?.ToString() is not ['2', ..])
            throw NotVersion2(path);

        // Where compression is used but not required, the plain data is there too.
        foreach (string required in Items(json, "extensionsRequired").Select(name => name.ToString()))
        {
            if (required.Split('_') is [_, "draco" or "meshopt", ..] words)
            {
                string codec = words[1] == "draco" ? "Draco" : "meshopt";
                throw new InputException(
                    $"{path}: its meshes are compressed with {codec} ({required}). Export it without compression."
                );
            }
            if (required is not (Quantized or Instances) && !AffectsOnlyAppearance(required))
            {
                throw new InputException(
                    $"{path}: it requires the extension {required}, which is not supported. Export it without."
                );
            }
        }
    }

    private static bool AffectsOnlyAppearance(string extension) =>
        ((string[])["_material", "_texture", "_light", "_techniques", "_xmp"]).Any(extension.Contains);

    // SharpGLTF trusts counts and links: it would allocate what they ask, and follow a loop until the stack ends.
    private static void CheckSizes(string path, JsonObject json)
    {
        foreach (JsonNode accessor in Items(json, "accessors"))
        {
            // An accessor with no buffer view is all zeros and takes no space in the file, so it gets a far lower limit.
            double count = (double)accessor["count"]!;
            SceneLimits.CheckTriangles(path, accessor["bufferView"] is null ? 10 * count : count / 3);
        }

        JsonNode[] nodes = [.. Items(json, "nodes")];
        int[] Children(int node) => [.. Items(nodes[node], "children").Select(child => (int)child)];
        int[] all = [.. Enumerable.Range(0, nodes.Length)];
        var nesting = new InstanceCounter<int>(path, node => (0, Children(node).Select(child => (child, 1.0))));
        foreach (int node in all)
            nesting.Check(node);
        if (all.SelectMany(Children).CountBy(child => child).FirstOrDefault(count => count.Value > 1) is { Value: > 1 } shared)
            throw new InputException($"{path}: node {shared.Key} has two parents, which glTF forbids. {Remedies.Export}");
    }

    private static void Strip(JsonObject json, bool hasChunk)
    {
        foreach (string key in UnusedKeys)
            json.Remove(key);
        json["asset"] = new JsonObject { ["version"] = "2.0" };
        foreach (JsonNode animation in Items(json, "animations"))
            animation["channels"]?.AsArray().RemoveAll(channel => channel?["target"]?["node"] is null);
        foreach (JsonNode primitive in Items(json, "meshes").SelectMany(mesh => Items(mesh, "primitives")))
            primitive.AsObject().Remove("material");
        foreach (JsonNode node in Items(json, "nodes"))
            node.AsObject().Remove("camera");

        // Even with validation off, SharpGLTF checks these two lists against the extensions that it finds.
        DropExtensions(json);
        json["extensionsUsed"] = new JsonArray(Instances, Quantized);
        json["extensionsRequired"] = new JsonArray(Instances, Quantized);
        if (hasChunk && Items(json, "buffers").FirstOrDefault() is { } first)
            first["uri"] ??= EmbeddedBuffer;
    }

    /// <summary>Removes, at any depth, all extras and every extension but instancing.</summary>
    private static void DropExtensions(JsonNode? json)
    {
        if (json is JsonArray items)
        {
            foreach (JsonNode? item in items)
                DropExtensions(item);
        }
        else if (json is JsonObject members)
        {
            JsonNode? instances = members["extensions"]?[Instances]?.DeepClone();
            members.Remove("extensions");
            members.Remove("extras");
            if (instances is not null)
                members["extensions"] = new JsonObject { [Instances] = instances };
            foreach ((_, JsonNode? value) in members)
                DropExtensions(value);
        }
    }

    private static Vec3 TranslationOf(JsonNode node)
    {
        IEnumerable<JsonNode> translation = node["matrix"] is null
            ? Items(node, "translation")
            : Items(node, "matrix").Skip(12).Take(3);
        return translation.ToArray() is [var x, var y, var z] ? new((double)x, (double)y, (double)z) : default;
    }

    private static IEnumerable<JsonNode> Items(JsonNode parent, string key) => parent[key]?.AsArray().OfType<JsonNode>() ?? [];

    private static InputException NotVersion2(string path) =>
        new($"{path}: this is not glTF 2. Export the model again as glTF 2.0.");
}
