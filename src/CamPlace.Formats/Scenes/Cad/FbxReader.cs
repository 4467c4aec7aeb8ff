using System.Buffers.Binary;
using System.Buffers.Text;
using System.Text;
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
        double? Setting(string name) => binary ? BinarySetting(content, name) : TextSetting(content, name);

        if (!binary && content.AsSpan().Count((byte)'{') > content.AsSpan().Count((byte)'}'))
            throw new InputException($"{path}: the file ends inside a block. {Advice.CutShort}");

        Model model = Precision.Judge(path, assimp.Read(path, ".fbx", content));
        double? axis = Setting("UpAxis");
        model = model with
        {
            // The factor is in centimetres.
            MetresPerUnit = Setting("UnitScaleFactor") is > 0 and < SceneLimits.Coordinate and var factor ? factor / 100 : null,
            Up = axis switch { 1 => UpAxis.Y, 0 or 2 => UpAxis.Z, _ => UpAxis.Auto },
        };

        bool downward = Setting("UpAxisSign") < 0;
        Vec3 turn = axis == 0 ? new(0, downward ? Math.PI / 2 : -Math.PI / 2, 0) : new(downward ? Math.PI : 0, 0, 0);
        return turn == default || model.Up == UpAxis.Auto ? model : model.Transformed(Affine.Rotation(turn)) with
        {
            Notes = [.. model.Notes, $"its up axis is neither +Y nor +Z, so it was turned to have {model.Up} up."],
        };
    }

    // P: "UpAxis", "int", "Integer", "",1
    private static double? TextSetting(ReadOnlySpan<byte> text, string name)
    {
        int start = text.IndexOf(Encoding.ASCII.GetBytes($"\"{name}\","));
        ReadOnlySpan<byte> rest = start < 0 ? default : text[start..];
        ReadOnlySpan<byte> line = rest[..Math.Max(0, rest.IndexOfAny("\r\n"u8))];
        return Utf8Parser.TryParse(line[(line.LastIndexOf((byte)',') + 1)..].Trim((byte)' '), out double value, out _) ? value : null;
    }

    // The same five values, each after a letter for its type. A string is S, its length, and its bytes.
    private static double? BinarySetting(ReadOnlySpan<byte> bytes, string name)
    {
        int start = bytes.IndexOf([(byte)'S', (byte)name.Length, (byte)0, (byte)0, (byte)0, .. Encoding.ASCII.GetBytes(name)]);
        ReadOnlySpan<byte> rest = start < 0 ? default : bytes[start..];
        while (rest is [(byte)'S', var length, 0, 0, 0, ..] && rest.Length > 5 + length)
            rest = rest[(5 + length)..];
        return rest switch
        {
            [(byte)'I', _, _, _, _, ..] => BinaryPrimitives.ReadInt32LittleEndian(rest[1..]),
            [(byte)'D', ..] when rest.Length > 8 => BinaryPrimitives.ReadDoubleLittleEndian(rest[1..]),
            _ => null,
        };
    }
}
