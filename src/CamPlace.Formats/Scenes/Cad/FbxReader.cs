using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Cad;

/// <summary>Reads FBX through Assimp, and the unit and up axis that Assimp 4.1 ignores from the file's global settings.</summary>
internal static class FbxReader
{
    public static Model Read(string path, byte[] bytes, AssimpReader assimp)
    {
        bool binary = bytes.AsSpan().StartsWith("Kaydara FBX Binary"u8);
        byte[] content = binary ? bytes : InputFile.ToUtf8(bytes).ToArray();
        var properties = new FbxProperties(content, binary);
        double? Setting(string name) => properties.Numbers(name) is [var first, ..] ? first : null;

        if (!binary && content.AsSpan().Count((byte)'{') > content.AsSpan().Count((byte)'}'))
            throw new InputException($"{path}: the file ends inside a block. {Remedies.CutShort}");

        Model model = assimp.Read(path, ".fbx", content, findBundledError: read => FindBundledError(read, properties));
        double? axis = Setting("UpAxis");
        model = SinglePrecision.Check(path, model) with
        {
            // The factor is in centimetres.
            MetresPerUnit = Setting("UnitScaleFactor") is > 0 and < SceneLimits.Coordinate and var factor ? factor / 100 : null,
            Up = axis switch
            {
                1 => UpAxis.Y,
                0 or 2 => UpAxis.Z,
                _ => UpAxis.Auto,
            },
        };

        bool downward = Setting("UpAxisSign") < 0;
        Vec3 rotation = axis == 0 ? new(0, downward ? Math.PI / 2 : -Math.PI / 2, 0) : new(downward ? Math.PI : 0, 0, 0);
        return rotation == default || model.Up == UpAxis.Auto
            ? model
            : model.Transformed(Affine.Rotation(rotation)) with
            {
                Notes = [.. model.Notes, $"its up axis is neither +Y nor +Z, so it was turned to have {model.Up} up."],
            };
    }

    // 3ds Max offsets a mesh from its node with a "geometric" transform. Assimp 4.1 passes that on to the node's children.
    private static string? FindBundledError(Model model, FbxProperties properties)
    {
        HashSet<string> meshes = [.. model.Shapes.Select(shape => shape.Name)];
        bool IsSet(string name, double neutral) => properties.Numbers(name).Any(number => Math.Abs(number - neutral) > 1e-6);

        return
            model.Shapes.Any(shape => shape.Aliases.Any(meshes.Contains))
            && (IsSet("GeometricTranslation", 0) || IsSet("GeometricRotation", 0) || IsSet("GeometricScaling", 1))
            ? "it misplaces objects that are linked to others with moved pivots"
            : null;
    }
}
