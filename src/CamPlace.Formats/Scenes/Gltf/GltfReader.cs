using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Child;
using CamPlace.Formats.Scenes.Models;
using SharpGLTF.Schema2;
using Mesh = SharpGLTF.Schema2.Mesh;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>Reads glTF 2 and GLB through SharpGLTF: at rest, or as frames of an animation.</summary>
internal static class GltfReader
{
    /// <param name="readLinked">Reads a buffer that the file names.</param>
    public static Model Read(ModelRequest request, byte[] bytes, Func<string, byte[]> readLinked, ImportProcess process) =>
        WithInputErrors(request.Path, () => Play(request, GltfDocument.Open(request.Path, bytes, readLinked, process)));

    /// <summary>Reads the GLB that a converter made of <paramref name="path"/>.</summary>
    /// <param name="dropsRoot">Whether the root node is the converter's own, with its turn to Y up.</param>
    public static Model ReadConverted(string path, byte[] bytes, bool dropsRoot)
    {
        Model AsModelled()
        {
            static byte[] Refuse(string link) => throw new InvalidDataException($"the converter linked to '{link}'");
            var document = GltfDocument.Open(path, bytes, Refuse, null);
            Node? root = dropsRoot ? document.Roots.FirstOrDefault() : null;
            GltfPose pose = new(document, [], null, 0) { IgnoredRoot = root, Undeformed = true };
            return new(Pose(path, document, [pose]).Shapes);
        }
        return WithInputErrors(path, AsModelled);
    }

    private static Model Play(ModelRequest request, GltfDocument document)
    {
        const string NotPlayed = "its animation is not played. To play it, set frames or animation on its part.";
        IReadOnlyList<JsonNode> animations = document.Animations;
        Dictionary<Mesh, Surface> rigid = [];
        if (ChooseAnimation(request, animations) is not { } chosen)
        {
            Model atRest = Pose(request.Path, document, [new(document, rigid, null, 0)]);
            return animations.Count > 0 ? atRest with { Notes = [.. atRest.Notes, NotPlayed] } : atRest;
        }

        var animation = new GltfAnimation(chosen, document.Root.LogicalAccessors);

        // The end of a cycle is its start again, and is left out.
        int frames = request.Config.Frames ?? ModelRequest.DefaultFrames;
        GltfPose Frame(int index) => new(document, rigid, animation, animation.Duration * index / frames);
        Model played = Pose(request.Path, document, [.. Enumerable.Range(0, frames).Select(Frame)]);
        if (animation.Unplayed.Count == 0)
            return played;

        string doubt =
            $"{animation.Unplayed.Count} of its animation's channels are not played, such as {animation.Unplayed[0]}. "
            + "Export the animation with only node transforms and whole sets of morph weights.";
        return played with { Doubts = [.. played.Doubts, doubt] };
    }

    private static JsonNode? ChooseAnimation(ModelRequest request, IReadOnlyList<JsonNode> animations)
    {
        if (request.Config is { Animation: null, Frames: > 1, Waypoints: null } && animations.Count == 0)
            throw request.Error("frames", "the file has no animation to take frames of. Add waypoints, or remove the key.");
        if (request.Config.Animation is not { } wanted)
            return request.Config.Frames is not null && animations.Count > 0 ? animations[0] : null;

        string?[] names = [.. animations.Select(animation => (string?)animation["name"])];
        string remedy =
            animations.Count == 0
                ? "It has none: remove the key, or export it with its animation."
                : $"Choose one of: {string.Join(", ", names.Select((name, index) => name ?? $"{index}"))}.";
        return animations.Where((_, index) => wanted.Equals(names[index], StringComparison.OrdinalIgnoreCase)).FirstOrDefault()
            ?? animations.Where((_, index) => $"{index}" == wanted).FirstOrDefault()
            ?? throw request.Error("animation", $"the file has no animation '{wanted}'. {remedy}");
    }

    private static Model Pose(string path, GltfDocument document, GltfPose[] poses)
    {
        var shapes = new List<Shape>();
        double triangles = 0;
        double objects = 0;
        double points = 0;
        void Visit(Node node, NamePath parentPath, bool isHidden)
        {
            isHidden |= document.Hidden.Contains(node.LogicalIndex);
            string? name = string.IsNullOrEmpty(node.Name) ? node.Mesh?.Name : node.Name;
            NamePath namePath = node == poses[0].IgnoredRoot ? parentPath : parentPath.Child(name);
            if (node.Mesh is not null)
            {
                GltfPose[] frames = poses.Length > 1 && poses[0].Moves(node) ? poses : poses[..1];
                double copies = Math.Max(1, node.GetGpuInstancing()?.Count ?? 1) * (double)frames.Length;
                SceneLimits.CheckObjects(path, objects += copies);
                SceneLimits.CheckTriangles(path, triangles += copies * GltfPose.TriangleCount(node.Mesh));
                points += isHidden ? 0 : copies * PointCount(node.Mesh);

                Surface[][] surfaces = [.. frames.Select(pose => pose.Surfaces(node).ToArray())];
                Role? role =
                    isHidden ? Role.Ignored
                    : frames.Length > 1 ? Role.Dynamic
                    : null;
                for (int instance = 0; instance < surfaces[0].Length; instance++)
                    shapes.Add(namePath.Shape([.. surfaces.Select(frame => frame[instance])]) with { Role = role });
            }
            foreach (Node child in node.VisualChildren)
                Visit(child, namePath, isHidden);
        }

        foreach (Node root in document.Roots)
            Visit(root, NamePath.Root, isHidden: false);
        if (points > 0 && triangles == 0)
            throw new InputException($"{path}: {UnreadFormats.PointCloud}");

        // A few points are markers. More of them than triangles are a scan.
        string scan = FormattableString.Invariant($"{points:N0} points are left out. Mesh them if they should block sight.");
        return new(shapes)
        {
            MetresPerUnit = 1,
            Up = UpAxis.Y,
            Notes = [.. Omissions(document, shapes)],
            Doubts = points > triangles ? [scan] : [],
        };
    }

    private static double PointCount(Mesh mesh) =>
        mesh.Primitives.Where(primitive => primitive.DrawPrimitiveType == PrimitiveType.POINTS)
            .Sum(primitive => (double)(primitive.GetVertexAccessor("POSITION")?.Count ?? 0));

    private static IEnumerable<string> Omissions(GltfDocument document, List<Shape> shapes)
    {
        if (shapes.FindAll(shape => shape.Role == Role.Ignored) is [var first, ..] hidden)
            yield return $"it hides {hidden.Count} of its objects, such as '{first.Name}'. Hidden objects are ignored.";
        if (document.Root.LogicalScenes.Count(scene => scene.VisualChildren.Any()) is > 1 and var scenes)
            yield return $"it has {scenes} scenes, and only the one that it opens with is read.";
    }

    // With validation off, SharpGLTF may throw any kind of exception for a broken link or length.
    private static Model WithInputErrors(string path, Func<Model> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure)
            when (failure is not (InputException or MachineException or OperationCanceledException or OutOfMemoryException))
        {
            throw failure.GetBaseException() as InputException
                ?? new InputException(
                    $"{path}: broken glTF ({failure.Message.Split('\n')[0].Trim().TrimEnd('.')}). "
                        + "If it or a .bin file was cut short, copy it again; or export the model again.",
                    failure
                );
        }
    }
}
