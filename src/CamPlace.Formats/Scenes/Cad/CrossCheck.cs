using System.Text;
using System.Text.RegularExpressions;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Child;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Cad;

/// <summary>
/// Chooses between Assimp and the built-in reader for a format that has both. The built-in reader always goes first: it
/// names the line of an error, where Assimp would drop the face and go on. Assimp's geometry is used if the two agree.
/// </summary>
internal sealed partial class CrossCheck(SceneConfig scene, AssimpReader assimp)
{
    // Assimp takes several times as long. Up to here, that is little more than the start of its process.
    private const long SmallBytes = 1 << 20;

    private readonly bool sceneIsSmall =
        scene.Parts?.Select(part => new FileInfo(part.File)).Sum(file => file.Exists ? file.Length : 0) <= SmallBytes;

    public Model Choose(string path, string extension, byte[] bytes, Model builtIn)
    {
        bool isRequested = scene.Importer == Importer.Assimp;
        bool isAuto = scene.Importer is Importer.Auto or Importer.IfcConvert;
        bool isCheap = isAuto && sceneIsSmall && bytes.Length <= SmallBytes && SinglePrecision.Suffices(builtIn);
        if (!isRequested && !isCheap)
            return builtIn;

        AssimpReader.Attempt attempt = assimp.Try(
            Tool.BundledAssimp,
            path,
            extension,
            Clean(extension, bytes),
            builtIn.TriangleCount
        );
        Shape[] builtInShapes = [.. builtIn.Shapes.Where(shape => shape.First.TriangleCount > 0)];
        Shape[] assimpShapes = [.. attempt.Model?.Shapes.Where(shape => shape.First.TriangleCount > 0) ?? []];
        double tolerance = SinglePrecision.Tolerance(builtIn);
        IEnumerable<(Shape BuiltIn, Shape Assimp)> pairs = builtInShapes.Zip(assimpShapes);
        bool shapesAgree =
            builtInShapes.Length == assimpShapes.Length
            && pairs.All(pair => Agree(new([pair.BuiltIn]), new([pair.Assimp]), tolerance));
        if (shapesAgree)
            return builtIn with { Shapes = [.. pairs.Select(pair => pair.BuiltIn with { Frames = pair.Assimp.Frames })] };
        if (!isRequested)
            return builtIn;

        // Assimp may group the triangles into other objects, but the triangles must be the same.
        if (attempt.Model is { } regrouped && Agree(builtIn, regrouped, tolerance))
            return builtIn with { Shapes = assimpShapes };
        string reason = attempt.Model is null ? attempt.Reason : "its triangles differ";
        throw attempt.Outcome == Outcome.Unavailable
            ? new MachineException(
                $"{path}: the bundled Assimp cannot run ({attempt.Reason}). "
                    + "On x64 Debian install libminizip1, or set scene.importer to auto."
            )
            : new InputException($"{path}: Assimp misreads this file ({reason}). Set scene.importer to auto.");
    }

    private static bool Agree(Model a, Model b, double tolerance)
    {
        Box first = a.Bounds;
        Box second = b.Bounds;
        double perimeter = Perimeter(a);
        return a.TriangleCount == b.TriangleCount
            && first.Min.DistanceTo(second.Min) <= tolerance
            && first.Max.DistanceTo(second.Max) <= tolerance
            && Math.Abs(perimeter - Perimeter(b)) <= 1e-4 * perimeter + tolerance;
    }

    // A wrong corner inside the box changes the length of the edges.
    private static double Perimeter(Model model)
    {
        double sum = 0;
        foreach (Shape shape in model.Shapes)
        {
            for (int i = 0; i < shape.First.TriangleCount; i++)
            {
                (Vec3 a, Vec3 b, Vec3 c) = shape.First.Triangle(i);
                sum += a.DistanceTo(b) + b.DistanceTo(c) + c.DistanceTo(a);
            }
        }
        return sum;
    }

    /// <summary>Assimp needs UTF-8 with plain spaces and a final line end, and fails on continued lines and comments.</summary>
    private static byte[] Clean(string extension, byte[] bytes)
    {
        if (extension is not (".obj" or ".dxf") && bytes.AsSpan().Contains((byte)0))
            return bytes;

        string text = Encoding.UTF8.GetString(InputFile.ToUtf8(bytes).Span).ReplaceLineEndings("\n").Replace('\t', ' ') + "\n";
        if (extension == ".obj")
            text = ObjTextToStrip().Replace(text, match => match.Value[0] == '\\' ? " " : "");
        return Encoding.UTF8.GetBytes(text);
    }

    [GeneratedRegex(@"\\ *\n|#.*|^ *(mtllib|usemtl|l|p) .*|^ +", RegexOptions.Multiline)]
    private static partial Regex ObjTextToStrip();
}
